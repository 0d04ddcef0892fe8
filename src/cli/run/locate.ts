import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Audio } from "../../audio/audio.js";
import type { Bits } from "../../audio/write/pcm-encoder.js";
import type { WriteOptions } from "../../audio/write/write.js";
import type { Notice } from "../../core/errors.js";
import { formatCount, formatDecibels, formatPercent } from "../../core/format.js";
import { formatPosition } from "../../dsp/pan.js";
import { locate } from "../../locate/locate.js";
import type { LocateMethod, Segmentation, Source, SourceMap } from "../../locate/result.js";
import { splitSources } from "../../locate/split/split.js";
import { describeDelay, formatShare, partNames, summarizeSources } from "../../locate/words.js";
import { openAudio } from "../../node/input/open.js";
import type { OutputFile } from "../../node/output/outputs.js";
import { writeChannelsTo } from "../../node/output/write.js";
import { locateReport } from "../../report/locate/report.js";
import { type OutputFlags, runInTerminal } from "../terminal.js";
import { fieldPicture, table } from "../text.js";

interface LocateFlags extends OutputFlags {
  readonly method?: LocateMethod;
  readonly segments?: Segmentation;
  readonly split?: string;
  readonly bits?: Bits;
  readonly report?: string;
}

export function runLocate(path: string, flags: LocateFlags): Promise<void> {
  return runInTerminal(flags, async (task, outputs) => {
    const audio = await openAudio(path, task);
    outputs.protect(audio);
    const { split: folder, method, segments, bits = 32 } = flags;
    const addPart = (name: string): OutputFile[] => (folder ? [outputs.add(join(folder, `${name}.wav`))] : []);
    const report = outputs.addOptional(flags.report);
    // The remainder's name is the only one known so far. It shows at once whether the folder can be written.
    const remainder = partNames([]).flatMap(addPart);

    const map = await locate(audio, { method, segments, ...task });
    const parts = [...partNames(map.sources).slice(0, -1).flatMap(addPart), ...remainder];
    const notices = [...audio.notices, ...map.notices];
    const lines = [summarizeSources(map), ...sourceLines(map)];
    report?.write(locateReport(map, { title: basename(path), notices: audio.notices }));
    if (folder) {
      notices.push(...(await writeParts(parts, audio, map.sources, { bits, ...task })), ...leftovers(folder, parts));
    }
    const written = [...parts, ...(report ? [report] : [])].map((file) => `Wrote ${file.path}`);
    if (written.length > 0) lines.push("", ...written);

    const { cloud, spectrogram, ...figures } = map;
    return { json: { file: path, ...figures, split: folder && parts.map((file) => file.path) }, lines, notices };
  });
}

function sourceLines({ sources, remainder, sampleRate }: SourceMap): string[] {
  if (sources.length === 0) return [];
  const rows = sources.map((source, index) => [
    String(index + 1),
    fieldPicture(source.pan),
    formatPosition(source.pan),
    formatShare(source.share),
    formatPercent(source.confidence),
    describeDelay(source, sampleRate),
  ]);
  const head = ["", "", "Position", "Energy", "Confidence", "Delay"];
  const rest = remainder > 0 ? [["", "Remainder", "", formatShare(remainder)]] : [];
  return ["", ...table([head, ...rows, ...rest], "rllrrl")];
}

async function writeParts(
  files: readonly OutputFile[],
  audio: Audio,
  sources: readonly Source[],
  options: WriteOptions,
): Promise<Notice[]> {
  const { channelCount } = audio;
  const targets = files.map((file, index) => ({ file, firstChannel: index * channelCount, channelCount }));
  const [{ gain }] = await writeChannelsTo(targets, splitSources(audio, sources), options);
  if (gain === 0) return [];
  const message = `All parts were turned down by ${formatDecibels(-gain)} to stay under -1 dBTP. --bits 32 needs no gain.`;
  return [{ code: "turned-down", message }];
}

/** Parts of an earlier split are the user's to delete, but they would spoil the sum. */
function leftovers(folder: string, parts: readonly OutputFile[]): Notice[] {
  const current = parts.map((file) => basename(file.path));
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const earlier = names.filter((name) => /^source-\d+-\w+\.wav$/.test(name) && !current.includes(name));
  if (earlier.length === 0) return [];
  const message = `${folder} also holds ${formatCount(earlier.length, "part")} of an earlier split: ${earlier.join(", ")}.`;
  return [{ code: "earlier-parts", message }];
}

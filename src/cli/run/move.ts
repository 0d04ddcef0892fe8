import { basename, parse } from "node:path";
import { outputNotices } from "../../audio/formats/output-formats.js";
import type { WriteOptions } from "../../audio/write/write.js";
import { parseDecimal } from "../../core/checks.js";
import { type Notice, PanweaveError } from "../../core/errors.js";
import { formatCount, formatDecibels, formatTime } from "../../core/format.js";
import { type MovePoint, moveAudio } from "../../motion/move.js";
import { MovePath, traceHeader, traceLine } from "../../motion/path.js";
import type { MoveOptions } from "../../motion/settings/options.js";
import { largestDoppler, pointAlong } from "../../motion/settings/route.js";
import { type OptionNamer, resolveMove } from "../../motion/settings/settings.js";
import { describeMove, describeSettings, moveNotices } from "../../motion/words.js";
import { openAudio } from "../../node/input/open.js";
import type { OutputFile } from "../../node/output/outputs.js";
import { writeAudioTo } from "../../node/output/write.js";
import { type OutputFlags, runInTerminal } from "../terminal.js";
import { table } from "../text.js";
import { readSpaceFiles, type SpaceFlags } from "./space-files.js";

/** Numbers that arrive as text are parsed and checked by the library. */
interface MoveFlags extends OutputFlags, SpaceFlags, Omit<MoveOptions, keyof SpaceFlags>, Pick<WriteOptions, "bits"> {
  readonly output: string;
  readonly sidechain?: string;
  readonly trace?: string;
  readonly report?: string;
}

const TRACE_LINES_PER_WRITE = 4096;

const flagOf: OptionNamer = (key) => `--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

export function runMove(argument: string | undefined, typed: MoveFlags): Promise<void> {
  const [track, flags] = withTrack(argument, typed);
  return runInTerminal(flags, async (task, outputs) => {
    const options = { ...flags, ...(await readSpaceFiles(flags, outputs)) };
    const settings = resolveMove(options, flagOf);
    const audio = await openAudio(track, task);
    if (audio.channelCount > 2) {
      const message = `${track} has ${audio.channelCount} channels. Export it as mono or stereo to move it.`;
      throw new PanweaveError("unsupported-format", message);
    }
    const sidechain = flags.sidechain === undefined ? undefined : await openAudio(flags.sidechain, task);
    for (const input of [audio, sidechain]) if (input) outputs.protect(input);
    const output = outputs.add(flags.output);
    const [traceFile, report] = [flags.trace, flags.report].map(outputs.addOptional);

    const path = new MovePath();
    const trace = traceFile && startTrace(traceFile, traceHeader(settings));
    const onPoint = (point: MovePoint): void => {
      path.add(point);
      trace?.add(point);
    };
    const moved = moveAudio(audio, { ...options, sidechain, onPoint });
    const { gain, truePeak } = await writeAudioTo(output, moved, { ...task, bits: flags.bits });
    trace?.flush();

    const { sampleRate, channelCount, channelMask, length } = moved;
    const duration = length / sampleRate;
    const notices: Notice[] = [
      ...audio.notices,
      ...(sidechain?.notices ?? []),
      ...outputNotices(output.path, sampleRate),
      ...moveNotices(options, settings, path, flagOf),
    ];
    if (report) {
      const { moveReport } = await import("../../report/move/report.js");
      const names = { title: parse(track).name, sidechain: flags.sidechain && basename(flags.sidechain) };
      report.write(moveReport(settings, path, { ...names, duration, notices }));
    }

    const turnedDown = gain < 0 ? `, turned down by ${formatDecibels(-gain)} to stay under -1 dBTP` : "";
    const facts = `${formatCount(channelCount, "channel")}, ${formatTime(duration)}, true peak ${formatDecibels(truePeak, "dBTP")}`;
    const lines = [
      describeMove(settings, path),
      "",
      ...table(describeSettings(settings, path), "ll"),
      "",
      `Wrote ${output.path} (${facts}${turnedDown})`,
      ...[traceFile, report].flatMap((file) => (file ? `Wrote ${file.path}` : [])),
    ];
    const json = {
      output: output.path,
      sampleRate,
      channelCount,
      channelMask,
      duration,
      gain,
      truePeak,
      settings: settings.format === "binaural" ? { ...settings, hrtf: settings.hrtf.name } : settings,
      detector: path.detector,
      reach: path.reach,
      farthest: pointAlong(settings, path.reach),
      doppler: largestDoppler(settings),
    };
    return { json, lines, notices };
  });
}

/** The time of `--look-ahead` is optional, so a track that is typed right after it arrives as its value. */
function withTrack(track: string | undefined, flags: MoveFlags): [string, MoveFlags] {
  const next: unknown = flags.lookAhead;
  if (track !== undefined) return [track, flags];
  if (typeof next === "string" && Number.isNaN(parseDecimal(next))) return [next, { ...flags, lookAhead: true }];
  throw new PanweaveError("invalid-option", "Name the track to move, as in: panweave move guitar.wav -o out.wav");
}

function startTrace(file: OutputFile, header: string): { add(point: MovePoint): void; flush(): void } {
  const lines = [header];
  const flush = (): void => file.write(lines.splice(0).join(""));
  return {
    add(point) {
      if (lines.push(traceLine(point)) >= TRACE_LINES_PER_WRITE) flush();
    },
    flush,
  };
}

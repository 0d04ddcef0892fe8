// From the files that were handed over to a song, on any platform.
import { checkChoice } from "../../core/checks.js";
import type { Notice } from "../../core/errors.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { type Conversion, isNeeded } from "../convert.js";
import { forEachBlock } from "../encode.js";
import { formatLength } from "../formats/header.js";
import { checkShape, checkTrackCount } from "../limits.js";
import { load, type OpenedAudio, type Platform } from "../open.js";
import type { Song } from "../song.js";
import { joinParts } from "../stereo-pair.js";
import { isSurround } from "../surround.js";
import { placeOnTimeline } from "./align.js";
import { layOutTracks, type Stem } from "./layout.js";
import { Intake, selectStems } from "./select.js";
import { ALIGNMENTS, formatList, type StemFile, type StemOptions } from "./stem-file.js";

/** Makes a song of files. `intake` is for a platform that has its own name for them, or notices to begin with. */
export async function openSong(
  files: readonly StemFile[],
  platform: Platform,
  options: StemOptions = {},
  intake = new Intake("these files", options.skipBadFiles),
): Promise<Song> {
  const { notices } = intake;
  const align = checkChoice("align", options.align ?? "start", ALIGNMENTS);
  const selected = await selectStems(files, platform, intake, options);
  checkTrackCount(layOutTracks(selected).length);
  const sampleRate = Math.max(...selected.map((stem) => stem.header.format.sampleRate));
  const loaded = await loadAll(selected, sampleRate, platform, intake, options);
  if (loaded.size === 0) throw intake.nothingLeft();

  const stems = [...loaded.keys()];
  notices.push(...[...loaded.values()].flatMap((audio) => audio.notices), ...resamplingNotices(stems, sampleRate));
  const { timeReference, delayOf } = placeOnTimeline([...loaded.values()], align, notices);
  const layouts = layOutTracks(stems, notices);
  const parts = layouts.map(({ stems, channel }) =>
    stems
      .flatMap((stem) => loaded.get(stem) ?? [])
      .map((audio) => (channel === undefined ? audio : audio.channel(channel)).placed(delayOf(audio), timeReference)),
  );
  const length = Math.max(...parts.flat().map((part) => part.length));
  checkShape("Lined up by its time references, the song", { sampleRate, channelCount: 2, length });
  const short = new Set(parts.flat().flatMap((part) => (part.length < length ? [part.source.name] : [])));
  if (short.size > 0) {
    const message = `Padded with silence to ${formatLength(length, { sampleRate })}: ${formatList([...short])}.`;
    notices.push({ code: "padded", message });
  }
  const tracks = layouts.map(({ name }, index) => ({ name, audio: joinParts(parts[index]) }));
  return { sampleRate, length, timeReference, tracks, notices };
}

/** Loads the stems in turn, or all at once where the platform has workers. The first failure stops the rest. */
async function loadAll(
  stems: readonly Stem[],
  sampleRate: Hertz,
  platform: Platform,
  intake: Intake,
  options: StemOptions,
): Promise<Map<Stem, OpenedAudio>> {
  const conversions = stems.map(
    ({ header }): Conversion => ({ header, sampleRate, foldsToStereo: isSurround(header.format) }),
  );
  const sizes = stems.map((stem, index) => (isNeeded(conversions[index]) ? stem.source.size : 0));
  const done = sizes.map(() => 0);
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  const results: (OpenedAudio | undefined)[] = [];
  if (sum(sizes) > 0) startStage("decoding", options);

  const loadOne = async (stem: Stem, index: number): Promise<void> => {
    const onProgress: TaskOptions["onProgress"] = ({ stage, fraction }) => {
      done[index] = fraction * sizes[index];
      options.onProgress?.({ stage, fraction: sum(done) / sum(sizes) });
    };
    try {
      const audio = await load(stem.source, conversions[index], platform, { signal, onProgress });
      // A sample that is not a number shows only when it is read, and that would be too late to skip its file.
      const mayBeBad = options.skipBadFiles && sizes[index] === 0 && audio.format.encoding === "float";
      if (mayBeBad) await forEachBlock(audio, "checking", { signal }, () => {});
      if (sizes[index] > 0) onProgress({ stage: "decoding", fraction: 1 });
      results[index] = audio;
    } catch (error) {
      intake.passOver(error);
    }
  };
  if (platform.convert)
    await Promise.all(stems.map((stem, i) => loadOne(stem, i).catch((error) => failed.abort(error))));
  else for (const [index, stem] of stems.entries()) await loadOne(stem, index);
  failed.signal.throwIfAborted();
  return new Map(stems.flatMap((stem, index) => (results[index] ? [[stem, results[index]] as const] : [])));
}

function resamplingNotices(stems: readonly Stem[], sampleRate: Hertz): Notice[] {
  const rates = new Set(stems.map((stem) => stem.header.format.sampleRate).filter((rate) => rate !== sampleRate));
  return [...rates].map((rate) => {
    const names = stems.filter((stem) => stem.header.format.sampleRate === rate).map((stem) => stem.source.name);
    return { code: "resampled", message: `Resampled from ${rate} to ${sampleRate} Hz: ${formatList(names)}.` };
  });
}

// Decodes and resamples a song's files to one sample rate.
import { forEachBlock } from "../../audio/audio.js";
import { type Conversion, isNeeded } from "../../audio/read/convert.js";
import { load, type OpenedAudio, type Platform } from "../../audio/read/open.js";
import { isSurround } from "../../audio/read/surround.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import type { StemOptions } from "../stem-file.js";
import type { Intake } from "./intake.js";
import type { Stem } from "./layout.js";

export function highestRate(stems: readonly Stem[]): Hertz {
  return Math.max(...stems.map((stem) => stem.header.format.sampleRate));
}

/** Loads the stems in turn, or all at once where the platform has workers. The first failure stops the rest. */
export async function loadAll(
  stems: readonly Stem[],
  platform: Platform,
  intake: Intake,
  options: StemOptions,
): Promise<Map<Stem, OpenedAudio>> {
  const sampleRate = highestRate(stems);
  const conversions = stems.map(
    ({ header }): Conversion => ({ header, sampleRate, foldsToStereo: isSurround(header.format) }),
  );
  const sizes = stems.map((stem, index) => (isNeeded(conversions[index]) ? stem.source.size : 0));
  const [done, total] = [sizes.map(() => 0), sum(sizes)];
  let allDone = 0;
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  const results: (OpenedAudio | undefined)[] = [];
  if (total > 0) startStage("decoding", options);

  const loadOne = async (stem: Stem, index: number): Promise<void> => {
    const onProgress: TaskOptions["onProgress"] = ({ stage, fraction }) => {
      allDone += Math.round(fraction * sizes[index]) - done[index];
      done[index] = Math.round(fraction * sizes[index]);
      options.onProgress?.({ stage, fraction: allDone / total });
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

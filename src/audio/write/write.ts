// Writes audio to files, and keeps them under the peak ceiling by one common gain.
import type { TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import { gainToDecibels } from "../../dsp/math.js";
import { CEILING } from "../../dsp/true-peak.js";
import type { Audio, AudioStream } from "../audio.js";
import type { ByteSink, CreateScratch } from "../bytes.js";
import type { Role } from "../formats/tags.js";
import { checkAudioOutput, checkEncodeOptions, type EncodeOptions, encodeAudio, withEncodings } from "./encode.js";
import { type Bits, PcmEncoder } from "./pcm-encoder.js";
import { type ChannelRange, measureRanges, type Spooled, shapeOfRange, spool } from "./spool.js";

/** Room for what dither and rounding add to a peak. */
const DITHER_MARGIN: Decibels = 0.002;

/** How samples are stored in a file. */
export interface WriteOptions extends EncodeOptions {
  /** In dB; 0 by default. Integer output gets less where it would pass -1 dBTP. */
  readonly gain?: Decibels;
}

/** The level that a file came out at. */
export interface WriteResult {
  /** The gain that was applied, in dB: the one asked for, or less to keep integer output under -1 dBTP. */
  readonly gain: Decibels;
  /** The true peak of what was written, in dBTP; null for silence. */
  readonly truePeak: Decibels | null;
}

/** A file, and the channels of a stream that go into it. */
export interface WriteTarget extends ChannelRange {
  readonly file: ByteSink;
  readonly role?: Role;
}

/** The gain nearest to `wanted` that keeps all of these true peaks, as amplitudes, under the ceiling. Float has none. */
export function ceilingGain(peaks: readonly number[], bits: Bits = 24, wanted: Decibels = 0): Decibels {
  return bits === 32 ? wanted : Math.min(wanted, CEILING - DITHER_MARGIN - gainToDecibels(Math.max(0, ...peaks)));
}

/** Writes ranges of a stream's channels to a file each, with one common gain. Gives a result for each. */
export async function writeTargets(
  targets: readonly WriteTarget[],
  audio: Audio | AudioStream,
  createScratch: CreateScratch,
  options: WriteOptions = {},
): Promise<WriteResult[]> {
  for (const target of targets) checkAudioOutput(target.file.path, options, shapeOfRange(audio, target));
  if (checkEncodeOptions(options).bits === 32) return writeInOnePass(targets, audio, options);
  const parts = await spool(audio, targets, createScratch, options);
  try {
    const spooled = targets.map((target, index) => ({ ...target, ...parts[index] }));
    const { bits, gain: wanted } = checkEncodeOptions(options);
    const gain = ceilingGain(
      parts.map((part) => part.peak),
      bits,
      wanted,
    );
    return await writeSpooled(spooled, { ...options, gain });
  } finally {
    for (const part of parts) part.close();
  }
}

/** Writes audio whose peaks are known, at exactly the gain given. Each file gets a dither of its own. */
export async function writeSpooled(
  parts: readonly (Pick<Spooled, "audio" | "peak"> & Pick<WriteTarget, "file" | "role">)[],
  options: WriteOptions = {},
): Promise<WriteResult[]> {
  const { bits, seed, gain } = checkEncodeOptions(options);
  const encoder = new PcmEncoder();
  for (const [index, { file, audio, role = options.role }] of parts.entries()) {
    const task = shareOf(options, index, parts.length);
    await encodeAudio(
      file,
      audio,
      { ...task, threads: options.threads, bits, gain, role, seed: (seed + index) >>> 0 },
      encoder,
    );
  }
  return parts.map(({ peak }) => resultOf(peak, gain));
}

/**
 * Writes all ranges at once, at exactly the gain given: for float, which has no ceiling, and for peaks that are known.
 * Each file gets a dither of its own.
 */
export async function writeInOnePass(
  targets: readonly WriteTarget[],
  audio: Audio | AudioStream,
  options: WriteOptions,
): Promise<WriteResult[]> {
  const { seed, gain } = checkEncodeOptions(options);
  const files = targets.map(({ file, role = options.role, ...range }, index) => ({
    file,
    shape: shapeOfRange(audio, range),
    options: { ...options, role, seed: (seed + index) >>> 0 },
  }));
  const peaks = await withEncodings(files, (encodings) =>
    measureRanges(audio, targets, "writing", options, (index, block) => encodings[index].write(block)),
  );
  return peaks.map((peak) => resultOf(peak, gain));
}

export function resultOf(peak: number, gain: Decibels): WriteResult {
  return { gain, truePeak: peak > 0 ? gainToDecibels(peak) + gain : null };
}

/** The task of piece `index` of `count`, whose progress counts toward that of the whole. */
function shareOf({ signal, onProgress }: TaskOptions, index: number, count: number): TaskOptions {
  return { signal, onProgress: ({ stage, fraction }) => onProgress?.({ stage, fraction: (index + fraction) / count }) };
}

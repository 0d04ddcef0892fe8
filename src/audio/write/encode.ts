// Audio into WAV, FLAC or MP3 files, at a gain that is already known.
import { checkChoice, checkNumber } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { TaskOptions } from "../../core/task.js";
import type { Decibels, Samples } from "../../core/units.js";
import { decibelsToGain } from "../../dsp/math.js";
import { SEED_RANGE } from "../../dsp/random.js";
import { type Audio, type AudioStream, forEachBlock } from "../audio.js";
import type { ByteSink } from "../bytes.js";
import type { FormatWriter } from "../formats/header.js";
import { makeUpGain, type OutputFormat, outputFormatOf, storedAs, WRITERS } from "../formats/output-formats.js";
import { ROLES, type Role } from "../formats/tags.js";
import { startResampler } from "../read/resampler.js";
import { type AudioShape, shapeOf } from "../shape.js";
import { BIT_DEPTHS, type Bits, PcmEncoder } from "./pcm-encoder.js";

export interface EncodeOptions extends TaskOptions {
  /** 24 by default; 16 is dithered; 32 is float. */
  readonly bits?: Bits;
  /** In dB; 0 by default. */
  readonly gain?: Decibels;
  /** The seed of the dither. Give files that will be summed different seeds. */
  readonly seed?: number;
  /** Marks the file as a mix or an exported stem, so that it is not taken for a stem of the song it came from. */
  readonly role?: Role;
  /** @internal How many threads may encode an MP3. The bytes do not depend on it. */
  readonly threads?: number;
}

/** A file that takes samples block by block. */
interface Encoding extends Omit<FormatWriter, "write"> {
  write(block: readonly Float32Array[]): Promise<void>;
}

const GAIN_RANGE = { min: -400, max: 400, unit: "dB" };

/** Checks the options, and that the format of `path` can hold them and audio of this shape. Returns that format. */
export function checkAudioOutput(path: string, options: EncodeOptions = {}, shape?: AudioShape): OutputFormat {
  return outputFormatOf(path, checkEncodeOptions(options).bits, shape);
}

/** The options with their defaults. */
export function checkEncodeOptions({ bits = 24, gain = 0, seed = 0, role }: EncodeOptions) {
  return {
    bits: checkChoice("bits", bits, BIT_DEPTHS),
    gain: checkNumber("gain", gain, GAIN_RANGE),
    seed: checkNumber("seed", seed, SEED_RANGE),
    role: role === undefined ? undefined : checkChoice("role", role, ROLES),
  };
}

/** Writes `audio` at exactly the gain given. Integers clip at full scale: `ceilingGain` gives a gain that is safe. */
export async function encodeAudio(
  file: ByteSink,
  audio: Audio | AudioStream,
  options: EncodeOptions = {},
  encoder = new PcmEncoder(),
): Promise<void> {
  const files = [{ file, shape: audio, options }];
  await withEncodings(files, ([{ write }]) => forEachBlock(audio, "writing", options, write), encoder);
}

/** Starts files, and finishes them once `fill` has written their samples. If anything fails, it cancels them all. */
export async function withEncodings<Result>(
  files: readonly { file: ByteSink; shape: AudioShape; options: EncodeOptions }[],
  fill: (encodings: readonly Encoding[]) => Promise<Result>,
  encoder = new PcmEncoder(),
): Promise<Result> {
  const encodings: Encoding[] = [];
  try {
    for (const { file, shape, options } of files) encodings.push(await startEncoding(file, shape, options, encoder));
    const result = await fill(encodings);
    for (const encoding of encodings) await encoding.finish();
    return result;
  } catch (error) {
    for (const encoding of encodings) await encoding.cancel?.();
    throw error;
  }
}

async function startEncoding(
  file: ByteSink,
  shape: AudioShape,
  options: EncodeOptions,
  encoder: PcmEncoder,
): Promise<Encoding> {
  const { bits, gain, seed, role } = checkEncodeOptions(options);
  const format = outputFormatOf(file.path, bits, shape);
  const stored = storedAs(format, { ...shapeOf(shape), bits, role });
  const writer = await WRITERS[format](file, stored, options.threads);
  const resampler = await startResampler(shape.channelCount, shape.sampleRate, stored.sampleRate);
  const quantizing = { bits: stored.bits, seed, gain: decibelsToGain(gain) * makeUpGain(format, stored.sampleRate) };
  let [taken, written] = [0, 0];
  const write = async (blocks: Iterable<readonly Float32Array[]>): Promise<void> => {
    for (const block of blocks) {
      for (const bytes of encoder.encode(block, written, quantizing)) await writer.write(bytes);
      written += block[0].length;
    }
  };
  return {
    write(block) {
      taken += block[0].length;
      return write(resampler.process(block));
    },
    async finish() {
      checkLength(shape, taken);
      await write(resampler.flush());
      await writer.finish();
      resampler.free();
    },
    cancel: writer.cancel,
  };
}

/** A header is written before the samples, so a stream has to be as long as it said. */
export function checkLength({ length }: AudioShape, given: Samples): void {
  if (given !== length) throw new PanweaveError("invalid-audio", `A stream of ${length} samples gave ${given}.`);
}

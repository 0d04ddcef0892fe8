import { PanweaveError } from "../core/errors.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Hertz, Samples } from "../core/units.js";
import { checkPeak, checkShape } from "./limits.js";
import { type AudioShape, shapeOf } from "./shape.js";

/** Audio that can be read from anywhere, a piece at a time. */
export interface Audio extends AudioShape {
  /** Fills one array per channel, all of one length, from `start` on. Before and after the audio it reads zeros. */
  read(start: Samples, into: readonly Float32Array[]): Promise<void>;
}

/** Audio that is made as it is iterated. A block is one array per channel, valid until the next block is asked for. */
export interface AudioStream extends AudioShape, AsyncIterable<readonly Float32Array[]> {}

export const BLOCK_SIZE: Samples = 32768;

export function newChannels(count: number, length: Samples): Float32Array[] {
  return Array.from({ length: count }, () => new Float32Array(length));
}

/** Audio in memory: one array for mono, or one for each channel. The arrays are not copied. Errors call it `name`. */
export function createAudio(
  samples: Float32Array | readonly Float32Array[],
  sampleRate: Hertz,
  name = "The audio",
): Audio {
  const channels = samples instanceof Float32Array ? [samples] : samples;
  if (!Array.isArray(channels) || channels.length === 0 || !channels.every((one) => one instanceof Float32Array)) {
    throw new PanweaveError("invalid-audio", `${name} must be a Float32Array, or a list of one for each channel.`);
  }
  const shape = { sampleRate, channelCount: channels.length, length: Math.max(...channels.map((one) => one.length)) };
  checkShape(name, shape);
  return {
    ...shape,
    async read(start, into) {
      into.forEach((target, index) => {
        const part = channels[index].subarray(Math.max(0, start), Math.max(0, start + target.length));
        checkPeak(name, peakOf(part));
        target.fill(0).set(part, Math.min(target.length, Math.max(0, -start)));
      });
    },
  };
}

function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) {
    const magnitude = Math.abs(samples[i]);
    if (magnitude > peak || Number.isNaN(magnitude)) peak = magnitude;
  }
  return peak;
}

/** Reads `audio` from start to end. A stream is returned as it is. */
export function streamOf(audio: Audio | AudioStream): AudioStream {
  if (Symbol.asyncIterator in audio) return audio;
  return {
    ...shapeOf(audio),
    async *[Symbol.asyncIterator]() {
      const buffers = newChannels(audio.channelCount, Math.min(BLOCK_SIZE, audio.length));
      for (let start = 0; start < audio.length; start += BLOCK_SIZE) {
        const block = buffers.map((buffer) => buffer.subarray(0, audio.length - start));
        await audio.read(start, block);
        yield block;
      }
    },
  };
}

/** Hands every block of `audio` to `visit`, as one stage of a task. Returns how many samples there were. */
export async function forEachBlock(
  audio: Audio | AudioStream,
  stage: string,
  task: TaskOptions | undefined,
  visit: (block: readonly Float32Array[], start: Samples) => void | Promise<void>,
): Promise<Samples> {
  const advance = startStage(stage, task);
  let done = 0;
  for await (const block of streamOf(audio)) {
    await visit(block, done);
    done += block[0].length;
    await advance(done / Math.max(1, audio.length));
  }
  return done;
}

/** Gathers all of `audio` in memory, as one array for each channel. */
export async function readAll(audio: Audio | AudioStream, options?: TaskOptions): Promise<Float32Array[]> {
  const channels = newChannels(audio.channelCount, audio.length);
  await forEachBlock(audio, "reading", options, (block, start) => {
    for (const [index, channel] of channels.entries()) channel.set(block[index], start);
  });
  return channels;
}

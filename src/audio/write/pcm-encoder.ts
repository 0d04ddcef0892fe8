import type { Samples } from "../../core/units.js";
import { Workspace } from "../../dsp/workspace.js";
import { LIMITS } from "../limits.js";

/** 16 is dithered; 32 is float. */
export type Bits = 16 | 24 | 32;

export const BIT_DEPTHS: readonly Bits[] = [16, 24, 32];

/** How floats become the samples of a file. */
interface Quantizing {
  readonly bits: Bits;
  /** A linear factor, not dB. */
  readonly gain: number;
  /** The seed of the dither. Without one there is none. */
  readonly seed?: number;
}

export const PLAIN_FLOAT: Quantizing = { bits: 32, gain: 1 };

const CHUNK = 65536;

/** Interleaves blocks into little-endian samples. It keeps nothing between blocks, so one can serve many files. */
export class PcmEncoder {
  private readonly workspace = Workspace.fitting(6 * CHUNK);
  private readonly channels = this.workspace.channels(4, CHUNK + 4);
  private readonly frames = this.workspace.floats(CHUNK + 4 * LIMITS.channels);
  private readonly bytes = this.workspace.bytes(3 * CHUNK + 16);

  /** The bytes of a block that begins at sample `start` of its file, in pieces that are valid until the next. */
  *encode(block: readonly Float32Array[], start: Samples, { bits, gain, seed }: Quantizing): Generator<Uint8Array> {
    const { frames, bytes } = this;
    const { kernels } = this.workspace;
    const step = Math.floor(CHUNK / block.length);
    for (let done = 0; done < block[0].length; done += step) {
      const count = this.interleave(block.map((channel) => channel.subarray(done, done + step)));
      const first = (start + done) * block.length;
      if (bits === 16) kernels.encode16(frames, gain, seed !== undefined, seed ?? 0, first, bytes, count);
      else if (bits === 24) kernels.encode24(frames, gain, bytes, count);
      else if (gain !== 1) kernels.scale(frames, gain, frames, count);
      yield new Uint8Array(bytes.buffer, (bits === 32 ? frames : bytes).byteOffset, (count * bits) / 8);
    }
  }

  /** Fills `frames`, and returns how many values that took. */
  private interleave(block: readonly Float32Array[]): number {
    const { kernels } = this.workspace;
    const { channels, frames } = this;
    const [a, b, c, d] = channels;
    const { length } = block[0];
    if (block.length === 1) {
      frames.set(block[0]);
      return length;
    }
    if (block.length === 2) {
      a.set(block[0]);
      b.set(block[1]);
      kernels.interleaveStereo(a, b, frames, length);
      return 2 * length;
    }
    let channel = 0;
    for (; channel + 4 <= block.length; channel += 4) {
      for (const [index, copy] of channels.entries()) copy.set(block[channel + index]);
      kernels.interleaveFour(a, b, c, d, channel, block.length, frames, length);
    }
    for (; channel < block.length; channel++) {
      a.set(block[channel]);
      kernels.interleave(a, channel, block.length, frames, length);
    }
    return length * block.length;
  }
}

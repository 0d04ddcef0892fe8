// For steps that work on whole blocks of several tracks at once: their output as audio that can be read from anywhere.
import { type Audio, newChannels } from "../../audio/audio.js";
import { type AudioShape, madeFrom, shapeOf } from "../../audio/shape.js";
import type { Song } from "../../audio/tracks/song.js";
import type { Samples } from "../../core/units.js";

/** The channels of each of a step's outputs. */
type Block = readonly (readonly Float32Array[])[];

export interface BlockMaker {
  readonly blockSize: Samples;
  /** Gives the block of this number, valid until the next call. Its bits must not depend on the calls before. */
  make(block: number): Promise<Block>;
}

/**
 * Audio for each of `outputs`, made from `song`. `start` is called at the first read. All outputs are made in one go,
 * so it is quickest to read a stretch from each of them before going on to the next stretch.
 */
export function blockwise(song: Song, outputs: readonly AudioShape[], start: () => BlockMaker): Audio[] {
  const cache = new BlockCache(start);
  const sources = song.tracks.map((track) => track.audio);
  return outputs.map((shape, output) =>
    madeFrom<Audio>(sources, { ...shapeOf(shape), read: (at, into) => cache.read(output, shape.length, at, into) }),
  );
}

/** Keeps the blocks of the last read, so that the other outputs find theirs made. */
class BlockCache {
  private maker?: BlockMaker;
  private readonly kept = new Map<number, Block>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => BlockMaker) {}

  /** Reads wait for one another, since they share the maker. */
  read(output: number, length: Samples, start: Samples, into: readonly Float32Array[]): Promise<void> {
    const done = this.queue.then(() => this.copy(output, length, start, into));
    this.queue = done.catch(() => {});
    return done;
  }

  private async copy(output: number, length: Samples, start: Samples, into: readonly Float32Array[]): Promise<void> {
    this.maker ??= this.start();
    const { blockSize } = this.maker;
    const [from, end] = [Math.max(0, start), Math.min(length, start + into[0].length)];
    if (end - from < into[0].length) for (const channel of into) channel.fill(0);
    const [first, last] = [start, start + into[0].length - 1].map((at) => Math.floor(at / blockSize));
    for (let at = from; at < end; ) {
      const number = Math.floor(at / blockSize);
      const block = this.kept.get(number) ?? (await this.make(this.maker, number, first, last));
      const offset = at - number * blockSize;
      const count = Math.min(end - at, blockSize - offset);
      for (const [channel, samples] of block[output].entries()) {
        into[channel]?.set(samples.subarray(offset, offset + count), at - start);
      }
      at += count;
    }
  }

  /** Reuses the arrays of a block outside those from `first` to `last`, if there is one. */
  private async make(maker: BlockMaker, number: number, first: number, last: number): Promise<Block> {
    const made = await maker.make(number);
    const [spare, reused] = [...this.kept].find(([other]) => other < first || other > last) ?? [number];
    const block = reused ?? made.map((channels) => newChannels(channels.length, maker.blockSize));
    for (const [output, channels] of made.entries()) {
      for (const [channel, samples] of channels.entries()) block[output][channel].set(samples);
    }
    this.kept.delete(spare);
    this.kept.set(number, block);
    return block;
  }
}

import { type Audio, streamOf } from "../../audio/audio.js";
import { startResampler } from "../../audio/read/resampler.js";
import type { Hertz } from "../../core/units.js";

/** Reads a sidechain in order, at the sample rate of the track that it drives. After its end it is silent. */
export class SidechainReader {
  private readonly blocks: AsyncGenerator<readonly Float32Array[], void>;
  private rest: readonly Float32Array[] = [];

  constructor(sidechain: Audio, sampleRate: Hertz) {
    this.blocks = blocksAt(sidechain, sampleRate);
  }

  async readNext(into: readonly Float32Array[]): Promise<void> {
    for (const channel of into) channel.fill(0);
    for (let filled = 0; filled < into[0].length; ) {
      if (!this.rest[0]?.length) {
        const { done, value } = await this.blocks.next();
        if (done) return;
        this.rest = value;
      }
      const count = Math.min(this.rest[0].length, into[0].length - filled);
      for (const [index, channel] of into.entries()) channel.set(this.rest[index].subarray(0, count), filled);
      this.rest = this.rest.map((channel) => channel.subarray(count));
      filled += count;
    }
  }

  async close(): Promise<void> {
    await this.blocks.return();
  }
}

async function* blocksAt(audio: Audio, sampleRate: Hertz): AsyncGenerator<readonly Float32Array[], void> {
  const resampler = await startResampler(audio.channelCount, audio.sampleRate, sampleRate);
  try {
    for await (const block of streamOf(audio)) yield* resampler.process(block);
    yield* resampler.flush();
  } finally {
    resampler.free();
  }
}

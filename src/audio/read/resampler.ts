/// <reference path="./speex.d.ts" />
import type { Speex } from "@echogarden/speex-resampler-wasm/simd";
import type { Hertz, Samples } from "../../core/units.js";
import { newChannels } from "../audio.js";

const BEST_QUALITY = 10;
const CHUNK: Samples = 8192;

let loading: Promise<Speex> | undefined;

/** Speex's resampler without its delay: a sound keeps its time, and the output lasts as long as the input. */
export class Resampler {
  private readonly state: number;
  /** Addresses of the input, the output and the two counts. */
  private readonly memory: readonly [number, number, number];
  private readonly block: Float32Array[];
  private taken: Samples = 0;
  private given: Samples = 0;

  private constructor(
    private readonly speex: Speex,
    channelCount: number,
    private readonly from: Hertz,
    private readonly to: Hertz,
  ) {
    this.memory = [speex._malloc(4 * CHUNK), speex._malloc(4 * CHUNK), speex._malloc(8)];
    this.state = speex._speex_resampler_init(channelCount, from, to, BEST_QUALITY, this.memory[2]);
    speex._speex_resampler_skip_zeros(this.state);
    this.block = newChannels(channelCount, CHUNK);
  }

  static async start(channelCount: number, from: Hertz, to: Hertz): Promise<Resampler> {
    loading ??= import("@echogarden/speex-resampler-wasm/simd").then((speex) => speex.default());
    return new Resampler(await loading, channelCount, from, to);
  }

  /** The output that `block` completes, in blocks that are valid until the next. */
  *process(block: readonly Float32Array[]): Generator<Float32Array[]> {
    this.taken += block[0].length;
    yield* this.run(block);
  }

  /** The output that was still waiting for later input. */
  *flush(): Generator<Float32Array[]> {
    const silence = newChannels(this.block.length, 256);
    while (this.given < this.due) yield* this.run(silence);
  }

  free(): void {
    this.speex._speex_resampler_destroy(this.state);
    for (const address of this.memory) this.speex._free(address);
  }

  private get due(): Samples {
    return Math.round((this.taken * this.to) / this.from);
  }

  private *run(block: readonly Float32Array[]): Generator<Float32Array[]> {
    const { speex } = this;
    const [input, output, counts] = this.memory;
    for (let start = 0; start < block[0].length; ) {
      let [used, made] = [0, 0];
      block.forEach((samples, channel) => {
        const chunk = samples.subarray(start, start + CHUNK);
        speex.HEAPF32.set(chunk, input / 4);
        speex.HEAPU32.set([chunk.length, CHUNK], counts / 4);
        speex._speex_resampler_process_float(this.state, channel, input, counts, output, counts + 4);
        [used, made] = speex.HEAPU32.subarray(counts / 4, counts / 4 + 2);
        this.block[channel].set(speex.HEAPF32.subarray(output / 4, output / 4 + made));
      });
      start += used;
      const count = Math.min(made, this.due - this.given);
      this.given += count;
      yield this.block.map((channel) => channel.subarray(0, count));
    }
  }
}

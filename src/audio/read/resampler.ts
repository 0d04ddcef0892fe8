/// <reference path="./speex.d.ts" />
import type { Speex } from "@echogarden/speex-resampler-wasm/simd";
import type { Hertz, Samples } from "../../core/units.js";
import { newChannels } from "../audio.js";

const BEST_QUALITY = 10;
const CHUNK: Samples = 8192;

let loading: Promise<Speex> | undefined;

/** Blocks that it gives are valid until the next. */
interface Resampler {
  /** The output that `block` completes. */
  process(block: readonly Float32Array[]): Iterable<readonly Float32Array[]>;
  /** The output that was still waiting for later input. */
  flush(): Iterable<readonly Float32Array[]>;
  free(): void;
}

/** Speex's resampler without its delay: a sound keeps its time and length. Between equal rates, blocks pass untouched. */
export async function startResampler(channelCount: number, from: Hertz, to: Hertz): Promise<Resampler> {
  if (from === to) return { process: (block) => [block], flush: () => [], free() {} };
  loading ??= import("@echogarden/speex-resampler-wasm/simd").then((speex) => speex.default());
  const speex = await loading;
  // Addresses in Speex's memory. `counts` holds the input's length and then the output's.
  const [input, output, counts] = [4 * CHUNK, 4 * CHUNK, 8].map((bytes) => speex._malloc(bytes));
  const state = speex._speex_resampler_init(channelCount, from, to, BEST_QUALITY, counts);
  speex._speex_resampler_skip_zeros(state);
  const resampled = newChannels(channelCount, CHUNK);
  let [taken, given] = [0, 0];
  const owed = (): Samples => Math.round((taken * to) / from) - given;

  function* run(block: readonly Float32Array[]): Generator<Float32Array[]> {
    for (let start = 0; start < block[0].length; ) {
      let [used, made] = [0, 0];
      block.forEach((samples, channel) => {
        const chunk = samples.subarray(start, start + CHUNK);
        speex.HEAPF32.set(chunk, input / 4);
        speex.HEAPU32.set([chunk.length, CHUNK], counts / 4);
        speex._speex_resampler_process_float(state, channel, input, counts, output, counts + 4);
        [used, made] = speex.HEAPU32.subarray(counts / 4, counts / 4 + 2);
        resampled[channel].set(speex.HEAPF32.subarray(output / 4, output / 4 + made));
      });
      start += used;
      const count = Math.min(made, owed());
      given += count;
      yield resampled.map((channel) => channel.subarray(0, count));
    }
  }

  return {
    process(block) {
      taken += block[0].length;
      return run(block);
    },
    *flush() {
      while (owed() > 0) yield* run(newChannels(channelCount, 256));
    },
    free() {
      speex._speex_resampler_destroy(state);
      for (const address of [input, output, counts]) speex._free(address);
    },
  };
}

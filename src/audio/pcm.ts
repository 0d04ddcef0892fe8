import type { Samples } from "../core/units.js";
import type { Audio, AudioShape } from "./audio.js";
import type { ByteSource } from "./bytes.js";

/** How interleaved samples lie in a file. Plain data, so it can be sent to a worker. */
export interface PcmFormat extends AudioShape {
  readonly encoding: "int" | "float";
  readonly bytesPerSample: number;
  /** The position of the first sample's first byte. */
  readonly dataStart: number;
}

/** Uncompressed samples, read in place. */
export class PcmAudio implements Audio {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly length: Samples;

  constructor(
    readonly source: ByteSource,
    readonly format: PcmFormat,
  ) {
    ({ sampleRate: this.sampleRate, channelCount: this.channelCount, length: this.length } = format);
  }

  async read(start: Samples, into: readonly Float32Array[]): Promise<void> {
    const { bytesPerSample, dataStart, encoding } = this.format;
    const first = Math.max(0, start);
    const count = Math.min(this.length, start + into[0].length) - first;
    for (const channel of into) channel.fill(0);
    if (count <= 0) return;
    const stride = bytesPerSample * this.channelCount;
    const bytes = new Uint8Array(count * stride + 4);
    await this.source.read(dataStart + first * stride, bytes.subarray(0, count * stride));
    const view = new DataView(bytes.buffer);
    const shift = 32 - 8 * bytesPerSample;
    into.forEach((channel, index) => {
      for (let i = 0, at = index * bytesPerSample; i < count; i++, at += stride) {
        channel[first - start + i] =
          encoding === "float" ? view.getFloat32(at, true) : (view.getInt32(at, true) << shift) / 2 ** 31;
      }
    });
  }
}

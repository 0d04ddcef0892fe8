import type { Hertz, Samples } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import type { Audio } from "../audio.js";
import type { ByteSource } from "../bytes.js";
import { checkPeak } from "../limits.js";
import { type AudioShape, shapeOf } from "../shape.js";
import { PcmDecoder, type SampleFormat } from "./pcm-decoder.js";

/** How interleaved samples lie in a file. Plain data, so it can be sent to a worker. */
export interface PcmFormat extends AudioShape, SampleFormat {
  /** The position of the first sample's first byte. */
  readonly dataStart: number;
  /** Bytes from one frame to the next. */
  readonly stride: number;
  /** For each of WAV's channels, where the file keeps it, if that is another order. */
  readonly channelOrder?: readonly number[];
  /** Silence before the file's first sample, counted in `length`. */
  readonly delay?: Samples;
}

/** The format of a scratch: interleaved samples and nothing else. 32 bits are float. */
export function scratchFormat(shape: AudioShape, bits = 32): PcmFormat {
  const [encoding, bytesPerSample] = [bits === 32 ? "float" : "int", bits / 8] as const;
  return { ...shapeOf(shape), encoding, bytesPerSample, dataStart: 0, stride: bytesPerSample * shape.channelCount };
}

/** Uncompressed samples, read in place. */
export class PcmAudio implements Audio {
  readonly sampleRate: Hertz;
  readonly channelCount: number;
  readonly length: Samples;
  readonly timeReference?: Samples;
  readonly channelMask?: number;
  readonly ambix?: boolean;

  constructor(
    readonly source: ByteSource,
    readonly format: PcmFormat,
  ) {
    this.sampleRate = format.sampleRate;
    this.channelCount = format.channelCount;
    this.length = format.length;
    this.timeReference = format.timeReference;
    this.channelMask = format.channelMask;
    this.ambix = format.ambix;
  }

  async read(start: Samples, into: readonly Float32Array[]): Promise<void> {
    const { format, source } = this;
    const { bytesPerSample, dataStart, stride, delay = 0 } = format;
    const first = clamp(delay - start, 0, into[0].length);
    const end = clamp(this.length - start, first, into[0].length);
    for (const channel of into) channel.fill(0, 0, first).fill(0, end);

    const decoder = PcmDecoder.borrow();
    try {
      const capacity = decoder.capacity(stride);
      for (let done = first; done < end; done += capacity) {
        const count = Math.min(capacity, end - done);
        const size = (count - 1) * stride + this.channelCount * bytesPerSample;
        await source.read(dataStart + (start - delay + done) * stride, decoder.bytes.subarray(0, size));
        for (let channel = 0; channel < Math.min(into.length, this.channelCount); channel++) {
          const samples = decoder.decode(format, this.offsetOf(channel), stride, count);
          if (format.encoding === "float") checkPeak(source.name, decoder.peak(samples));
          into[channel].set(samples, done);
        }
      }
    } finally {
      decoder.giveBack();
    }
  }

  /** One of the channels, as mono audio. */
  channel(index: number): PcmAudio {
    const dataStart = this.format.dataStart + this.offsetOf(index);
    const layout = { channelCount: 1, channelMask: undefined, channelOrder: undefined };
    return new PcmAudio(this.source, { ...this.format, ...layout, dataStart });
  }

  /** The same audio after `delay` samples of silence, starting at `timeReference` on the timeline. */
  placed(delay: Samples, timeReference: Samples | undefined): PcmAudio {
    return new PcmAudio(this.source, { ...this.format, delay, timeReference, length: this.length + delay });
  }

  private offsetOf(channel: number): number {
    return (this.format.channelOrder?.[channel] ?? channel) * this.format.bytesPerSample;
  }
}

import { type Audio, type AudioStream, newChannels } from "../../audio/audio.js";
import type { Samples } from "../../core/units.js";

/**
 * Reads a stream with two channels per track as separate stereo tracks. It keeps only what lies from the start of
 * the latest read on, so the tracks should be read side by side; a read further back starts the stream again.
 */
export class StreamTracks {
  readonly tracks: readonly Audio[];
  private blocks: AsyncIterator<readonly Float32Array[]> | undefined;
  private held: Float32Array[];
  private start: Samples = 0;
  private end: Samples = 0;

  constructor(private readonly stream: AudioStream) {
    const { sampleRate, length, channelCount } = stream;
    this.held = newChannels(channelCount, 0);
    this.tracks = Array.from({ length: channelCount / 2 }, (_, track) => ({
      sampleRate,
      length,
      channelCount: 2,
      read: (start, into) => this.read(2 * track, start, into),
    }));
  }

  async close(): Promise<void> {
    await this.blocks?.return?.();
    [this.blocks, this.start, this.end] = [undefined, 0, 0];
  }

  private async read(firstChannel: number, start: Samples, into: readonly Float32Array[]): Promise<void> {
    const [from, to] = [Math.max(0, start), Math.min(this.stream.length, start + into[0].length)];
    for (const target of into) target.fill(0);
    if (from >= to) return;
    if (from < this.start) await this.close();
    this.blocks ??= this.stream[Symbol.asyncIterator]();
    while (this.end < to) {
      const next = await this.blocks.next();
      if (next.done) throw new RangeError("The panned tracks ended before their stated length.");
      this.append(next.value, Math.min(from, this.end));
    }
    for (const [ear, target] of into.entries()) {
      target.set(this.held[firstChannel + ear].subarray(from - this.start, to - this.start), from - start);
    }
  }

  private append(block: readonly Float32Array[], keepFrom: Samples): void {
    const kept = this.end - keepFrom;
    const needed = kept + block[0].length;
    this.held = this.held.map((old, channel) => {
      const samples = old.length >= needed ? old : new Float32Array(2 * needed);
      samples.set(old.subarray(keepFrom - this.start, this.end - this.start));
      samples.set(block[channel], kept);
      return samples;
    });
    [this.start, this.end] = [keepFrom, keepFrom + needed];
  }
}

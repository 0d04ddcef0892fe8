import type { Samples } from "../core/units.js";
import { SlidingFrame } from "./sliding-frame.js";
import type { Workspace } from "./workspace.js";

interface FrameShape {
  readonly channelCount: number;
  readonly size: Samples;
  /** The whole size, unless frames overlap. The first frame starts with as many zeros as they overlap by. */
  readonly hop?: Samples;
}

/** Cuts a stream's blocks, of any length, into frames of one length: a `SlidingFrame` for each channel. */
export class Framer {
  /** The arrays that `visit` is given, every time. */
  readonly frame: Float32Array[];
  private readonly channels: SlidingFrame[];

  constructor(
    workspace: Workspace,
    { channelCount, size, hop = size }: FrameShape,
    private readonly visit: (frame: readonly Float32Array[]) => void,
  ) {
    this.frame = workspace.channels(channelCount, size);
    this.channels = this.frame.map((samples) => new SlidingFrame(samples, size - hop));
  }

  /** Further channels are passed over, and a mono block fills every channel. */
  process(block: readonly Float32Array[]): void {
    const { channels } = this;
    for (let start = 0; start < block[0].length; ) {
      const end = Math.min(block[0].length, start + channels[0].missing);
      for (let channel = 0; channel < channels.length; channel++) {
        channels[channel].write((block[channel] ?? block[0]).subarray(start, end), 0, end - start);
      }
      start = end;
      if (channels[0].missing > 0) return;
      this.visit(this.frame);
      for (const channel of channels) channel.advance();
    }
  }

  /** Adds zeros until the last sample has been in all of its frames. */
  flush(): void {
    this.process([new Float32Array(this.frame[0].length - 1)]);
  }
}

import type { Samples } from "../core/units.js";
import type { Workspace } from "../dsp/workspace.js";

export interface Framing {
  readonly channelCount: number;
  readonly size: Samples;
  /** The whole size, unless frames overlap. The first frame starts with as many zeros as they overlap by. */
  readonly hop?: Samples;
}

/** Cuts blocks of any length into frames of one length, inside a workspace. */
export class Framer {
  private readonly frame: Float32Array[];
  private readonly size: Samples;
  private readonly overlap: Samples;
  private filled: Samples;

  constructor(
    workspace: Workspace,
    { channelCount, size, hop = size }: Framing,
    private readonly visit: (frame: readonly Float32Array[]) => void,
  ) {
    this.frame = workspace.channels(channelCount, size);
    this.size = size;
    this.overlap = size - hop;
    this.filled = this.overlap;
  }

  /** Further channels are passed over, and a mono block fills every channel. */
  process(block: readonly Float32Array[]): void {
    for (let start = 0; start < block[0].length; ) {
      const end = Math.min(block[0].length, start + this.size - this.filled);
      for (let channel = 0; channel < this.frame.length; channel++) {
        this.frame[channel].set((block[channel] ?? block[0]).subarray(start, end), this.filled);
      }
      this.filled += end - start;
      start = end;
      if (this.filled < this.size) return;
      this.visit(this.frame);
      for (const channel of this.frame) channel.copyWithin(0, this.size - this.overlap);
      this.filled = this.overlap;
    }
  }

  /** Adds zeros until the last sample has been in all of its frames. */
  flush(): void {
    this.process([new Float32Array(this.size - 1)]);
  }
}

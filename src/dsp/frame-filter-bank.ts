import { roundUp } from "./math.js";
import type { Workspace } from "./workspace.js";

/** A `FilterBank` for a run of frames, which it takes four at a time and so more quickly. */
export class FrameFilterBank {
  private readonly weights: Float32Array;
  private readonly spans: Int32Array;

  /** Each row holds one band's weight for every bin. The bin count is a multiple of 4. */
  constructor(
    private readonly workspace: Workspace,
    private readonly rows: readonly Float32Array[],
  ) {
    this.spans = workspace.ints(2 * rows.length);
    const packed = rows.flatMap((row, band) => {
      const span = [Math.max(0, row.findIndex(Boolean)) & ~3, roundUp(row.findLastIndex(Boolean) + 1, 4)];
      this.spans.set(span, 2 * band);
      return [...row.subarray(...span)];
    });
    this.weights = workspace.floats(packed);
  }

  /** Each frame of `bands` is padded to a multiple of 4, and both arrays have room for a multiple of 4 frames. */
  apply(powers: Float32Array, bands: Float32Array, frames: number): void {
    const { workspace, weights, spans, rows } = this;
    const [bins, stride] = [rows[0].length, roundUp(rows.length, 4)];
    workspace.kernels.weighFrames(powers, weights, spans, bands, rows.length, roundUp(frames, 4), bins, stride);
  }
}

import { roundUp } from "./math.js";
import type { Workspace } from "./workspace.js";

/** Weighted sums of a power spectrum, one for each band. Zero weights at either end of a band cost nothing. */
export class FilterBank {
  readonly bandCount: number;
  private readonly bins: number;
  private readonly weights: Float32Array;
  private readonly spans: Int32Array;

  /** Each row holds one band's weight for every bin. The bin count is a multiple of 4. */
  constructor(
    private readonly workspace: Workspace,
    rows: readonly Float32Array[],
  ) {
    const spans = rows.map((row) => {
      const first = Math.max(0, row.findIndex(Boolean));
      return [first - (first % 4), roundUp(row.findLastIndex(Boolean) + 1, 4)];
    });
    this.bandCount = rows.length;
    this.bins = rows[0].length;
    this.weights = workspace.floats(rows.flatMap((row, band) => [...row.subarray(...spans[band])]));
    this.spans = workspace.ints(2 * rows.length);
    this.spans.set(spans.flat());
  }

  apply(power: Float32Array, bands: Float32Array): void {
    this.workspace.kernels.weighRows(power, this.weights, this.spans, bands, this.bandCount);
  }

  /**
   * As `apply`, for a run of frames, which it takes four at a time and so more quickly. Each frame of `bands` is
   * padded to a multiple of 4, and both arrays have room for a multiple of 4 frames.
   */
  applyToFrames(powers: Float32Array, bands: Float32Array, frames: number): void {
    const { workspace, weights, spans, bandCount, bins } = this;
    const stride = roundUp(bandCount, 4);
    workspace.kernels.weighFrames(powers, weights, spans, bands, bandCount, roundUp(frames, 4), bins, stride);
  }
}

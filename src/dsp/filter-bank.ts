import { roundUp } from "./math.js";
import type { Workspace } from "./workspace.js";

/** Weighted sums of a power spectrum, one for each band. Zero weights at either end of a band cost nothing. */
export class FilterBank {
  readonly bandCount: number;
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
    this.weights = workspace.floats(rows.flatMap((row, band) => [...row.subarray(...spans[band])]));
    this.spans = workspace.ints(2 * rows.length);
    this.spans.set(spans.flat());
  }

  apply(power: Float32Array, bands: Float32Array): void {
    this.workspace.kernels.weighRows(power, this.weights, this.spans, bands, this.bandCount);
  }
}

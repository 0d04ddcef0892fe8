import type { Decibels, Position } from "../../core/units.js";
import { decibelsToGain } from "../../dsp/math.js";
import { panGains } from "../../dsp/pan.js";
import { Workspace } from "../../dsp/workspace.js";
import { connect } from "../../lineup/parts.js";
import type { Analysis } from "../analyze/analyze.js";
import { BANDS, bandsToBins } from "../analyze/bands.js";

/** A run of bins, from the first up to the end. */
export type BinRange = readonly [first: number, end: number];

/** What interference adds to the mix's power in one range of bins, in each snapshot. */
export interface Excess {
  /** What it adds to right + left. */
  readonly energy: Float64Array;
  /** What it adds to right − left. */
  readonly tilt: Float64Array;
}

/**
 * Sources that spill into one another's microphones, or hold the same note, add up to more or less than their powers,
 * by an amount that changes as they are panned. This mixes the analysis's snapshots to find out how much.
 */
export class Interference {
  private readonly workspace: Workspace;
  private readonly groups: number[][];
  private readonly filters: Float32Array[][];
  private readonly input: Float32Array[];
  private readonly source: Float32Array[];
  private readonly mix: Float32Array[];
  private readonly squares: Float32Array[];
  private readonly ones: Float32Array;

  constructor(
    private readonly analysis: Analysis,
    private readonly gains: readonly Decibels[],
  ) {
    const size = 2 * analysis.schedule.snapshotBins;
    const workspace = Workspace.fitting(size * (2 * gains.length + 9));
    this.workspace = workspace;
    this.groups = connect(gains.length, (a, b) =>
      analysis.pairs.some(({ tracks }) => tracks[0] === a && tracks[1] === b),
    );
    this.filters = gains.map(() => workspace.channels(2, size));
    [this.input, this.source, this.mix, this.squares] = [0, 1, 2, 3].map(() => workspace.channels(2, size));
    this.ones = workspace.floats(size).fill(1);
  }

  /** `positions` has a row of `BANDS` for each track. */
  measure(positions: Float64Array, ranges: readonly BinRange[]): Excess[] {
    const { snapshots, snapshotBins } = this.analysis.schedule;
    const { kernels } = this.workspace;
    this.setFilters(positions);
    const results = ranges.map(() => ({
      energy: new Float64Array(snapshots.length),
      tilt: new Float64Array(snapshots.length),
    }));
    const parts = ranges.map(([first, end]) => this.squares.map((side) => side.subarray(2 * first, 2 * end)));
    for (let snapshot = 0; snapshot < snapshots.length; snapshot++) {
      this.mixSnapshot(snapshot, 2 * snapshotBins);
      parts.forEach((sides, range) => {
        const [left, right] = sides.map((side) => -kernels.dot(side, this.ones, side.length));
        results[range].energy[snapshot] = right + left;
        results[range].tilt[snapshot] = right - left;
      });
    }
    return results;
  }

  private setFilters(positions: Float64Array): void {
    const { tracks, schedule } = this.analysis;
    this.filters.forEach((filters, track) => {
      const row = positions.subarray(track * BANDS, (track + 1) * BANDS);
      const gain = decibelsToGain(this.gains[track]);
      const pairs = Array.from(row, (position: Position) => panGains(position, tracks[track].channelCount)[0]);
      filters.forEach((filter, side) => {
        const bands = pairs.map((pair) => gain * pair[side]);
        const bins = bandsToBins(bands, schedule.snapshotBins, schedule.binWidth);
        for (let index = 0; index < filter.length; index++) filter[index] = bins[index >> 1];
      });
    });
  }

  /** Leaves in `squares` the sum of the sources' squares, less the square of their sum. */
  private mixSnapshot(snapshot: number, size: number): void {
    const { input, source, mix, squares } = this;
    const { kernels } = this.workspace;
    for (const side of [...mix, ...squares]) side.fill(0);
    for (const group of this.groups) {
      for (const side of source) side.fill(0);
      for (const track of group) {
        const channels = this.analysis.tracks[track].snapshots;
        const [first, second] = this.filters[track];
        for (let i = 0; i < channels.length; i++)
          input[i].set(channels[i].subarray(snapshot * size, (snapshot + 1) * size));
        if (channels.length === 1) kernels.addSplit(input[0], first, second, source[0], source[1], size);
        else kernels.addRotated(input[0], input[1], first, second, source[0], source[1], size);
      }
      for (let side = 0; side < 2; side++) {
        kernels.addProduct(source[side], source[side], squares[side], size);
        kernels.addScaled(source[side], 1, mix[side], size);
      }
    }
    for (let side = 0; side < 2; side++) {
      kernels.multiply(mix[side], mix[side], mix[side], size);
      kernels.addScaled(mix[side], -1, squares[side], size);
    }
  }
}

import type { Decibels } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import type { Workspace } from "../../dsp/workspace.js";
import type { ExcitationRun } from "../listening/excitation-run.js";
import { ROW } from "../listening/listener.js";

/**
 * What one track does to another, band by band, summed over frames. Cells count by the geometric mean of the two
 * excitations. A gain on either track scales all those weights alike, so it moves the mean ratio by as many dB.
 */
export class PairTally {
  /** The weight of each band. */
  readonly overlap: Float32Array;
  /** How much of the maskee's loudness is lost in each band. */
  readonly hidden: Float32Array;
  private readonly sums: Float32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly masker: ExcitationRun,
    private readonly maskee: ExcitationRun,
    private readonly coefficientThreshold: number,
  ) {
    this.sums = workspace.floats(3 * ROW);
    this.overlap = this.sums.subarray(0, ROW);
    this.hidden = workspace.floats(ROW);
  }

  /** Adds `count` frames of the tracks' present run, from `offset` on. */
  add(offset: number, count: number): void {
    const { masker, maskee, coefficientThreshold, sums, hidden } = this;
    if (!masker.sounds || !maskee.sounds) return;
    const { kernels } = this.workspace;
    kernels.tallyPair(masker.frames[offset], maskee.frames[offset], coefficientThreshold, sums, hidden, count, ROW);
  }

  clear(): void {
    this.sums.fill(0);
    this.hidden.fill(0);
  }

  /** The mean signal-to-masker ratio of the bands from `low` up to `end`; null if the tracks do not meet there. */
  ratio(low: number, end = low + 1): Decibels | null {
    return this.mean(1, low, end);
  }

  /** The mean masking coefficient, in which one below its threshold counts as 0. */
  coefficient(low: number, end = low + 1): number {
    return this.mean(2, low, end) ?? 0;
  }

  private mean(row: number, low: number, end: number): number | null {
    const weight = sum(this.overlap.subarray(low, end));
    return weight > 0 ? sum(this.sums.subarray(row * ROW + low, row * ROW + end)) / weight : null;
  }
}

import { LastResults } from "../../core/memo.js";
import type { Decibels, Position } from "../../core/units.js";
import { Workspace } from "../../dsp/workspace.js";
import type { Analysis } from "../analyze/analyze.js";
import { BANDS } from "../analyze/bands.js";
import { ANGLE_PER_POSITION, Angles } from "./angles.js";
import { Interference } from "./interference.js";
import { findRegions, type Region, SPECTRUM_PARTS } from "./regions.js";

/** However much tracks cancel, a region is taken to keep this share of its power. */
const LEAST_LEFT = 0.25;

/** With the tracks' interference counted in, a region leans by `scale` × (`offset` + its lean without). */
interface Correction {
  readonly offset: number;
  readonly scale: number;
}

/** How far each region of the mix would lean at any positions: (right − left) / (right + left), in power. */
export class BalanceModel {
  readonly regions: readonly Region[];
  private readonly workspace: Workspace;
  private readonly angles: Angles;
  /** A region's lean, if powers simply add, is the dot product of its row with `Angles.both`. */
  private readonly coefficients: Float32Array[];
  private readonly pull: Float32Array;
  private readonly interference: Interference;
  private corrections: readonly Correction[];
  /** Every search starts from the plain sum, so its corrections are kept. */
  private centered?: readonly Correction[];

  constructor(
    private readonly analysis: Analysis,
    gains: readonly Decibels[],
  ) {
    const size = gains.length * BANDS;
    this.regions = findRegions(analysis, gains);
    this.workspace = Workspace.fitting(2 * size * (this.regions.length + 2));
    this.angles = new Angles(this.workspace, gains.length);
    this.pull = this.workspace.floats(2 * size);
    this.interference = new Interference(analysis, gains);
    this.corrections = this.regions.map(() => ({ offset: 0, scale: 1 }));
    this.coefficients = this.regions.map(({ energy, difference, correlation }) => {
      const row = this.workspace.floats(2 * size);
      for (let index = 0; index < size; index++) {
        row[index] = difference[index] / energy;
        row[size + index] = correlation[index] / energy;
      }
      return row;
    });
  }

  /** Each region's lean. `positions` has a row of `BANDS` for each track. */
  measure(positions: ArrayLike<Position>): number[] {
    const { both } = this.angles;
    this.angles.set(positions);
    return this.corrections.map(
      ({ offset, scale }, region) =>
        scale * (offset + this.workspace.kernels.dot(this.coefficients[region], both, both.length)),
    );
  }

  /** Measures how the tracks interfere at these positions. That is slow, so the result serves for all positions nearby. */
  calibrate(positions: Float64Array): void {
    if (positions.some(Boolean)) this.corrections = this.correctionsAt(positions);
    else this.corrections = this.centered ??= this.correctionsAt(positions);
  }

  private correctionsAt(positions: Float64Array): Correction[] {
    const { snapshots, binWidth } = this.analysis.schedule;
    const ranges = SPECTRUM_PARTS.map(
      ([low, high]) => [Math.ceil(low / binWidth), Math.ceil(high / binWidth)] as const,
    );
    const excess = this.interference.measure(positions, ranges);
    const snapshotAt = (frame: number): number => snapshots.findLastIndex((snapshot) => snapshot < frame) + 1;
    return this.regions.map(({ part, frames, energy }) => {
      const [first, end] = frames.map(snapshotAt);
      const share = (values: Float64Array): number =>
        estimateTotal(values.subarray(first, end), frames[1] - frames[0]) / energy;
      return { offset: share(excess[part].tilt), scale: 1 / Math.max(LEAST_LEFT, 1 + share(excess[part].energy)) };
    });
  }

  /** Adds to `slopes` the gradient of the leans last measured, summed with `weights`. */
  addSlopes(weights: readonly number[], slopes: Float64Array): void {
    const { pull } = this;
    const { cos, sin } = this.angles;
    pull.fill(0);
    this.coefficients.forEach((coefficients, region) => {
      const weight = weights[region] * this.corrections[region].scale;
      if (weight !== 0) this.workspace.kernels.addScaled(coefficients, weight, pull, pull.length);
    });
    for (let index = 0; index < slopes.length; index++) {
      slopes[index] += ANGLE_PER_POSITION * (pull[slopes.length + index] * cos[index] - pull[index] * sin[index]);
    }
  }
}

const models = new LastResults<Analysis, BalanceModel>();

/** The same model again while the gains stay as they are. Calibrate it before measuring. */
export function balanceModelOf(analysis: Analysis, gains: readonly Decibels[]): BalanceModel {
  return models.get(analysis, gains, () => new BalanceModel(analysis, gains));
}

/** Estimates the sum over `frames` frames from a sample of them. A sum that may be only sampling noise shrinks to 0. */
function estimateTotal(sample: Float64Array, frames: number): number {
  let [total, squares] = [0, 0];
  for (const value of sample) {
    total += value;
    squares += value * value;
  }
  const chance = squares * (1 - sample.length / frames);
  return total * total > chance ? ((total - chance / total) * frames) / sample.length : 0;
}

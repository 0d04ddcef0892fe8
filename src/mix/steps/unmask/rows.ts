// What the steps of unmasking share: rows with a value for each band of the analysis.

import { FilterBank } from "../../../dsp/filter-bank.js";
import { clamp, roundUp } from "../../../dsp/math.js";
import type { Workspace } from "../../../dsp/workspace.js";
import { spreadingMatrix } from "../../../hearing/excitation.js";
import { kWeightAt } from "../../../meter/k-weighting.js";
import { BAND_CENTERS, BANDS } from "../../analyze/bands.js";

/** A row's length: the bands, then zeros up to what the kernels take. */
export const ROW = roundUp(BANDS + 1, 4);

/** A power that stands in for none, so that it can divide. */
export const SILENCE = 1e-20;

/** A mix is judged at about 85 dB SPL, where masking spreads further upward than at the filters' usual level. */
const LOWER_SLOPE = 0.6;

export const K_WEIGHTS = BAND_CENTERS.map(kWeightAt);

/** Goes in a straight line from 0 to 1 as `value` goes from one of `ends` to the other, and is level beyond. */
export function ramp(value: number, ends: readonly [number, number]): number {
  return clamp((value - ends[0]) / (ends[1] - ends[0]), 0, 1);
}

/** The K-weighted sum of a row of powers. */
export function loudnessOf(row: ArrayLike<number>): number {
  return K_WEIGHTS.reduce((total, weight, band) => total + weight * row[band], 0);
}

/** `count` rows, one after another, that each hold `values`. */
export function repeatedRow(workspace: Workspace, values: readonly number[], count: number): Float32Array {
  const rows = workspace.floats(count * ROW);
  for (let row = 0; row < count; row++) rows.set(values, row * ROW);
  return rows;
}

/** Takes powers through the auditory filters or, when transposed, a value for each filter back to what excites it. */
export function auditoryBank(workspace: Workspace, transposed = false): FilterBank {
  const rows = spreadingMatrix(BAND_CENTERS, transposed, LOWER_SLOPE).map((weights) =>
    Float32Array.from({ length: ROW }, (_, band) => weights[band] ?? 0),
  );
  return new FilterBank(workspace, rows);
}

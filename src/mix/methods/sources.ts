// What the published methods share in reading a setup.
import type { Position } from "../../core/units.js";
import { decibelsToPower, rowsOf, sum } from "../../dsp/math.js";
import { BANDS } from "../analyze/bands.js";
import type { TrackFeatures } from "../analyze/features.js";
import type { PanRange } from "../plan/plan.js";
import type { PanSetup } from "../search/setup.js";

/** A source does not sound while it is this far below its loudest moment. */
const GATE = decibelsToPower(-40);

/** The position that lies `share` of the way to the left edge of `range`, if negative, or else to its right edge. */
export function positionIn(range: PanRange, share: number): Position {
  return share * (share < 0 ? -range[0] : range[1]);
}

/** The sum over `tracks`, after their gains, of the powers that `part` picks from each. */
export function sumPowers(
  setup: PanSetup,
  tracks: readonly number[],
  part: (track: TrackFeatures) => Float32Array,
): Float64Array {
  const total = new Float64Array(part(setup.analysis.tracks[0]).length);
  for (const track of tracks) {
    const powers = part(setup.analysis.tracks[track]);
    const gain = decibelsToPower(setup.tracks[track].gain);
    for (let index = 0; index < total.length; index++) total[index] += gain * powers[index];
  }
  return total;
}

/** At each of the analysis's moments: several tracks' power in each band, and whether they sound. */
export function momentsOf(
  setup: PanSetup,
  tracks: readonly number[],
): { moments: Float64Array[]; sounding: boolean[] } {
  const moments = rowsOf(
    sumPowers(setup, tracks, (track) => track.moments.energy),
    BANDS,
  );
  const totals = moments.map(sum);
  const gate = GATE * Math.max(...totals);
  return { moments, sounding: totals.map((total) => total > gate) };
}

import type { Hertz, Position } from "../core/units.js";
import { decibelsToPower, quantile, sum } from "../dsp/math.js";
import { BAND_CENTERS } from "./analysis/bands.js";
import type { TrackFeatures } from "./analysis/features.js";
import type { Analysis } from "./analyze.js";
import { isCurvesOnly, matchPlan, type Plan, positionsAt, roomIn, type TrackPlan } from "./plan.js";
import { checkPlan } from "./plan-file.js";
import { MaskingModel } from "./search/masking-model.js";

/** Masking from 0 (none) to 1 (hidden), in the plain sum and under the plan. Null where nothing sounds. */
export interface MaskingChange {
  readonly before: number | null;
  readonly after: number | null;
}

export interface TrackAssessment {
  readonly name: string;
  readonly masking: MaskingChange;
  /** How far the plan turns the track, averaged over the bands where it is loud. Null for an `auto` track. */
  readonly position: Position | null;
  /** The leftmost and the rightmost position among those bands. For an `auto` track, those open to it. */
  readonly span: readonly [Position, Position];
  /** In each of the assessment's bands: how far the plan turns the track. Empty for an `auto` track. */
  readonly positions: readonly Position[];
  /** In each band: the track's mean power after its gain, where a full-scale sine has 0.5. */
  readonly powers: readonly number[];
  readonly reason?: string;
}

/** What a plan does to a song, by a model of hearing. */
export interface Assessment {
  /** The bands' center frequencies. */
  readonly frequencies: readonly Hertz[];
  readonly tracks: readonly TrackAssessment[];
  /** The mean over the tracks that sound. */
  readonly masking: MaskingChange;
  /** The share of the masking that the plan removes; null where there was none. */
  readonly release: number | null;
}

/** Bands within this of a track's strongest count for where it sits. */
const LOUD_BAND = decibelsToPower(-25);

/**
 * Scores a plan from the analysis alone, without rendering it. What a frame-by-frame method will do cannot be known
 * that way, so those figures are null.
 */
export function assessPlan(analysis: Analysis, plan: Plan): Assessment {
  const entries = matchPlan(checkPlan(plan), analysis.tracks);
  const gains = entries.map((entry) => entry.gain);
  const model = new MaskingModel(analysis, gains);
  const placed = entries.map((entry, track) => placeTrack(analysis.tracks[track], entry, plan));
  const before = model.measure(new Float64Array(entries.length * BAND_CENTERS.length));
  const after = isCurvesOnly(plan) ? model.measure(placed.flatMap((track) => track.positions)) : undefined;
  const tracks = placed.map((track, index) => ({
    ...track,
    masking: model.sounds(index)
      ? { before: before[index], after: after?.[index] ?? null }
      : { before: null, after: null },
  }));
  const sounding = tracks.filter((track) => track.masking.before !== null).length;
  const mean = (values: Float64Array): number | null => (sounding > 0 ? sum(values) / sounding : null);
  return {
    frequencies: BAND_CENTERS,
    tracks,
    masking: { before: mean(before), after: after ? mean(after) : null },
    release: after && sum(before) > 1e-4 ? 1 - sum(after) / sum(before) : null,
  };
}

function placeTrack({ name, mean }: TrackFeatures, entry: TrackPlan, plan: Plan): Omit<TrackAssessment, "masking"> {
  const powers = Array.from(mean.energy, (energy) => energy * decibelsToPower(entry.gain));
  if (entry.pan === "auto") {
    return { name, position: null, span: roomIn(plan, entry), positions: [], powers, reason: entry.reason };
  }
  const positions = positionsAt(entry, BAND_CENTERS);
  const floor = LOUD_BAND * Math.max(...powers);
  const loud = positions.filter((_, band) => powers[band] >= floor);
  // Loudness grows about as the cube root of power.
  const weights = powers.map((power) => (power >= floor ? Math.cbrt(power) : 0));
  const average = sum(positions.map((position, band) => position * weights[band])) / (sum(weights) || 1);
  const position = typeof entry.pan === "number" ? entry.pan : average;
  const span =
    typeof entry.pan === "number" ? ([position, position] as const) : ([quantile(loud, 0), quantile(loud, 1)] as const);
  return { name, position, span, positions, powers, reason: entry.reason };
}

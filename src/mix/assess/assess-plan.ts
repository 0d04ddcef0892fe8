import type { Hertz, Position } from "../../core/units.js";
import { clamp, decibelsToPower, quantile, sum } from "../../dsp/math.js";
import type { LineupOptions } from "../../lineup/corrections.js";
import type { Instrument } from "../../lineup/instruments.js";
import { formatOf } from "../../space/format.js";
import type { Direction } from "../../space/vectors.js";
import type { Analysis } from "../analyze/analyze.js";
import { BAND_CENTERS, BANDS } from "../analyze/bands.js";
import type { BandPowers, TrackFeatures } from "../analyze/features.js";
import { lineupOf } from "../analyze/lineup.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { isCurvesOnly, matchPlan, type PanRange, panRangeIn, positionsAt, type TrackPlan } from "../plan/plan.js";
import { ANGLE_PER_POSITION } from "../search/angles.js";
import { EarModel, earModelOf } from "../search/ears/ear-model.js";
import { MaskingModel, maskingModelOf } from "../search/masking-model.js";
import { maskingAtEars, placeAround } from "./assess-ears.js";
import { foreseeUnmasking, type Unmasking } from "./assess-unmask.js";

/** Masking from 0 (none) to 1 (hidden), in the plain sum and under the plan. Null where nothing sounds. */
export interface MaskingChange {
  readonly before: number | null;
  readonly after: number | null;
}

export interface TrackAssessment {
  readonly name: string;
  /** A name from inside its file. */
  readonly label: string | null;
  /** Null where neither its name nor its sound tells. */
  readonly instrument: Instrument | null;
  /** Whether the instrument is more than a guess: the user or a clear name has said it. */
  readonly sure: boolean;
  /** The name of the part that it belongs to: all the microphones of one kit, or of one player, are one part. */
  readonly part: string;
  /** Of its part, by the other parts. */
  readonly masking: MaskingChange;
  /** How far the plan turns the track, averaged over the bands where it is loud. Null for an `auto` track that has not been heard. */
  readonly position: Position | null;
  /** In a format other than stereo: where it stands around the listener. `position` is then as far to the side. */
  readonly direction?: Direction;
  /** The leftmost and the rightmost position among those bands. Until an `auto` track is heard, those open to it. */
  readonly span: readonly [Position, Position];
  /** In each of the assessment's bands: how far the plan turns the track, on average. Empty where `position` is null. */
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
  /** The mean over the parts that sound. */
  readonly masking: MaskingChange;
  /** The share of the masking that the plan removes; null where there was none. */
  readonly release: number | null;
  /** If the plan unmasks: what the other tracks give up for the lead. The figures of masking include it. */
  readonly unmask?: Unmasking;
}

/** Bands within this of a track's strongest count for where it sits. */
const LOUD_BAND = decibelsToPower(-25);

/** The share of an `auto` track's loud cells that may lie beyond either end of its span. */
const STRAY_CELLS = 0.02;

type Place = Pick<TrackAssessment, "position" | "span" | "positions">;

/**
 * Scores a plan from the analysis alone, without rendering it. What a frame-by-frame method will do cannot be known
 * that way, so those figures are null; `assessMix` measures them.
 */
export function assessPlan(analysis: Analysis, plan: Plan, options: LineupOptions = {}): Assessment {
  return assessPowers(analysis, checkPlan(plan), options);
}

/** `panned` holds the rendered tracks' cells at the analysis's moments. Without it they are foreseen from the plan. */
export function assessPowers(
  analysis: Analysis,
  plan: Plan,
  options: LineupOptions,
  panned?: readonly BandPowers[],
): Assessment {
  const entries = matchPlan(plan, analysis.tracks);
  const lineup = lineupOf(analysis, options);
  const parts = lineup.parts.map((part) => part.tracks);
  const format = formatOf(plan);
  const gains = entries.map((entry) => entry.gain);
  const placed = analysis.tracks.map((track, index) => {
    const entry = entries[index];
    const powers = Array.from(track.mean.energy, (energy) => energy * decibelsToPower(entry.gain));
    const place = format
      ? placeAround(format, entry, (panned) => plannedPlace(track, panned))
      : entry.pan === "auto"
        ? measuredPlace(track, panRangeIn(plan, entry), panned?.[index])
        : plannedPlace(track, entry);
    const { name, instrument, sure, part } = lineup.tracks[index];
    return { name, label: track.label ?? null, instrument, sure, part, ...place, powers, reason: entry.reason };
  });

  const model = (format ? earModelOf : maskingModelOf)(analysis, gains, lineup);
  const centered = new Float64Array(entries.length * BANDS);
  const before = model instanceof EarModel ? maskingAtEars(model, plan) : model.measure(centered);
  const { heard, unmask } = foreseeUnmasking(analysis, lineup, plan);
  let after: Float64Array | undefined;
  if (model instanceof EarModel) {
    after = maskingAtEars(unmask ? new EarModel(heard, gains, parts) : model, plan, entries);
  } else if (panned) {
    const tracks = heard.tracks.map((track, index) => ({
      ...track,
      channelCount: 2,
      moments: atLevelOf(track.moments, panned[index]),
    }));
    after = new MaskingModel({ ...analysis, tracks }, gains, parts).measure(centered);
  } else if (isCurvesOnly(plan)) {
    after = (unmask ? new MaskingModel(heard, gains, parts) : model).measure(
      placed.flatMap((track) => track.positions),
    );
  }

  const tracks = placed.map((track, index) => {
    const part = parts.findIndex((members) => members.includes(index));
    const sounds = model.sounds(part) && sum(track.powers) > 0;
    return {
      ...track,
      masking: { before: sounds ? before[part] : null, after: sounds ? (after?.[part] ?? null) : null },
    };
  });
  const sounding = parts.filter((_, part) => model.sounds(part)).length;
  const mean = (values?: Float64Array): number | null => (values && sounding > 0 ? sum(values) / sounding : null);
  return {
    frequencies: BAND_CENTERS,
    tracks,
    masking: { before: mean(before), after: mean(after) },
    release: after && sum(before) > 1e-4 ? 1 - sum(after) / sum(before) : null,
    ...(unmask && { unmask }),
  };
}

/**
 * The panned cells' split between the sides, at the dry cells' level. A track is then judged on the same cells before
 * and after, and not also on the faint echoes that a long window leaves in its pauses.
 */
function atLevelOf({ energy }: BandPowers, panned: BandPowers): BandPowers {
  const scaled = (powers: Float32Array): Float32Array =>
    powers.map((power, cell) => (panned.energy[cell] > 0 ? (power / panned.energy[cell]) * energy[cell] : 0));
  return { energy, difference: scaled(panned.difference), correlation: scaled(panned.correlation) };
}

function plannedPlace({ mean }: TrackFeatures, entry: TrackPlan): Place {
  const positions = positionsAt(entry, BAND_CENTERS);
  if (typeof entry.pan === "number") return { position: entry.pan, span: [entry.pan, entry.pan], positions };
  const floor = LOUD_BAND * Math.max(...mean.energy);
  // The lows are in the center for every track, so they say nothing about this one.
  const curve = positionsAt({ ...entry, centerLows: false }, BAND_CENTERS);
  const loud = curve.filter((_, band) => mean.energy[band] >= floor);
  return { position: meanPosition(curve, mean), span: [quantile(loud, 0), quantile(loud, 1)], positions };
}

/** Panning turns the vector (correlation, difference), so the angle between the dry and the panned one tells how far. */
function measuredPlace({ mean, moments: dry }: TrackFeatures, range: PanRange, panned?: BandPowers): Place {
  const unknown = { position: null, span: range, positions: [] };
  if (!panned) return unknown;
  const turnOf = (sine: number, cosine: number): Position =>
    clamp(Math.atan2(sine, cosine) / ANGLE_PER_POSITION, range[0], range[1]);
  const floor = LOUD_BAND * Math.max(...mean.energy);
  const [sines, cosines] = [new Float64Array(BANDS), new Float64Array(BANDS)];
  const loud: Position[] = [];
  for (const [cell, energy] of dry.energy.entries()) {
    if (energy === 0) continue;
    const sine = panned.difference[cell] * dry.correlation[cell] - panned.correlation[cell] * dry.difference[cell];
    const cosine = panned.correlation[cell] * dry.correlation[cell] + panned.difference[cell] * dry.difference[cell];
    sines[cell % BANDS] += sine / energy;
    cosines[cell % BANDS] += cosine / energy;
    if (energy >= floor) loud.push(turnOf(sine, cosine));
  }
  if (loud.length === 0) return unknown;
  const positions = BAND_CENTERS.map((_, band) => turnOf(sines[band], cosines[band]));
  const [left, right] = [STRAY_CELLS, 1 - STRAY_CELLS].map((share) => quantile(loud, share));
  return { position: meanPosition(positions, mean), span: [left, right], positions };
}

function meanPosition(positions: readonly Position[], { energy }: BandPowers): Position {
  const floor = LOUD_BAND * Math.max(...energy);
  // Loudness grows about as the cube root of power.
  const weights = Array.from(energy, (power) => (power >= floor ? Math.cbrt(power) : 0));
  return sum(positions.map((position, band) => position * weights[band])) / (sum(weights) || 1);
}

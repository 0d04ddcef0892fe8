import type { Position } from "../../core/units.js";
import { clamp, dot } from "../../dsp/math.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import { POWER_KINDS, type TrackFeatures } from "../analyze/features.js";
import { lowFade, type PanRange } from "../plan/plan.js";

const MOVING_BANDS = BAND_CENTERS.map(lowFade);

/**
 * How far a track may be turned. Turning wide material pushes its edge past the speaker into antiphase, so the range
 * shrinks with the track's own width, and a stem that is already panned has only what is left on that side.
 */
export function panRangeOf(track: TrackFeatures, width: number): PanRange {
  const { position, narrowness } = imageOf(track);
  return [narrowness * clamp(-width - position, -width, 0) + 0, narrowness * clamp(width - position, 0, width)];
}

/** Where a track is panned in its own file. The wider it is, the nearer to the center this is. */
export function ownPositionOf(track: TrackFeatures): Position {
  const { position, narrowness } = imageOf(track);
  return position * narrowness;
}

function imageOf({ mean }: TrackFeatures): { position: Position; narrowness: number } {
  const [energy, difference, correlation] = POWER_KINDS.map((kind) => dot(MOVING_BANDS, mean[kind]));
  const inPhase = Math.max(0, correlation);
  return {
    position: (Math.atan2(difference, inPhase) * 2) / Math.PI,
    narrowness: energy > 0 ? Math.min(1, Math.hypot(difference, inPhase) / energy) : 0,
  };
}

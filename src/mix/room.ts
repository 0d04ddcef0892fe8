import type { Position } from "../core/units.js";
import { clamp, sum } from "../dsp/math.js";
import { BAND_CENTERS } from "./analysis/bands.js";
import type { TrackFeatures } from "./analysis/features.js";
import { lowFade } from "./plan.js";

/** The positions open to a track. They always include the center. */
export type Room = readonly [leftmost: Position, rightmost: Position];

const MOVING_BANDS = BAND_CENTERS.map(lowFade);

/**
 * How far a track may be turned. Turning wide material pushes its edge past the speaker into antiphase, so the room
 * shrinks with the track's own width, and a stem that is already panned has only what is left on that side.
 */
export function roomOf({ mean }: TrackFeatures, width: number): Room {
  const [energy, difference, correlation] = [mean.energy, mean.difference, mean.correlation].map((powers) =>
    sum(MOVING_BANDS.map((weight, band) => weight * powers[band])),
  );
  if (!(energy > 0)) return [0, 0];
  const inPhase = Math.max(0, correlation);
  const narrowness = Math.min(1, Math.hypot(difference, inPhase) / energy);
  const position = (Math.atan2(difference, inPhase) * 2) / Math.PI;
  return [narrowness * clamp(-width - position, -width, 0), narrowness * clamp(width - position, 0, width)];
}

/** The positions open to all of several tracks. */
export function commonRoom(rooms: readonly Room[]): Room {
  return [Math.max(...rooms.map((room) => room[0])), Math.min(...rooms.map((room) => room[1]))];
}

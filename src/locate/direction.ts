import type { Position, Radians, Samples, Seconds } from "../core/units.js";

/** How one source reaches the two channels (Hjerrild and Christensen 2018, eq. 1 and 3). */
export interface Direction {
  /** The gains are its cosine on the left and its sine on the right: 0 is hard left and π/2 hard right. */
  readonly angle: Radians;
  /** Positive when the right channel is later. */
  readonly delay: Samples;
  /** Whether the two channels have opposite polarity. */
  readonly inverted: boolean;
}
export const HARD_RIGHT: Radians = Math.PI / 2;
export const TURN: Radians = 2 * Math.PI;

/** Beyond this, a delay no longer moves a sound but doubles it. */
export const MAX_DELAY: Seconds = 600e-6;

/** Where a pan pot alone puts a source. */
export function panPotAt(angle: Radians): Direction {
  return { angle, delay: 0, inverted: false };
}

export function positionOfAngle(angle: Radians): Position {
  return (2 * angle) / HARD_RIGHT - 1;
}

/** A distance across the field, in the units of a position. */
export function widthOfAngle(angle: Radians): Position {
  return (2 * angle) / HARD_RIGHT;
}

export function angleOfPosition(position: Position): Radians {
  return ((position + 1) / 2) * HARD_RIGHT;
}

/** By how many turns a source's right channel lags its left, at `frequency` in turns per sample. */
export function phaseAt({ delay, inverted }: Direction, frequency: number): number {
  return frequency * delay + (inverted ? 0.5 : 0);
}

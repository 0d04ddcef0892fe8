// The one pan law. To pan is to rotate a (left, right) pair, which keeps its power and does nothing in the center.
// A mono signal enters on both sides at -3 dB, and the rotation then gives the sine/cosine law.
import { invalidOption, parseDecimal } from "../core/checks.js";
import type { Position, Radians } from "../core/units.js";

/** A mono signal's gain on each side when it is centered. */
export const CENTER_GAIN = Math.SQRT1_2;

/** The rotation for a position: L' = L cos − R sin, R' = L sin + R cos. */
export function panAngle(position: Position): Radians {
  return (position * Math.PI) / 4;
}

/** For each of a track's channels, its gain to the left and to the right output. */
export function panGains(position: Position, channelCount: number): [left: number, right: number][] {
  const cos = Math.cos(panAngle(position));
  const sin = Math.sin(panAngle(position));
  if (channelCount === 1) return [[CENTER_GAIN * (cos - sin), CENTER_GAIN * (cos + sin)]];
  return [
    [cos, sin],
    [-sin, cos],
  ];
}

/** Where a pan pot stands that gives these amplitudes. */
export function positionOfGains(left: number, right: number): Position {
  return (Math.atan2(right, left) * 4) / Math.PI - 1;
}

/** Reads a number from -1 to 1, or a pan pot's `L35`, `C` or `R35`. `name` is the option, for the error. */
export function checkPosition(name: string, value: unknown): Position {
  const position = typeof value === "string" ? parsePosition(value) : value;
  if (typeof position === "number" && Math.abs(position) <= 1) return position + 0;
  throw invalidOption(name, "a position from -1 to 1, or from L100 through C to R100", value);
}

/** As a pan pot reads: `L35`, `C`, `R35`. */
export function formatPosition(position: Position): string {
  const percent = Math.round(100 * Math.abs(position));
  return percent === 0 ? "C" : `${position < 0 ? "L" : "R"}${percent}`;
}

function parsePosition(text: string): Position {
  const word = text.trim().toUpperCase();
  if (word === "C" || word === "CENTER") return 0;
  const pot = /^([LR]) ?(\d+(?:\.\d+)?)?$/.exec(word);
  return pot ? ((pot[1] === "L" ? -1 : 1) * Number(pot[2] ?? 100)) / 100 : parseDecimal(word);
}

import type { Decibels, Radians } from "../core/units.js";

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** The value `amount` of the way from `start` to `end`. */
export function lerp(start: number, end: number, amount: number): number {
  return start + (end - start) * amount;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** The largest magnitude among `values`, or 0 if there are none. NaN if any is. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) most = Math.max(most, Math.abs(values[index]));
  return most;
}

/** The value that `share` of `values` stay under, by linear interpolation; NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = new Float64Array(values).sort();
  const place = share * (sorted.length - 1);
  return lerp(sorted[Math.floor(place)], sorted[Math.ceil(place)], place % 1);
}

/** Linear interpolation at `x` between `points`, which are sorted by x. Beyond either end it is constant. */
export function interpolate(points: readonly (readonly [number, number])[], x: number): number {
  let next = 0;
  while (next < points.length && points[next][0] <= x) next++;
  if (next === 0 || next === points.length) return points[Math.max(0, next - 1)][1];
  const below = points[next - 1];
  const above = points[next];
  return lerp(below[1], above[1], (x - below[0]) / (above[0] - below[0]));
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function nearestPowerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}

export function decibelsToGain(level: Decibels): number {
  return 10 ** (level / 20);
}

export function gainToDecibels(gain: number): Decibels {
  return 20 * Math.log10(gain);
}

export function decibelsToPower(level: Decibels): number {
  return 10 ** (level / 10);
}

export function powerToDecibels(power: number): Decibels {
  return 10 * Math.log10(power);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

/** The rows of a matrix that is stored row after row, as views. */
export function rowsOf<Rows extends Float32Array | Float64Array | Int32Array>(rows: Rows, length: number): Rows[] {
  const rowAt = (_: unknown, row: number) => rows.subarray(row * length, (row + 1) * length) as Rows;
  return Array.from({ length: rows.length / length }, rowAt);
}

export const DEGREE: Radians = Math.PI / 180;

import type { Decibels } from "../core/units.js";

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** The value `amount` of the way from `start` to `end`. */
export function lerp(start: number, end: number, amount: number): number {
  return start + (end - start) * amount;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The value that `share` of `values` stay under, by linear interpolation; NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  return lerp(sorted[Math.floor(place)], sorted[Math.ceil(place)], place % 1);
}

/** The broken line through `points`, which rise in x, at `x`. It is level beyond its ends. */
export function interpolate(points: readonly (readonly [number, number])[], x: number): number {
  const next = points.findIndex(([pointX]) => pointX > x);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return lerp(y0, y1, (x - x0) / (x1 - x0));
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

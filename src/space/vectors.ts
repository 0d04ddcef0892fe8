// Directions around the listener, on the axes of Ambisonics: x ahead, y to the left, z up.
import type { Degrees, Radians } from "../core/units.js";
import { DEGREE } from "../dsp/math.js";

export type Vector = readonly [x: number, y: number, z: number];

/** A direction as people give it. */
export interface Direction {
  /** 0 is ahead and 90 is to the left. */
  readonly azimuth: Degrees;
  /** 90 is overhead. */
  readonly elevation: Degrees;
}

export function directionOf(azimuth: Degrees, elevation: Degrees): Vector {
  const level = Math.cos(elevation * DEGREE);
  return [level * Math.cos(azimuth * DEGREE), level * Math.sin(azimuth * DEGREE), Math.sin(elevation * DEGREE)];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function add(a: Vector, b: Vector): Vector {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(vector: Vector, factor: number): Vector {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

export function normalize(vector: Vector): Vector {
  return scale(vector, 1 / Math.sqrt(dot(vector, vector)));
}

/** The great-circle angle. This is Vincenty's formula on a sphere, which stays exact near 0° and 180°. */
export function angleBetween(a: Vector, b: Vector): Radians {
  return Math.atan2(Math.hypot(...cross(a, b)), dot(a, b));
}

/** The same azimuth, from above -180 up to 180. */
export function wrapAzimuth(azimuth: Degrees): Degrees {
  return azimuth - 360 * Math.ceil(azimuth / 360 - 0.5) + 0;
}

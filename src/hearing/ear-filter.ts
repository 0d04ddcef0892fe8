import type { Decibels, Hertz } from "../core/units.js";
import { interpolate } from "../dsp/math.js";

/** From a free field through the outer and the middle ear (ANSI S3.4-2007). */
const RESPONSE: readonly (readonly [Hertz, Decibels])[] = [
  [20, -39.6],
  [31.5, -25.9],
  [50, -18.5],
  [80, -14.1],
  [100, -12.4],
  [160, -9.3],
  [250, -6.5],
  [400, -3.2],
  [500, -2.1],
  [630, -0.8],
  [800, 0],
  [1000, 0],
  [1250, -1.3],
  [1600, 0.5],
  [2000, 3.5],
  [2500, 6.4],
  [3150, 8.2],
  [4000, 7.6],
  [5000, 3.7],
  [6300, -3.8],
  [8000, -10.4],
  [10000, -11.7],
  [12500, -10.1],
  [14000, -16.2],
  [16000, -29.8],
  [20000, -47.5],
];
const BY_OCTAVE = RESPONSE.map(([frequency, gain]) => [Math.log2(frequency), gain] as const);

/** The gain of the outer and middle ear. It is constant below 20 Hz and above 20 kHz. */
export function earFilter(frequency: Hertz): Decibels {
  return interpolate(BY_OCTAVE, Math.log2(frequency));
}

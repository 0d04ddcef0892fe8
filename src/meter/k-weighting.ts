// The frequency weighting of ITU-R BS.1770-4.
import type { Hertz } from "../core/units.js";
import { decibelsToGain } from "../dsp/math.js";

// The standard lists coefficients for 48 kHz only. These analog filters give them back, and serve any other rate.
const SHELF = { frequency: 1681.974450955533, q: 0.7071752369554196, gain: decibelsToGain(3.999843853973347) };
const SHELF_MIDDLE_GAIN = SHELF.gain ** 0.4996667741545416;
const HIGH_PASS = { frequency: 38.13547087602444, q: 0.5003270373238773 };

/**
 * The weighting as a power gain, for band powers that have no sample rate. It is the response of the analog filters
 * with rounded constants, and saved plans that unmask render by exactly these.
 */
export function kWeightAt(frequency: Hertz): number {
  return (1 + 1.51 / (1 + (1682 / frequency) ** 4)) / (1 + (38 / frequency) ** 2) ** 2;
}

/** The filters for samples: the shelf as b0, b1, b2, a1, a2, then the high-pass's a1, a2. */
export function kWeighting(sampleRate: Hertz): number[] {
  return [...shelf(sampleRate), ...bilinear(HIGH_PASS, sampleRate).feedback];
}

function shelf(sampleRate: Hertz): number[] {
  if (sampleRate <= 2 * SHELF.frequency) return [1, 0, 0, 0, 0];
  const { warped, norm, feedback } = bilinear(SHELF, sampleRate);
  const [high, middle, low] = [SHELF.gain, (SHELF_MIDDLE_GAIN * warped) / SHELF.q, warped ** 2];
  return [(high + middle + low) / norm, (2 * (low - high)) / norm, (high - middle + low) / norm, ...feedback];
}

function bilinear({ frequency, q }: typeof HIGH_PASS, sampleRate: Hertz) {
  const warped = Math.tan(Math.PI * Math.min(0.499, frequency / sampleRate));
  const norm = 1 + warped / q + warped ** 2;
  return { warped, norm, feedback: [(2 * (warped ** 2 - 1)) / norm, (1 - warped / q + warped ** 2) / norm] };
}

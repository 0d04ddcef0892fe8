// Test signals, and plain float64 measures that share no code with the product.
import { seededRandom } from "../../src/dsp/random.js";

export const RATE = 48000;

export const sine = (hertz, length, level = 0.5, rate = RATE) =>
  Float32Array.from({ length }, (_, i) => level * Math.sin((2 * Math.PI * hertz * i) / rate));

export function noise(length, seed = 1, level = 0.25) {
  const random = seededRandom(seed);
  return Float32Array.from({ length }, () => level * (2 * random() - 1));
}

/** Noise through three second-order high-passes at `low` and three low-passes at `high`, at an RMS of `level`. */
export function bandNoise(low, high, length, seed = 1, level = 0.1, rate = RATE) {
  let signal = noise(length, seed);
  for (let pass = 0; pass < 3; pass++) signal = butterworth(butterworth(signal, low / rate, -1), high / rate, 1);
  return scaled(signal, level / Math.sqrt(energy(signal) / length));
}

function butterworth(signal, frequency, side) {
  const cos = Math.cos(2 * Math.PI * frequency);
  const alpha = Math.sin(2 * Math.PI * frequency) * Math.SQRT1_2;
  let [x1, x2, y1, y2] = [0, 0, 0, 0];
  return signal.map((x) => {
    const y = (((1 - side * cos) / 2) * (x + 2 * side * x1 + x2) + 2 * cos * y1 - (1 - alpha) * y2) / (1 + alpha);
    [x2, x1, y2, y1] = [x1, x, y1, y];
    return y;
  });
}

export const scaled = (signal, gain) => signal.map((value) => value * gain);

export const energy = (signal) => signal.reduce((total, value) => total + value * value, 0);

export const decibels = (powerRatio) => 10 * Math.log10(powerRatio);

export function largestDifference(a, b) {
  if (a.length !== b.length) return Number.POSITIVE_INFINITY;
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** The Fourier sum of `signal` at `cycles` per sample, as [real, imaginary]. */
export function fourier(signal, cycles) {
  let [real, imaginary] = [0, 0];
  for (let i = 0; i < signal.length; i++) {
    real += signal[i] * Math.cos(2 * Math.PI * cycles * i);
    imaginary -= signal[i] * Math.sin(2 * Math.PI * cycles * i);
  }
  return [real, imaginary];
}

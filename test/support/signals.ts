// Test signals, and plain float64 measures that share no code with the product.
import { seededRandom } from "../../src/dsp/random.js";

export const RATE = 48000;

/** `at(i)` for each sample. This loop is several times quicker than `Float32Array.from` and `map`. */
export function samplesFrom(length, at) {
  const signal = new Float32Array(length);
  for (let i = 0; i < length; i++) signal[i] = at(i);
  return signal;
}

export function sine(hertz, length, level = 0.5, rate = RATE) {
  const signal = new Float32Array(length);
  for (let i = 0; i < signal.length; i++) signal[i] = level * Math.sin((2 * Math.PI * hertz * i) / rate);
  return signal;
}

export function noise(length, seed = 1, level = 0.25) {
  const [random, signal] = [seededRandom(seed), new Float32Array(length)];
  for (let i = 0; i < signal.length; i++) signal[i] = level * (2 * random() - 1);
  return signal;
}

/** Noise through three second-order high-passes at `low` and three low-passes at `high`, at an RMS of `level`. */
export function bandNoise(low, high, length, seed = 1, level = 0.1, rate = RATE) {
  const signal = noise(length, seed);
  for (let pass = 0; pass < 3; pass++) butterworth(butterworth(signal, low / rate, -1), high / rate, 1);
  return scaled(signal, level / Math.sqrt(energy(signal) / length));
}

/** Filters in place. */
function butterworth(signal, frequency, side) {
  const cos = Math.cos(2 * Math.PI * frequency);
  const alpha = Math.sin(2 * Math.PI * frequency) * Math.SQRT1_2;
  let x1 = 0;
  let x2 = 0;
  let y1 = 0;
  let y2 = 0;
  for (let i = 0; i < signal.length; i++) {
    const x = signal[i];
    const y = (((1 - side * cos) / 2) * (x + 2 * side * x1 + x2) + 2 * cos * y1 - (1 - alpha) * y2) / (1 + alpha);
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    signal[i] = y;
  }
  return signal;
}

export function scaled(signal, gain) {
  const copy = new signal.constructor(signal.length);
  for (let i = 0; i < copy.length; i++) copy[i] = signal[i] * gain;
  return copy;
}

/** As long as the first of them. */
export function sumOf(...signals) {
  const total = Float64Array.from(signals[0]);
  for (const signal of signals.slice(1)) for (let i = 0; i < total.length; i++) total[i] += signal[i];
  return new Float32Array(total);
}

/** The sum of `levels[k - 1] * sin(k * phase)`, by the recurrence of a sine, which spares a `Math.sin` for each. */
export function sumOfHarmonics(phase, levels) {
  const factor = 2 * Math.cos(phase);
  let total = 0;
  let last = 0;
  let now = Math.sin(phase);
  for (let k = 0; k < levels.length; k++) {
    total += levels[k] * now;
    const next = factor * now - last;
    last = now;
    now = next;
  }
  return total;
}

export function energy(signal) {
  let total = 0;
  for (let i = 0; i < signal.length; i++) total += signal[i] * signal[i];
  return total;
}

/** The sum of `a[i] * b[i + lag]`. */
export function dot(a, b, lag = 0) {
  let total = 0;
  for (let i = Math.max(0, -lag); i < Math.min(a.length, b.length - lag); i++) total += a[i] * b[i + lag];
  return total;
}

export const decibels = (powerRatio) => 10 * Math.log10(powerRatio);

export function largestDifference(a, b) {
  if (a.length !== b.length) return Number.POSITIVE_INFINITY;
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** The Fourier sum of `signal` at `cycles` per sample, as [real, imaginary]. */
export function fourier(signal, cycles) {
  const [stepCos, stepSin] = [Math.cos(2 * Math.PI * cycles), Math.sin(2 * Math.PI * cycles)];
  let real = 0;
  let imaginary = 0;
  // By Horner's rule, from the last sample back.
  for (let i = signal.length - 1; i >= 0; i--) {
    const turned = real * stepCos + imaginary * stepSin;
    imaginary = imaginary * stepCos - real * stepSin;
    real = turned + signal[i];
  }
  return [real, imaginary];
}

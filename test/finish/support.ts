// Plain measures for the tests of finishing, which share no code with the product.
import { createSong, readAll, render } from "../../src/index.js";
import { decibels, RATE } from "../support/signals.js";

/** The channels of a mix of `tracks`, all centered, under a plan with these steps. */
export function renderWith(tracks, steps, rate = RATE, renderer = render) {
  const plan = { version: 3, tracks: Object.keys(tracks).map((name) => ({ name })), ...steps };
  return readAll(renderer(createSong(tracks, rate), plan));
}

export const delayed = (signal, samples, gain = 1) => signal.map((_, i) => gain * (signal[i - samples] ?? 0));

export const plus = (a, b) => a.map((value, i) => value + b[i]);

/** The peak in dB, oversampled 16 times with a Hann-windowed sinc of 256 taps, around the samples that could hold it. */
export function oversampledPeak(signal) {
  const REACH = 128;
  const sinc = (time) => (Math.sin(Math.PI * time) / (Math.PI * time)) * Math.cos((Math.PI * time) / (2 * REACH)) ** 2;
  const filters = Array.from({ length: 15 }, (_, phase) =>
    Float64Array.from({ length: 2 * REACH }, (_, tap) => sinc(tap - REACH + 1 - (phase + 1) / 16)),
  );
  const largest = signal.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let peak = largest;
  for (let at = REACH; at + REACH < signal.length; at++) {
    if (Math.max(Math.abs(signal[at]), Math.abs(signal[at + 1])) < 0.4 * largest) continue;
    for (const filter of filters) {
      let value = 0;
      for (let tap = 0; tap < filter.length; tap++) value += filter[tap] * signal[at - REACH + 1 + tap];
      peak = Math.max(peak, Math.abs(value));
    }
  }
  return decibels(peak ** 2);
}

/** An octave around `center`, by three passes of a second-order band-pass. */
export function octaveOf(signal, center, rate = RATE) {
  const angle = (2 * Math.PI * center) / rate;
  const alpha = Math.sin(angle) / (2 * Math.SQRT2);
  const pass = (input) => {
    let [x1, x2, y1, y2] = [0, 0, 0, 0];
    return input.map((x) => {
      const y = (alpha * (x - x2) + 2 * Math.cos(angle) * y1 - (1 - alpha) * y2) / (1 + alpha);
      [x2, x1, y2, y1] = [x1, x, y1, y];
      return y;
    });
  };
  return pass(pass(pass(Float64Array.from(signal))));
}

/** The time to fall by 60 dB, from the fall between -5 and -35 dB of Schroeder's backward integral. */
export function decayTime(response, rate = RATE) {
  const left = Float64Array.from(response, (value) => value * value);
  for (let i = left.length - 2; i >= 0; i--) left[i] += left[i + 1];
  const curve = left.map((rest) => decibels(rest / left[0]));
  return (2 * (curve.findIndex((level) => level < -35) - curve.findIndex((level) => level < -5))) / rate;
}

/** The share of a window's samples beyond its standard deviation, where 1 is Gaussian noise (Abel and Huang 2006). */
export function echoDensity(window) {
  const deviation = Math.sqrt(window.reduce((total, value) => total + value * value, 0) / window.length);
  return window.filter((value) => Math.abs(value) > deviation).length / window.length / 0.3173;
}

// Signals for a move, and measures of its output audio that share no code with the product.
import { createAudio, readAll } from "../../src/audio/audio.js";
import { moveAudio } from "../../src/motion/move.js";
import { energy, RATE, sine } from "../support/signals.js";

export const samples = (seconds) => Math.round(seconds * RATE);

/** A sine at an RMS `level` in dB. */
export const tone = (level, seconds, hertz = 1000) => sine(hertz, samples(seconds), Math.SQRT2 * 10 ** (level / 20));

export const silence = (seconds) => new Float32Array(samples(seconds));

/** A constant 1: what comes out of a panner is then its gains, sample by sample. */
export const ones = (length) => new Float32Array(length).fill(1);

export function joined(...parts) {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let start = 0;
  for (const part of parts) {
    whole.set(part, start);
    start += part.length;
  }
  return whole;
}

export const moved = (signal, options) => readAll(moveAudio(createAudio(signal, RATE), options));

/** Each output channel's gain at every sample, when `driver` is the sidechain. */
export const gainsDrivenBy = (driver, options) =>
  moved(ones(driver.length), { ...options, sidechain: createAudio(driver, RATE) });

/** Where a stereo signal is over the 2 ms from `time` on, by the sine/cosine law. */
export function positionAt([left, right], time) {
  const [leftLevel, rightLevel] = [left, right].map((side) =>
    Math.sqrt(energy(side.subarray(samples(time), samples(time + 0.002)))),
  );
  return (4 / Math.PI) * Math.atan2(rightLevel, leftLevel) - 1;
}

/** The position at every millisecond. */
export const positions = (stereo) =>
  Array.from({ length: Math.floor((1000 * stereo[0].length) / RATE) - 2 }, (_, ms) => positionAt(stereo, ms / 1000));

/** How far a list of values ever falls back from its highest so far. */
export function largestSetback(values) {
  let [highest, setback] = [Number.NEGATIVE_INFINITY, 0];
  for (const value of values) [highest, setback] = [Math.max(highest, value), Math.max(setback, highest - value)];
  return setback;
}

/** How far the channels' summed power is from 1, in dB, at the worst sample. */
export function largestPowerError(channels) {
  let largest = 0;
  for (let i = 0; i < channels[0].length; i++) {
    let power = 0;
    for (const channel of channels) power += channel[i] ** 2;
    largest = Math.max(largest, Math.abs(10 * Math.log10(power)));
  }
  return largest;
}

/** The peak, in dB, of what lies above about 4 kHz: three second-order high-passes. */
export function highPeak(channels) {
  const [cos, alpha] = [Math.cos((2 * Math.PI * 4000) / RATE), Math.sin((2 * Math.PI * 4000) / RATE) * Math.SQRT1_2];
  const highPass = (signal) => {
    let [x1, x2, y1, y2] = [0, 0, 0, 0];
    return signal.map((x) => {
      const y = (((1 + cos) / 2) * (x - 2 * x1 + x2) + 2 * cos * y1 - (1 - alpha) * y2) / (1 + alpha);
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
      return y;
    });
  };
  const peakOf = (signal) => signal.subarray(samples(0.2)).reduce((peak, x) => Math.max(peak, Math.abs(x)), 0);
  return 20 * Math.log10(Math.max(...channels.map((channel) => peakOf(highPass(highPass(highPass(channel)))))));
}

export const RADIAN = Math.PI / 180;

export const unitVector = (azimuth, elevation = 0) => [
  Math.cos(azimuth * RADIAN) * Math.cos(elevation * RADIAN),
  Math.sin(azimuth * RADIAN) * Math.cos(elevation * RADIAN),
  Math.sin(elevation * RADIAN),
];

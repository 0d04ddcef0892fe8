// A generated band, at a low rate so that tests stay quick.
import { createSong } from "../../src/audio/tracks/song.js";
import { seededRandom } from "../../src/dsp/random.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { bandNoise } from "../support/signals.js";

export const RATE = 16000;
export const LENGTH = 4 * RATE;

export const analyzed = (tracks) => analyze(createSong(tracks, RATE));
export const hiss = (low, high, seed, level = 0.05, length = LENGTH) => bandNoise(low, high, length, seed, level, RATE);

/** The sum of terms `[signal, gain, delay]`, as long as the first. */
export function mixed(...terms) {
  const total = new Float64Array(terms[0][0].length);
  for (const [signal, gain, delay = 0] of terms) {
    const end = Math.min(total.length, signal.length + delay);
    for (let i = Math.max(0, delay); i < end; i++) total[i] += gain * signal[i - delay];
  }
  return new Float32Array(total);
}

/** A tune of held notes. Another `take` plays the same notes, a little out of tune and with other phases. */
export function tune(hertz, seed, take = 0, level = 0.05) {
  const [notes, touch] = [seededRandom(seed), seededRandom(1000 * take + seed + 7)];
  const signal = new Float32Array(LENGTH);
  for (let start = 0; start < LENGTH; start += RATE / 4) {
    const pitch = hertz * 2 ** ((Math.floor(8 * notes()) + 0.1 * touch()) / 12);
    for (let harmonic = 1; harmonic * pitch < 5000; harmonic++) {
      const [step, phase] = [(2 * Math.PI * harmonic * pitch) / RATE, 7 * touch()];
      addSine(signal.subarray(start, start + RATE / 4), step, phase, level / harmonic);
    }
  }
  return signal;
}

/** By the recurrence of a sine, which is ten times quicker than calling `Math.sin`. `step` is in radians a sample. */
function addSine(signal, step, phase, level) {
  const factor = 2 * Math.cos(step);
  let last = level * Math.sin(phase - step);
  let now = level * Math.sin(phase);
  for (let i = 0; i < signal.length; i++) {
    signal[i] += now;
    const next = factor * now - last;
    last = now;
    now = next;
  }
}

/** A drum that rings at `hertz`, struck at these times. */
export function drum(hertz, times, seed, noisy = 0.3) {
  const stick = hiss(300, 6000, seed, noisy);
  return stick.map((value, i) => {
    const age = i / RATE - (times.findLast((time) => time <= i / RATE) ?? -9);
    return 0.3 * (value + Math.sin(2 * Math.PI * hertz * age)) * Math.exp(-age / 0.06);
  });
}

/** Mono tracks through pan pots, as one stereo track. */
export const panned = (...terms) =>
  [Math.cos, Math.sin].map((law) =>
    mixed(...terms.map(([signal, at]) => [signal, 0.4 * law(((at + 1) * Math.PI) / 4), 50])),
  );

// A generated band, at a low rate so that tests stay quick.
import { createSong } from "../../src/audio/tracks/song.js";
import { seededRandom } from "../../src/dsp/random.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { bandNoise } from "../support/signals.js";

export const RATE = 16000;
export const LENGTH = 4 * RATE;

export const analyzed = (tracks) => analyze(createSong(tracks, RATE));
export const hiss = (low, high, seed, level = 0.05, length = LENGTH) => bandNoise(low, high, length, seed, level, RATE);
export const mixed = (...terms) =>
  terms[0][0].map((_, i) =>
    terms.reduce((total, [signal, gain, delay = 0]) => total + gain * (signal[i - delay] ?? 0), 0),
  );

/** A tune of held notes. Another `take` plays the same notes, a little out of tune and with other phases. */
export function tune(hertz, seed, take = 0, level = 0.05) {
  const [notes, touch] = [seededRandom(seed), seededRandom(1000 * take + seed + 7)];
  const signal = new Float32Array(LENGTH);
  for (let start = 0; start < LENGTH; start += RATE / 4) {
    const pitch = hertz * 2 ** ((Math.floor(8 * notes()) + 0.1 * touch()) / 12);
    for (let harmonic = 1; harmonic * pitch < 5000; harmonic++) {
      const [step, phase] = [(2 * Math.PI * harmonic * pitch) / RATE, 7 * touch()];
      for (let i = 0; i < RATE / 4; i++) signal[start + i] += (level * Math.sin(step * i + phase)) / harmonic;
    }
  }
  return signal;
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

// Small bands that play in time, to fill folders with several songs.
import { seededRandom } from "../../src/dsp/random.js";
import { LENGTH, RATE } from "./band.js";

const TONES = { Kick: 60, Snare: 0, Bass: 110, Guitar: 330, Vocal: 523 };

/** One part of performance `seed`, whose tempo and drift all its parts share. `variant` is another player of it. */
export function part(name, seed, length = LENGTH, variant = 0) {
  const [clock, random] = [seededRandom(seed), seededRandom(1000 * seed + 7 * TONES[name] + variant + 1)];
  const samples = new Float32Array(length);
  for (let start = 0; start < length; start += Math.round(RATE * (0.12 + 0.16 * clock()))) {
    if (random() < 0.25) continue;
    const step = (2 * Math.PI * TONES[name] * 2 ** ((Math.floor(5 * random()) + random() / 3) / 12)) / RATE;
    for (let i = 0; i < 0.2 * RATE && start + i < length; i++) {
      const sound = step ? Math.sin(step * i) + Math.sin(3 * step * i) / 3 + (random() - 0.5) / 8 : 2 * random() - 1;
      samples[start + i] += 0.1 * sound * Math.exp((-25 * i) / RATE);
    }
  }
  return samples;
}

/** The parts of one performance, each under `pattern` with its name in place of `%`. */
export const take = (pattern, seed, seconds = 6, names = Object.keys(TONES)) =>
  Object.fromEntries(names.map((name) => [pattern.replace("%", name), part(name, seed, seconds * RATE)]));

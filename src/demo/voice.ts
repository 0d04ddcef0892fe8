// A singer as source and filter: a buzz that glides from note to note, through the resonances of each vowel.
import type { Hertz, Seconds } from "../core/units.js";
import { clamp, lerp } from "../dsp/math.js";
import type { Random } from "../dsp/random.js";
import { frequencyOf, MELODY, secondsOf, type Vowel } from "./score.js";
import { bandLimit, emptyTrack, Filter, readWavetable, SAMPLE_RATE, wavetable } from "./synthesis.js";

/** The first four formants of a high voice. */
const FORMANTS: Record<Vowel, readonly Hertz[]> = {
  a: [820, 1200, 2850, 3800],
  e: [520, 1950, 2750, 3700],
  i: [400, 2350, 3000, 3900],
  o: [520, 880, 2800, 3600],
  u: [400, 780, 2650, 3600],
};
const FORMANT_QUALITIES = [4, 7, 12, 12];
/** Neighbors have opposite signs, so that they add between their peaks (Klatt 1980). */
const FORMANT_GAINS = [1, -1.1, 1.5, -1];
const CONTROL_STEP = 32;
const VIBRATO_RATE: Hertz = 5.4;

/** The share of the way to its target that a control moves in one step. */
const glide = (time: Seconds): number => 1 - Math.exp(-CONTROL_STEP / (time * SAMPLE_RATE));

export function leadVocal(random: Random): Float32Array {
  const buzz = wavetable(24, (harmonic) => harmonic ** -1.1);
  const filters = FORMANT_GAINS.map(() => new Filter("band"));
  const formants = [...FORMANTS.a];
  const [source, resonance] = [new Float32Array(CONTROL_STEP), new Float32Array(CONTROL_STEP)];
  const track = emptyTrack();
  let [syllable, pitch, level, cycles] = [0, MELODY[0][2] - 1, 0, 0];

  for (let offset = 0; offset + CONTROL_STEP <= track.length; offset += CONTROL_STEP) {
    const time = offset / SAMPLE_RATE;
    if (syllable + 1 < MELODY.length && time >= secondsOf(MELODY[syllable + 1][0])) syllable++;
    const [start, length, target, vowel] = MELODY[syllable];
    const held = time - secondsOf(start);
    // The mouth closes for a moment before each new syllable.
    const open = held >= 0 && held < secondsOf(length) - 0.04;
    const levelBefore = level;
    level = lerp(level, open ? 1 - 0.15 * Math.min(1, held) : 0, glide(open ? 0.025 : 0.04));
    pitch = lerp(pitch, target, glide(0.03));
    const vibrato = 0.35 * clamp(2.5 * held - 0.5, 0, 1) * Math.sin(2 * Math.PI * VIBRATO_RATE * time);
    const step = frequencyOf(pitch + vibrato) / SAMPLE_RATE;

    for (let i = 0; i < CONTROL_STEP; i++) {
      cycles += step;
      const breath = 0.12 * (random() - 0.5);
      source[i] = lerp(levelBefore, level, i / CONTROL_STEP) * (readWavetable(buzz, cycles) + breath);
    }
    for (const [index, filter] of filters.entries()) {
      formants[index] = lerp(formants[index], FORMANTS[open ? vowel : "u"][index], glide(0.04));
      resonance.set(source);
      filter.tune(formants[index], FORMANT_QUALITIES[index]).process(resonance);
      for (let i = 0; i < CONTROL_STEP; i++) track[offset + i] += FORMANT_GAINS[index] * resonance[i];
    }
  }
  return bandLimit(track, 120, 9000);
}

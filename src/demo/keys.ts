import type { Random } from "../dsp/random.js";
import { BARS, ENDING, frequencyOf, type Pitch, secondsOf } from "./score.js";
import { addPartial, emptyTrack, play, readWavetable, SAMPLE_RATE, samplesIn, wavetable } from "./synthesis.js";

// biome-ignore format: an electric piano's partials: ratio to the fundamental, level, and decay in seconds
const TINE = [[1, 1, 1.2], [2, 0.55, 0.7], [3, 0.3, 0.45], [4, 0.22, 0.3], [5, 0.1, 0.25], [7.02, 0.12, 0.12], [13.9, 0.04, 0.04]];

function strike(chord: readonly Pitch[]): Float32Array {
  const sound = new Float32Array(samplesIn(1.5));
  for (const pitch of chord) {
    for (const [ratio, level, decay] of TINE) addPartial(sound, ratio * frequencyOf(pitch), level, decay);
  }
  return sound;
}

/** An electric piano that pushes against the beat. */
export function keys(random: Random): Float32Array {
  // biome-ignore format: start and length of each chord
  const rhythm = [[0, 0.6], [0.75, 1.1], [2, 0.35], [2.75, 1]];
  const track = emptyTrack();
  for (const { start, triad } of BARS) {
    const sound = strike([...triad, triad[1] + 12]);
    for (const [beat, length] of rhythm) {
      play(track, sound, { start: start + beat, length, gain: 0.8 + 0.2 * random(), attack: 0.004, release: 0.07 });
    }
  }
  play(track, strike(ENDING.triad), { start: ENDING.start, attack: 0.004, release: 0.8 });
  return track;
}

/** Soft sawtooths: one in tune on both sides, and a detuned one on each, so that it is wide and survives mono. */
export function pad(random: Random): Float32Array[] {
  const table = wavetable(20, (harmonic) => 1 / harmonic / (1 + (harmonic / 7) ** 2));
  const sides = [emptyTrack(), emptyTrack()];
  for (const bar of [...BARS, ENDING]) {
    const length = bar === ENDING ? 2 : 4;
    const voice = (detune: number): Float32Array => {
      const sound = new Float32Array(samplesIn(secondsOf(length) + 0.4));
      for (const pitch of bar.triad) {
        const [step, phase] = [frequencyOf(pitch + detune) / SAMPLE_RATE, random()];
        for (let i = 0; i < sound.length; i++) sound[i] += readWavetable(table, phase + step * i);
      }
      return sound;
    };
    const playing = { start: bar.start, attack: 0.3, release: 0.5 };
    const shared = voice(0);
    for (const [index, side] of sides.entries()) {
      play(side, shared, playing);
      play(side, voice(index ? 0.08 : -0.07), { ...playing, gain: 0.7 });
    }
  }
  return sides;
}

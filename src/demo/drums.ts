import type { Random } from "../dsp/random.js";
import { BARS, ENDING } from "./score.js";
import { addPartial, bandLimit, emptyTrack, noiseBurst, play, SAMPLE_RATE, samplesIn } from "./synthesis.js";

/** A sine that drops from 150 Hz to 50 Hz, and the beater's knock. */
export function kick(random: Random): Float32Array {
  const body = new Float32Array(samplesIn(0.45)).map((_, i) => {
    const time = i / SAMPLE_RATE;
    const cycles = 50 * time + 100 * 0.025 * (1 - Math.exp(-time / 0.025));
    return Math.sin(2 * Math.PI * cycles) * Math.exp(-time / 0.09);
  });
  play(body, bandLimit(noiseBurst(0.006, random), 800, 4000), { start: 0, gain: 0.8, attack: 0.0005, release: 0.01 });
  const track = emptyTrack();
  for (const [index, { start }] of BARS.entries()) {
    for (const beat of index % 2 ? [0, 1.5, 2, 3.5] : [0, 1.5, 2.5]) {
      play(track, body, { start: start + beat, gain: beat % 1 ? 0.8 : 1 });
    }
  }
  play(track, body, { start: ENDING.start });
  return track;
}

/** Two modes of the head, and noise for the wires: a backbeat with ghost notes, and a fill every four bars. */
export function snare(random: Random): Float32Array {
  const track = emptyTrack();
  const hit = (start: number, gain: number): void => {
    const sound = bandLimit(noiseBurst(0.06, random), 900, 8000);
    play(track, addPartial(addPartial(sound, 185, 0.6, 0.045), 330, 0.3, 0.03), { start, gain, attack: 0.001 });
  };
  for (const [index, { start }] of BARS.entries()) {
    hit(start + 1, 1);
    hit(start + 3, 1);
    if (index % 2) hit(start + 1.75, 0.2);
    if (index % 4 === 3) for (const beat of [3.25, 3.5, 3.75]) hit(start + beat, beat - 3);
  }
  return track;
}

/** Sixteenths, accented on the eighths, opening at the end of each bar. */
export function hats(random: Random): Float32Array {
  const track = emptyTrack();
  const accents = [0.8, 0.3, 1, 0.35];
  for (const { start } of BARS) {
    for (let step = 0; step < 15; step++) {
      const gain = accents[step % 4] * (0.85 + 0.3 * random());
      const sound = noiseBurst(step === 14 ? 0.12 : 0.022, random);
      play(track, sound, { start: start + step / 4, length: 0.5, gain, attack: 0.001 });
    }
  }
  play(track, noiseBurst(0.25, random), { start: ENDING.start });
  return bandLimit(track, 7000, 13000);
}

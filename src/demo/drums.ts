import type { Hertz, Position } from "../core/units.js";
import { panGains } from "../dsp/pan.js";
import type { Random } from "../dsp/random.js";
import { BARS, type Beats, ENDING } from "./score.js";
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

/** Two modes of the head, and noise for the wires: a backbeat with ghost notes. */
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

// biome-ignore format: the modes of a tom's head: ratio to the fundamental, and level
const TOM_MODES = [[1, 1], [1.6, 0.6], [2.3, 0.45], [2.9, 0.3]];

/** A tom tuned to `pitch`, which plays on `beats` in the fill that ends every second bar. */
export function tom(pitch: Hertz, beats: readonly Beats[]): (random: Random) => Float32Array {
  return (random) => {
    const track = emptyTrack();
    for (const { start } of BARS.filter((_, index) => index % 2 === 1)) {
      for (const beat of beats) {
        const stick = new Float32Array(samplesIn(0.6));
        play(stick, bandLimit(noiseBurst(0.03, random), 400, 4000), { start: 0, gain: 0.9, attack: 0.0005 });
        for (const [mode, level] of TOM_MODES) addPartial(stick, mode * pitch, level, 0.13 / mode);
        play(track, stick, { start: start + beat, gain: 0.85 + 0.15 * random(), attack: 0.001 });
      }
    }
    return track;
  };
}

/** Where the overheads hear each drum, and how loud against its own microphone. */
const KIT: readonly (readonly [name: string, position: Position, gain: number])[] = [
  ["Snare", 0, 0.5],
  ["Hats", 0.25, 0.5],
  ["Tom 1", 0.3, 0.45],
  ["Tom 2", -0.45, 0.45],
];
const CRASH: Position = -0.4;

/** The kit from a meter above, with a short tail of room on each side, and a crash every four bars. */
export function overheads(random: Random, played: Readonly<Record<string, Float32Array[]>>): Float32Array[] {
  return [0, 1].map((side) => {
    const track = emptyTrack();
    for (const [name, position, gain] of KIT) {
      const level = gain * panGains(position, 1)[0][side];
      play(track, played[name][0], { start: 0, delay: 0.003, gain: level });
      for (let echo = 1; echo <= 3; echo++) {
        play(track, played[name][0], { start: 0, delay: 0.012 * (echo + random()), gain: (0.5 * level) / echo });
      }
    }
    const peak = track.reduce((most, sample) => Math.max(most, sample), 0);
    const gain = 0.5 * peak * panGains(CRASH, 1)[0][side];
    for (const { start } of [BARS[0], BARS[4], ENDING]) {
      play(track, bandLimit(noiseBurst(0.35, random), 4000, 12000), { start, gain, length: 2.5, release: 0.2 });
    }
    return bandLimit(track, 150, 16000);
  });
}

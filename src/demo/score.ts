// Eight bars in A minor, and a last chord.
import type { Hertz, Seconds } from "../core/units.js";

/** A MIDI note number: 69 is the A at 440 Hz. */
export type Pitch = number;

/** Time in quarter notes from the start of the song, or a length in them. */
export type Beats = number;

export interface Bar {
  readonly start: Beats;
  readonly root: Pitch;
  /** Three notes around middle C, which guitars, keys and pad all crowd. */
  readonly triad: readonly Pitch[];
}

export type Vowel = "a" | "e" | "i" | "o" | "u";
export type Syllable = readonly [start: Beats, length: Beats, pitch: Pitch, vowel: Vowel];

const BEAT: Seconds = 60 / 108;
const SWING: Beats = 0.03;

const CHORDS = {
  Am: { root: 33, triad: [57, 60, 64] },
  F: { root: 29, triad: [57, 60, 65] },
  C: { root: 36, triad: [55, 60, 64] },
  G: { root: 31, triad: [55, 59, 62] },
  Dm: { root: 38, triad: [57, 62, 65] },
  E: { root: 28, triad: [56, 59, 64] },
};

export const BARS: readonly Bar[] = (["Am", "F", "C", "G", "Am", "F", "Dm", "E"] as const).map((name, index) => ({
  start: 4 * index,
  ...CHORDS[name],
}));

export const ENDING: Bar = { start: 4 * BARS.length, ...CHORDS.Am };
export const SONG_LENGTH: Beats = ENDING.start + 3;

// biome-ignore format: a line is a bar
export const MELODY: readonly Syllable[] = [
  [0.5, 0.5, 64, "a"], [1, 0.5, 67, "i"], [1.5, 1.5, 69, "o"], [3, 0.5, 67, "e"], [3.5, 1, 69, "a"],
  [4.5, 0.5, 67, "u"], [5, 0.5, 65, "e"], [5.5, 1.75, 60, "o"],
  [8.5, 0.5, 64, "a"], [9, 0.5, 65, "i"], [9.5, 1.5, 67, "o"], [11, 0.5, 64, "e"], [11.5, 1, 67, "a"],
  [12.5, 0.5, 64, "u"], [13, 2, 62, "o"],
  [16.5, 0.5, 64, "a"], [17, 0.5, 69, "i"], [17.5, 1.5, 72, "a"], [19, 0.5, 71, "e"], [19.5, 1, 72, "o"],
  [20.5, 0.5, 69, "u"], [21, 0.5, 67, "e"], [21.5, 1.75, 69, "a"],
  [24, 1, 69, "o"], [25, 0.5, 67, "i"], [25.5, 1.5, 65, "a"], [27, 1, 62, "e"],
  [28, 1.5, 64, "o"], [29.5, 0.5, 68, "i"], [30, 1.5, 71, "e"], [31.5, 2.5, 69, "a"],
];

export function frequencyOf(pitch: Pitch): Hertz {
  return 440 * 2 ** ((pitch - 69) / 12);
}

/** Every second sixteenth comes a little late. */
export function secondsOf(beats: Beats): Seconds {
  return (beats + (beats % 0.5 === 0.25 ? SWING : 0)) * BEAT;
}

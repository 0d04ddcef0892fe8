// What is known about a song's tracks before anyone has said who plays. The analysis of a mix measures it.
import type { TrackName } from "../audio/tracks/track-names.js";
import type { Hertz } from "../core/units.js";

/** What can be told by sound. `kit` is a whole kit or a beat, and `percussion` takes in hi-hats and cymbals. */
// biome-ignore format: a short list
export const SOUND_KINDS = [
  "voice", "kit", "kick", "snare", "tom", "overheads", "percussion", "bass", "other",
] as const;

export type SoundKind = (typeof SOUND_KINDS)[number];

/** The probability of each kind. They sum to 1. */
export type Resemblance = Readonly<Record<SoundKind, number>>;

/** How one track sounds. Shares run from 0 to 1. */
export interface TrackSound {
  /** The mean square; 0 for silence. */
  readonly power: number;
  readonly isStereo: boolean;
  /** Where its spectrum peaks. */
  readonly peak: Hertz;
  /** The share of the song that it fills. */
  readonly presence: number;
  /** What it sounds like by itself, whatever else is in the song. */
  readonly resembles: Resemblance;
}

/** How alike two tracks are, each from 0 to 1. */
export interface Likeness {
  /** The share of each that a fixed filter makes of the other: high for two microphones on one source. */
  readonly coherence: number;
  /** How well the waveforms match as a whole, once their phases are aligned. */
  readonly correlation: number;
  /** Whether they have the same partials at the same moments. */
  readonly notes: number;
  /** Whether their mean spectra have the same shape. */
  readonly timbre: number;
  /** Whether they play at the same times. */
  readonly together: number;
}

export interface Evidence {
  readonly tracks: readonly (TrackName & TrackSound)[];
  /** For any two different tracks. */
  readonly likeness: readonly (readonly Likeness[])[];
}

/** Mutual spill is coherent too, so one source must pass both tests. */
export function soundLikeOneSource({ coherence, correlation }: Likeness): boolean {
  return coherence > 0.45 && correlation > 0.6;
}

/** A double is another performance of the same notes with the same tone. */
export function soundLikeDoubles(likeness: Likeness): boolean {
  return likeness.notes > 0.22 && likeness.timbre > 0.96 && !soundLikeOneSource(likeness);
}

/** Microphones in one room hear some of the same. */
export function haveSpill({ coherence }: Likeness): boolean {
  return coherence > 0.03;
}

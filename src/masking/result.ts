import type { Decibels, Hertz, Position, Seconds } from "../core/units.js";
import type { Descriptor, FrequencyRange, MaskingSettings } from "./settings.js";

/** Who hides whom in a song and what to do about it, by models of hearing. It is plain data, which a worker can post. */
export interface Masking {
  readonly duration: Seconds;
  readonly settings: MaskingSettings;
  /** The level of the song's loud passages, in dB against a mean square of 1; null for silence. */
  readonly songLevel: Decibels | null;
  /** The centers of the 43 auditory filters. Whatever is given by band follows these. */
  readonly frequencies: readonly Hertz[];
  /** How masked the parts are on average; null for silence. */
  readonly masked: number | null;
  /** In the song's order. */
  readonly tracks: readonly TrackMasking[];
  /** Worst first. Two tracks can appear both ways round, and do not if they are one part or neither hides the other. */
  readonly pairs: readonly Clash[];
  /** The changes worth making, best first. */
  readonly advice: readonly Advice[];
}

/** A track against the other parts (Tom, Reiss and Depalle 2019). The figures are null for a silent track. */
export interface RestMasking {
  /** The MPEG measure (eq. 10 and 11) at the better ear: 0 is clear, 1 is 20 dB under the threshold throughout. */
  readonly masking: number | null;
  /** The same with the mix folded to mono. */
  readonly maskingMono: number | null;
  /** The spectral measure (eq. 2) at the better ear: the share of the track's power in bins where the rest has more. */
  readonly spectral: number | null;
  readonly spectralMono: number | null;
}

export interface TrackMasking extends RestMasking {
  readonly name: string;
  /** The name of the part that it belongs to. */
  readonly part: string;
  /** How masked its part is by the others, as `mix` gives it: from 0 (clear) to 1 (lost). Null for a silent track. */
  readonly masked: number | null;
  /** The gain that the track was measured with. */
  readonly gain: Decibels;
  /** The descriptor that placed it. */
  readonly descriptor: Descriptor;
  /** Its excitation in dB SPL, no lower than 0, by column and band. At most 240 equal columns cover the song. */
  readonly excitogram: readonly Float32Array[];
}

/** What the models of the two papers find in the audio, before the parts are weighed and advice is given. */
export type Findings = Omit<Masking, "masked" | "advice" | "tracks"> & {
  readonly tracks: readonly Omit<TrackMasking, "part" | "masked">[];
};

/** A cut of `depth` dB on the masker, over the frequencies that feed the clash. */
export interface Cut extends FrequencyRange {
  readonly depth: Decibels;
  /** The ratio that the clash has after it. */
  readonly smr: Decibels;
}

/** One track hiding another (Vega and Janer 2010). `lowHz` to `highHz` is the range where it hides most. */
export interface Clash extends FrequencyRange {
  readonly masker: string;
  readonly maskee: string;
  /** The share of the maskee's loudness that the masker hides, from 0 to 1. */
  readonly score: number;
  /** The signal-to-masker ratio in that range (eq. 5): negative where the masker is the stronger. */
  readonly smr: Decibels;
  /** The masking coefficient in that range (eq. 2): 1 where the two are equally strong. */
  readonly coefficient: number;
  /** When it hides most in that range, in order of time. */
  readonly times: readonly { readonly start: Seconds; readonly end: Seconds }[];
  /** What brings `smr` toward the target: 6 dB at most, and clear of the masker's main bands. Null if none is needed or safe. */
  readonly cut: Cut | null;
  /** By band: its part of `score`, and its ratio, which is null where the roles are reversed or the two never meet. */
  readonly bands: readonly { readonly score: number; readonly smr: Decibels | null }[];
}

/** What to do to one track: one of a fader's move, a pan pot's position and a cut. */
export interface Change {
  readonly track: string;
  readonly gain?: Decibels;
  readonly pan?: Position;
  readonly cut?: Cut;
}

/** How masked a part is, and will be. */
export interface Effect {
  readonly part: string;
  readonly before: number;
  readonly after: number;
}

/** The best remedy for the clash of these two tracks, and what it will do if nothing else changes. */
export interface Advice extends Pick<Clash, "masker" | "maskee"> {
  readonly kind: "position" | "fader" | "cut";
  readonly changes: readonly Change[];
  /** On the maskee's part, then on each other that moves by 3 points or more, from the most helped to the most harmed. */
  readonly effects: readonly Effect[];
}

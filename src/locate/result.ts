import type { Notice } from "../core/errors.js";
import type { Hertz, Position, Samples, Seconds } from "../core/units.js";

/** One place in a stereo mix that sound comes from. Tracks that are panned alike are one source. */
export interface Source {
  /** Where a sine/cosine pan pot would stand, from -1 (left) to 1 (right). */
  readonly pan: Position;
  /** In samples, positive when the right channel is later. */
  readonly delay: Samples;
  /** Its part of the mix's energy, from 0 to 1. */
  readonly share: number;
  /** From 0.5, for the least evidence that is reported, to 1. It ranks sources, and is not a probability. */
  readonly confidence: number;
  /** The standard deviation of its purest measurements' positions. Reverb and lossy coding widen it. */
  readonly spread: Position;
  /** Whether its two channels have opposite polarity. */
  readonly inverted: boolean;
}

/** One Gaussian of the `mixture` method's fit. */
export interface MixtureComponent {
  readonly pan: Position;
  readonly delay: Samples;
  /** The standard deviations. Their product is in proportion to the root of the generalized variance. */
  readonly spread: Position;
  readonly delaySpread: Samples;
  /** Its mixing probability. */
  readonly weight: number;
  /** Whether it is one of the sources. */
  readonly selected: boolean;
}

/** One measurement, to draw. */
export interface CloudPoint {
  readonly pan: Position;
  readonly delay: Samples;
  /** An index into the sources, or null if none accounts for it. */
  readonly source: number | null;
}

/** A coarse picture of the mix, of bounded size. */
export interface Spectrogram {
  /** The rows are evenly spaced in log frequency between these. */
  readonly low: Hertz;
  readonly high: Hertz;
  /** Evenly spaced in time. Each holds its rows' levels in dB against the loudest cell, from the lowest row up. */
  readonly columns: readonly Float32Array[];
}

/** What `locate` finds. */
export interface SourceMap {
  readonly sampleRate: Hertz;
  readonly duration: Seconds;
  /** From left to right. */
  readonly sources: readonly Source[];
  /** The share of the energy that comes from none of them: reverb, wide stereo tracks, sources that were missed. */
  readonly remainder: number;
  readonly method: LocateMethod;
  /** With the `mixture` method, all that it fitted, from the least generalized variance up. */
  readonly components?: readonly MixtureComponent[];
  readonly segmentation: Segmentation;
  readonly segments: readonly { readonly start: Seconds; readonly end: Seconds }[];
  /** A sample of the measurements. */
  readonly cloud: readonly CloudPoint[];
  readonly spectrogram: Spectrogram;
  /** Why there is one source or none, and whether a channel's polarity is inverted. */
  readonly notices: readonly Notice[];
}

/** How sources are found. The first is the default. */
export const LOCATE_METHODS = ["search", "mixture"] as const;

export type LocateMethod = (typeof LOCATE_METHODS)[number];

/** How the audio is cut into the segments that are measured. The first is the default. */
export const SEGMENTATIONS = ["uniform", "adaptive"] as const;

export type Segmentation = (typeof SEGMENTATIONS)[number];

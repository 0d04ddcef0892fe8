// What the page, the deck in the AudioWorklet and the feed in the worker say to each other.
import type { Samples } from "../../src/core/units.js";

export const DECK_NAME = "panweave-deck";
export const CHUNK_LENGTH: Samples = 16384;

export interface Span {
  readonly start: Samples;
  readonly end: Samples;
}

/** `CHUNK_LENGTH` samples of each channel of each track in turn. The deck sends it empty and gets it back filled. */
export interface Chunk extends Span {
  /** Counts the seeks. A chunk from before the last one is of no use. */
  readonly take: number;
  readonly samples: Float32Array<ArrayBuffer>;
}

export interface DeckSetup {
  readonly length: Samples;
  readonly channelCount: number;
}

export interface Cue {
  readonly take: number;
  /** Where to go. Without it the deck plays on from where it is. */
  readonly position?: Samples;
  readonly loop?: Span;
}

export interface DeckReport {
  readonly take: number;
  /** Runs on past the song's end, in silence. */
  readonly position: Samples;
}

// What the page, the deck in the AudioWorklet and the feed in the worker say to each other.
import type { Hertz, Samples, Span } from "../../src/core/units.js";

export const DECK_NAME = "panweave-deck";
export const METER_NAME = "panweave-meter";
export const CHUNK_LENGTH: Samples = 16384;

/** How many chunks a deck holds: two seconds' worth. */
export function chunksAhead(sampleRate: Hertz): number {
  return Math.ceil((2 * sampleRate) / CHUNK_LENGTH);
}

/** `CHUNK_LENGTH` samples of each channel of each track in turn. The deck sends it empty and gets it back filled. */
export interface Chunk extends Span, Revision {
  /** Counts the seeks. A chunk from before the last one is of no use. */
  readonly take: number;
  readonly samples: Float32Array<ArrayBuffer>;
}

/** A chunk's tracks once more for each snapshot that cuts them for the lead. It comes again when a cut has changed. */
export interface Revision {
  /** Counts the chunks. */
  readonly serial: number;
  /** Counts the changes. */
  readonly edition: number;
  readonly cuts: readonly (Float32Array<ArrayBuffer> | undefined)[];
}

export interface DeckSetup {
  readonly length: Samples;
  /** Of each track. */
  readonly channelCounts: readonly number[];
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

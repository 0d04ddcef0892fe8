// The limits that a mix is held to. The search, the checks and the meter's verdict all read them here.
import type { Decibels, Position } from "./units.js";

/** The rules of practice, after Tom, Reiss and Depalle 2019 (section 2.2). */
export const PRACTICE_LIMITS = {
  /** How far from 0.5 the mix's balance may be: 0.7 dB between the sides. */
  balance: 0.05,
  /** The same for one band, 1.7 dB: most mixes by engineers lean more than 0.7 dB in some band. */
  bandBalance: 0.12,
  /** How far a passage of 3 s may lean. */
  sway: 3 as Decibels,
  /** The lows are centered while the side stays this far under the mid below 120 Hz. */
  lowSide: -25 as Decibels,
  /** How much a part's masking, from 0 to 1, may rise. */
  maskingRise: 0.01,
} as const;

/** The rules of the stage, from where engineers put tracks in 90 mixes (Clemens, MixologyDB). */
export const STAGE_LIMITS = {
  /** How far a track that is to stay may move. */
  still: 0.02,
  /** How far out a tom or a hi-hat may stand. */
  kitWidth: 0.65,
  /** How far out each of a pair stands, at least. */
  pairApart: 0.25,
  /** The least distance between neighbors in a row of toms or in a stack. */
  neighborsApart: 0.12,
  /** How much the range in which a track is heard may grow. */
  wander: 0.3,
} as const satisfies Record<string, Position>;

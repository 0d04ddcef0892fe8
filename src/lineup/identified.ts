// What is concluded about one track.
import type { Instrument } from "./instruments.js";
import type { NamedInstrument } from "./names/names.js";

export interface Identified {
  readonly instrument: Instrument | null;
  readonly by: "user" | "name" | "sound";
  /** Whether the instrument is more than a guess. What only the sound says never is. */
  readonly sure: boolean;
  /** What else it may be, where that would belong in the center. It is held there. */
  readonly mayBe?: "lead-vocal" | "bass" | "drums";
}

/** A track before the voices have been given their roles. */
export interface Guess extends Pick<Identified, "by" | "sure"> {
  readonly instrument?: NamedInstrument;
}

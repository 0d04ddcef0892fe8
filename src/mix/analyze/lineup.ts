import type { LineupOptions } from "../../lineup/corrections.js";
import { findLineup, type Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "./analyze.js";

/** Who is playing in a song: each track's instrument, and which tracks belong together. It reads no audio. */
export function lineupOf({ evidence }: Analysis, options: LineupOptions = {}): Lineup {
  return findLineup(evidence, options);
}

import type { LineupOptions } from "../../lineup/corrections.js";
import { findLineup, type Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "./analyze.js";
import { listenerTo } from "./listener.js";

/** Who is playing in a song: each track's instrument, and which tracks belong together. It reads no audio. */
export function lineupOf(analysis: Analysis, options: LineupOptions = {}): Lineup {
  return findLineup(analysis.evidence, listenerTo(analysis), options);
}

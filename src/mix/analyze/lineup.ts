import { LastResults } from "../../core/memo.js";
import { checkCorrections, type LineupOptions } from "../../lineup/corrections.js";
import { findLineup, type Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "./analyze.js";
import { listenerTo } from "./listener.js";

const lineups = new LastResults<Analysis, Lineup>();

/** Who is playing in a song: each track's instrument, and which tracks belong together. It reads no audio. */
export function lineupOf(analysis: Analysis, options: LineupOptions = {}): Lineup {
  const { evidence } = analysis;
  const { instruments, parts } = checkCorrections(evidence.tracks, options);
  return lineups.get(analysis, [[...instruments], parts], () => findLineup(evidence, listenerTo(analysis), options));
}

// The tracks of an ensemble that the search does not place: main microphones, speakers, returns, and whoever is alone.
import { LastResults } from "../../core/memo.js";
import type { Position } from "../../core/units.js";
import { decibelsToPower, quantile, sum } from "../../dsp/math.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../analyze/analyze.js";
import { levelsOf } from "../analyze/features.js";
import { panRangeOf } from "./pan-range.js";

/** A return follows its feeder if it can be turned this far to both sides. */
const NARROW_RETURN: Position = 0.6;
/** The others are silent while they are this far under their loud passages. */
const SILENT = decibelsToPower(-20);
/** A track is heard alone if this share of its energy falls in their silence. */
const ALONE = 0.75;

/** Where the ensemble holds a track, and why. */
export function holdInEnsemble({ ensemble, pairs }: Lineup, track: number, width: Position) {
  const main = ensemble.mains.find((main) => main.track === track);
  if (main) {
    const which = ["the left main microphone", "a main microphone; left as recorded", "the right main microphone"];
    return { fixed: main.side * width + 0, reason: which[main.side + 1], isMain: true };
  }
  if (ensemble.speakers.includes(track) && !(ensemble.isTalk && ensemble.speakers.length > 1))
    return { fixed: 0, reason: "someone who talks" };
  const isSide = pairs.some((pair) => pair.kind === "sides" && pair.tracks.includes(track));
  const isReturn = ensemble.returns.some((one) => one.track === track) && !isSide;
  return isReturn ? { fixed: 0, reason: "an effect's return; left as recorded" } : undefined;
}

/** Each return that moves with its feeder, and that feeder. A wide one cannot be turned, and would hold its feeder back. */
export function followersOf({ tracks }: Analysis, { ensemble, pairs, sources }: Lineup): [number, number][] {
  return ensemble.returns.flatMap(({ track, feeder }): [number, number][] => {
    const [left, right] = panRangeOf(tracks[track], 1);
    const isSingle =
      sources.some((source) => String(source) === String(track)) && !pairs.some((pair) => pair.tracks.includes(track));
    return feeder !== undefined && isSingle && Math.min(-left, right) > NARROW_RETURN ? [[track, feeder]] : [];
  });
}

const sliceLevels = new LastResults<Analysis, Float64Array[]>();

/** Whether a source with no partner sounds mostly while all else is silent. Off center, it would be all that leans. */
export function isHeardAlone(analysis: Analysis, { pairs, stacks, toms }: Lineup, source: readonly number[]): boolean {
  const partnered = [...pairs.flatMap((pair) => pair.tracks), ...stacks.flat(), ...toms];
  if (source.some((track) => partnered.includes(track))) return false;
  const levels = sliceLevels.get(analysis, [], () => analysis.tracks.map((track) => levelsOf(track.slices.energy)));
  const [own, others] = [levels[source[0]], levels.filter((_, track) => !source.includes(track))];
  const rest = own.map((_, slice) => others.reduce((total, other) => total + other[slice], 0));
  const silence = SILENT * quantile(rest, 0.95);
  return sum(own.filter((_, slice) => rest[slice] < silence)) > ALONE * sum(own);
}

// Decides who makes room for whom. It goes with any method, since the cut does not depend on positions.
import { matchTracks, type TrackName } from "../../audio/tracks/track-names.js";
import { checkNumber, invalidOption } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Decibels } from "../../core/units.js";
import { isInKit } from "../../lineup/instruments.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../analyze/analyze.js";
import { gateFor } from "../analyze/lead-gate.js";
import { DEFAULT_UNMASK_DEPTH, UNMASK_DEPTH_RANGE } from "../plan/settings.js";
import type { UnmaskPlan } from "../plan/unmask-plan.js";

export interface UnmaskOptions {
  /** Lowers the other tracks where they hide the lead vocal or, given a track's name, the part that it belongs to. */
  readonly unmask?: boolean | string;
  /** The deepest cut, from 0 to 12 dB; 6 by default. */
  readonly unmaskDepth?: Decibels;
}

/** Refuses what it can before the analysis. Gives the depth, and the tracks that `unmask` names. */
export function checkUnmask(tracks: readonly TrackName[], { unmask, unmaskDepth }: UnmaskOptions) {
  if (unmask === undefined && unmaskDepth !== undefined) {
    throw new PanweaveError("invalid-option", "The depth of unmasking is set, but unmask is not: add --unmask.");
  }
  if (unmask !== undefined && typeof unmask !== "boolean" && typeof unmask !== "string") {
    throw invalidOption("unmask", "true, false or a track's name", unmask);
  }
  return {
    depth: checkNumber("unmaskDepth", unmaskDepth ?? DEFAULT_UNMASK_DEPTH, UNMASK_DEPTH_RANGE),
    named: typeof unmask === "string" ? matchTracks(tracks, unmask) : undefined,
  };
}

/** The plan's `unmask`, if `options` ask for one. */
export function planUnmask(
  analysis: Analysis,
  lineup: Lineup,
  gains: readonly Decibels[],
  options: UnmaskOptions,
): UnmaskPlan | undefined {
  const { depth, named } = checkUnmask(analysis.tracks, options);
  if (!options.unmask) return undefined;
  const namesOf = (tracks: readonly number[]): string[] => tracks.map((track) => analysis.tracks[track].name);
  const lead = named ? withTheirOwn(lineup, named) : lineup.lead;
  if (lead.length === 0) {
    const choice = `Name the track to make room for, as in --unmask NAME. The tracks are: ${namesOf([...gains.keys()]).join(", ")}.`;
    throw new PanweaveError("invalid-option", `No track is known to be the lead vocal. ${choice}`);
  }
  const parts = lineup.parts.filter(({ tracks }) => !lead.includes(tracks[0])).map(({ tracks }) => namesOf(tracks));
  const drums = lineup.tracks.flatMap(({ instrument }, track) =>
    (isInKit(instrument) || instrument === "percussion") && !lead.includes(track) ? [track] : [],
  );
  return { lead: namesOf(lead), depth, ...gateFor(analysis, lead, gains, drums), parts };
}

/** The named tracks with the rest of their parts, their doubles, and the other side of an L and R pair. */
function withTheirOwn({ tracks, parts, pairs, lead }: Lineup, named: readonly number[]): number[] {
  const twins = pairs.filter(({ kind }) => kind !== "alike").map((pair) => pair.tracks);
  const joined = (members: readonly number[], groups: readonly (readonly number[])[]): number[] => [
    ...members,
    ...groups.filter((group) => group.some((track) => members.includes(track))).flat(),
  ];
  const inParts = parts.map((part) => part.tracks);
  const all = [inParts, [lead, ...twins], inParts].reduce(joined, named);
  return [...tracks.keys()].filter((track) => all.includes(track));
}

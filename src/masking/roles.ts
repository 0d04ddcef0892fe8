import { isInKit } from "../lineup/instruments.js";
import type { Lineup } from "../lineup/lineup.js";

/** What a track is to the band, as far as masking and its remedies care. Tracks are given by index. */
export interface Role {
  /** Tracks of one part are never set against each other. */
  readonly part: string;
  /** What an engineer would put on one fader with it: its other microphones, its double, its stack. */
  readonly group: readonly number[];
  /** Its group, and for a lead vocal the doubles. They are meant to blend, so only a position may part them. */
  readonly blendsWith: readonly number[];
  /** Those, and the tracks that are panned opposite to it. */
  readonly stagedWith: readonly number[];
  /** The lead vocal is never turned down or cut for another. */
  readonly isLead: boolean;
  /** A bass or a kick. */
  readonly carriesLows: boolean;
}

/** `members`, and all the tracks of every set that holds one of them, in order. */
function widen(members: readonly number[], sets: readonly (readonly number[])[]): number[] {
  const touched = sets.filter((set) => set.some((track) => members.includes(track)));
  return [...new Set([members, ...touched].flat())].sort((a, b) => a - b);
}

export function rolesOf({ tracks, parts, sources, pairs, stacks, toms, lead }: Lineup): Role[] {
  // The drums of a kit are one part, and still each has its own fader.
  const players = parts.map((part) => part.tracks.filter((track) => !isInKit(tracks[track].instrument)));
  const withMicrophones = (members: readonly number[]): number[] => widen(widen(members, players), sources);
  const twins = [...pairs.filter(({ kind }) => kind !== "alike").map((pair) => pair.tracks), ...stacks];
  return tracks.map(({ part, instrument }, track) => {
    const group = withMicrophones(widen(withMicrophones([track]), twins));
    const blendsWith = widen(group, [lead]);
    return {
      part,
      group,
      blendsWith,
      stagedWith: withMicrophones(widen(blendsWith, [...pairs.map((pair) => pair.tracks), toms])),
      isLead: group.some((member) => tracks[member].instrument === "lead-vocal"),
      carriesLows: instrument === "bass" || instrument === "kick",
    };
  });
}

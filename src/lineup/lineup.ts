// Who is playing, and which tracks belong together. A multitrack holds microphones, and a listener hears parts.
import { distinctNames } from "../audio/tracks/file-names.js";
import { cast } from "./cast.js";
import { checkCorrections, type LineupOptions } from "./corrections.js";
import { type Ensemble, findEnsemble, findReturns, seatedIn } from "./ensemble/ensemble.js";
import type { Listener } from "./ensemble/mains.js";
import type { Evidence } from "./evidence.js";
import type { Identified } from "./identified.js";
import { type Instrument, isInKit } from "./instruments.js";
import { readNames } from "./names/names.js";
import { isVoice } from "./names/reading.js";
import { areNamedDoubles, findPairs, orderToms, type Pair } from "./pairs.js";
import { areOnePart, areOneSource, connect, findKit, findLeftAndRight, nameOfPart } from "./parts.js";

export interface LineupTrack extends Identified {
  readonly name: string;
  /** The name of its part. */
  readonly part: string;
}

/** What a listener hears as one: a kit, a bass's DI with its amp, or most often a single track. */
export interface Part {
  readonly name: string;
  readonly tracks: readonly number[];
}

/** Tracks are given by their indexes. */
export interface Lineup {
  readonly tracks: readonly LineupTrack[];
  /** Every track is in one. */
  readonly parts: readonly Part[];
  /** The microphones on each source, which move as one. Every track is in one. */
  readonly sources: readonly (readonly number[])[];
  readonly pairs: readonly Pair[];
  /** Backing vocals, or a section, that fan out: the first track of each source. */
  readonly stacks: readonly (readonly number[])[];
  /** The first track of each tom, from high to low. */
  readonly toms: readonly number[];
  /** The lead vocal, with its microphones and its doubles. */
  readonly lead: readonly number[];
  /** @internal */
  readonly ensemble: Ensemble;
}

const STACKED: readonly Instrument[] = ["backing-vocal", "vocal-double"];

export function findLineup(evidence: Evidence, listener: Listener, options: LineupOptions = {}): Lineup {
  const { tracks } = evidence;
  const { instruments: given, parts: told } = checkCorrections(tracks, options);
  const names = readNames(tracks);
  const { identified, mains } = cast(evidence, names, given, listener);
  const instruments = identified.map((track) => track.instrument);
  const known = { ...evidence, names, instruments };
  const returns = findReturns(known, listener);
  const isMain = (track: number): boolean => mains.some((main) => main.track === track);
  const isReturn = (track: number): boolean => returns.some((one) => one.track === track);

  const toldPartOf = (track: number): number => told.findLastIndex((part) => part.includes(track));
  /** Undefined where the user has said nothing of either. */
  const areToldOne = (a: number, b: number): boolean | undefined =>
    toldPartOf(a) < 0 && toldPartOf(b) < 0 ? undefined : toldPartOf(a) === toldPartOf(b);
  const sides = findLeftAndRight(known);
  const areSides = (a: number, b: number): boolean => sides.some((pair) => pair.includes(a) && pair.includes(b));
  const areOpposite = (a: number, b: number): boolean =>
    [0, 1].some((side) => sides.some((pair) => pair[side] === a) && sides.some((pair) => pair[1 - side] === b));
  const sources = connect(tracks.length, (a, b) => {
    if (areOpposite(a, b) || areToldOne(a, b) === false) return false;
    // Main microphones and returns hold the others' sound, and are still no second microphone on it.
    if (!areToldOne(a, b) && [a, b].some((track) => isMain(track) || isReturn(track))) return false;
    // The drums of a kit are one part, and still each has its own place.
    return (areToldOne(a, b) && !(isInKit(instruments[a]) && isInKit(instruments[b]))) || areOneSource(known, a, b);
  });
  const sourceOf = tracks.map((_, track) => sources.findIndex((source) => source.includes(track)));
  const firsts = sources.map(([track]) => track);
  const sideSources = sides
    .map((pair) => pair.map((track) => firsts[sourceOf[track]]) as [number, number])
    .filter(([left, right], index, all) => left !== right && all.findIndex(([other]) => other === left) === index)
    .filter(([left]) => !isMain(left));
  const doubled = firsts.filter((a) => firsts.some((b) => areNamedDoubles(names[a], names[b])));
  const ensemble = findEnsemble(known, { mains, returns }, firsts, [...sideSources.flat(), ...doubled], listener);
  // In a talk nobody backs anyone: each voice is in front in its turn.
  for (const track of ensemble.isTalk ? ensemble.speakers : []) {
    if (given.has(track) || names[track].role === "speaker" || !isVoice(instruments[track])) continue;
    instruments[track] = "lead-vocal";
    identified[track] = { instrument: "lead-vocal", by: identified[track].by, sure: identified[track].sure };
  }
  const seated = seatedIn(ensemble);
  const unseated = firsts.filter((track) => !seated.includes(track));
  const firstsOf = (kind: Instrument): number[] => unseated.filter((track) => instruments[track] === kind);

  // A single double stands behind the lead, as part of it. Two or more go to the sides.
  const [leads, doubles] = [firstsOf("lead-vocal"), firstsOf("vocal-double")];
  const behindLead = doubles.length === 1 && leads.length > 0 ? [leads[0], doubles[0]] : [];
  const kit = findKit(known).filter((track) => !isMain(track));
  const fed = returns.map(({ track, feeder }) => [track, feeder]);
  const together = [kit, behindLead, mains.map((main) => main.track), ...fed];
  const groups = connect(
    tracks.length,
    (a, b) =>
      areToldOne(a, b) ??
      (sourceOf[a] === sourceOf[b] ||
        together.some((group) => group.includes(a) && group.includes(b)) ||
        (!ensemble.speakers.includes(a) && areOnePart(known, a, b, areSides(a, b)))),
  );
  const partNames = distinctNames(
    groups.map((group) => {
      const dry = group.filter((track) => !isReturn(track));
      return group.length > 1 && group.every(isMain)
        ? "Main microphones"
        : nameOfPart(dry.length > 0 ? dry : group, known);
    }),
  );
  const parts = groups.map((group, index) => ({ name: partNames[index], tracks: group }));
  // Someone who talks between the songs is not their lead.
  const isLead = (track: number): boolean =>
    (instruments[track] === "lead-vocal" && !(leads.length > 0 && ensemble.speakers.includes(track))) ||
    (leads.length > 0 && instruments[track] === "vocal-double");
  return {
    tracks: tracks.map(({ name }, track) => ({
      name,
      ...identified[track],
      part: partNames[groups.findIndex((group) => group.includes(track))],
    })),
    parts,
    sources,
    pairs: findPairs(known, unseated, sideSources),
    stacks: STACKED.map(firstsOf).filter((stack) => stack.length > 1),
    toms: orderToms(known, firstsOf("tom")),
    lead: groups.filter((group) => group.some(isLead)).flat(),
    ensemble,
  };
}

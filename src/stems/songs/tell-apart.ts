// Whether two groups of files are two songs. To split one song drops real parts, so every doubt keeps them together.
import type { Seconds } from "../../core/units.js";
import { isNumber, splitWords } from "../../lineup/names/words.js";
import { areEquallyLong, type Candidate, familiesOf, type Role, repeatedRoles, repeatsLineUp } from "./candidate.js";
import type { Bond } from "./groupings.js";
import type { Listener } from "./listener.js";
import type { Recording } from "./recordings.js";

/** `doubtful` groups stay together, with a notice. */
export type Verdict = "apart" | "together" | "doubtful";

export interface Hearing {
  readonly bond: Bond;
  /** All the groups of the grouping. */
  readonly candidates: readonly Candidate[];
  readonly isOnTimeline: boolean;
  listen(): Listener;
}

/** A copy with effects on it may ring on for this long. */
const LONGEST_TAIL: Seconds = 10;
const MOST_LISTENED_TO = 6;
/**
 * On 14 s of two tracks against two, from 26 real songs, `timeKept` passed `likely` in nine of ten draws within a song
 * and in fewer than one of twenty between songs. Two stretches of one song passed `clearly` about once in eight.
 */
const IN_TIME = { likely: 5, clearly: 8 };

export async function tellApart(a: Candidate, b: Candidate, hearing: Hearing): Promise<Verdict> {
  if (a.isSection || b.isSection) return "together";
  if (a.roles.length === 1 || b.roles.length === 1) return areSoloTakes(a, b, hearing) ? "apart" : "together";
  if (!repeatsLineUp(a, b)) return tellLineUpsApart(a, b, hearing);

  const { bond, listen } = hearing;
  const repeated = repeatedRoles(a, b);
  const families = familiesOf(repeated.map(([role]) => role));
  const hasDrums = families.has("drums");
  const isBand = families.size >= (hasDrums ? 2 : 3);
  const isNameless = families.size === 0 && repeated.length >= 3;
  const endApart = a.isUniform && b.isUniform && !areEquallyLong(a, b);
  if (wereRecordedApart(a, b)) return "apart";
  // `Tom 1` and `Gtr 1` against `Tom 2` and `Gtr 2` are no takes while the kick plays along with both.
  if (!(isBand && endApart && repeated.length >= 3) && lacksOthers(a, b, hearing)) return "together";
  if (!(Math.abs(a.duration - b.duration) > LONGEST_TAIL) && (await areCopies(repeated, listen()))) return "together";
  if (endApart && (isBand || isNameless)) return "apart";

  const [first, second] = [a, b].map(sampleOf);
  if (await listen().takeTurns(first, second)) return "together";
  // Takes to a click keep time with each other, but nobody doubles a whole band.
  const isWholeBand = hasDrums && families.size >= (isTitled(bond) ? 3 : 4);
  const areCalledTakes = a.isTake && b.isTake && isTitled(bond);
  if ((isWholeBand && bond !== "ending") || (isBand && areCalledTakes)) return "apart";
  const isSameSize = a.roles.length === b.roles.length;
  const isInTime = (await listen().timeKept(first, second)) > IN_TIME[endApart && isSameSize ? "clearly" : "likely"];
  if (isInTime) return endApart && (bond === "take" || areCalledTakes) ? "doubtful" : "together";
  const isNumbered = [a, b].every(({ title }) => splitWords(title).some(isNumber));
  if (endApart || isBand || (isNameless && isNumbered) || areCalledTakes) return "apart";
  return isTitled(bond) ? "doubtful" : "together";
}

export function isTitled(bond: Bond): boolean {
  return bond === "folder" || bond === "title";
}

/** With other players in each, it takes a title, an end of its own, and a time of its own. */
async function tellLineUpsApart(a: Candidate, b: Candidate, { bond, listen }: Hearing): Promise<Verdict> {
  if (!isTitled(bond)) return "together";
  const [ours, theirs] = [a, b].map(({ roles }) => familiesOf(roles));
  const shared = [...ours].filter((family) => theirs.has(family));
  if (Math.min(ours.size, theirs.size) < 2 || !a.isUniform || !b.isUniform) return "together";
  if (wereRecordedApart(a, b)) return "apart";
  const areTwoBands = shared.length >= 3 && shared.includes("drums");
  if (areEquallyLong(a, b) && !areTwoBands) return "together";
  const [first, second] = [a, b].map(sampleOf);
  if (await listen().takeTurns(first, second)) return "together";
  if ((await listen().timeKept(first, second)) > IN_TIME.likely) return "together";
  return shared.length >= 2 || Math.min(a.roles.length, b.roles.length) >= 3 ? "apart" : "doubtful";
}

/** A folder of one file for each take, as a recorder with one pair of microphones fills it. */
function areSoloTakes(a: Candidate, b: Candidate, { candidates, isOnTimeline }: Hearing): boolean {
  const [{ track }] = a.roles;
  if (!candidates.every(({ roles }) => roles.length === 1 && roles[0].track === track)) return false;
  const isTake = ({ recordings: [{ name }] }: Candidate): boolean => /(?<!\p{L})take\s?\d/iu.test(name);
  return (
    (track !== "" && !isOnTimeline && wereRecordedApart(a, b)) || (isTake(a) && isTake(b) && !areEquallyLong(a, b))
  );
}

/** Whether one ends before the other begins, by their time references. */
function wereRecordedApart(a: Candidate, b: Candidate): boolean {
  if (a.stamp === undefined || b.stamp === undefined) return false;
  return a.stamp + a.duration <= b.stamp || b.stamp + b.duration <= a.stamp;
}

/** Whether files that repeat nobody's line-up hold an instrument that the two would then be without. */
function lacksOthers(a: Candidate, b: Candidate, { bond, candidates }: Hearing): boolean {
  const own = new Set([...a.roles, ...b.roles].map(({ instrument }) => instrument));
  const isOtherSong = (other: Candidate): boolean =>
    isTitled(bond) && !other.isSection && familiesOf(other.roles).size >= 3;
  return candidates.some(
    (other) =>
      other.roles.some(({ instrument }) => instrument && instrument !== "band" && !own.has(instrument)) &&
      !repeatsLineUp(a, other) &&
      !(isOtherSong(other) && ![a, b].some((one) => areEquallyLong(one, other)) && other.title !== ""),
  );
}

/** Programmed drums are the same in every take, so one pair that differs outweighs those that do not. */
async function areCopies(repeated: readonly (readonly [Role, Role])[], listener: Listener): Promise<boolean> {
  const pairs = new Map(repeated.map(([ours, theirs]) => [ours.recording, theirs.recording]));
  let [same, different] = [0, 0];
  for (const [ours, theirs] of [...pairs].slice(-MOST_LISTENED_TO).reverse()) {
    const isSame = await listener.isSamePerformance(ours, theirs);
    if (isSame) same++;
    else if (isSame === false && ++different > 1) return false;
  }
  return same > 2 * different;
}

/** Some of a group's files, evenly spread over it. */
function sampleOf({ recordings }: Candidate): Recording[] {
  const step = Math.ceil(recordings.length / MOST_LISTENED_TO);
  return recordings.filter((_, index) => index % step === 0);
}

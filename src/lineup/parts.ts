// Which tracks belong together: the microphones on one source, and the sources of one part.
import { type Evidence, haveSpill, soundLikeOneSource } from "./evidence.js";
import { type Instrument, isInKit } from "./instruments.js";
import type { NameReading } from "./names/names.js";
import { areLeftAndRight, isNumber } from "./names/words.js";
import { commonTitle } from "./titles.js";

/** The evidence, with each track's name read and its instrument settled. */
export interface Known extends Evidence {
  readonly names: readonly NameReading[];
  readonly instruments: readonly (Instrument | null)[];
}

/** Two toms, or tracks named as different instruments, are one source only above this coherence. */
const COPY = 0.85;
/** There is mostly one of each in a song, so their microphones belong together however they are numbered. */
const SINGLE: readonly (Instrument | null)[] = ["kick", "snare", "bass", "hi-hat"];
/** An L and an R file of these instruments are most often two performances, and not one in stereo. */
const DOUBLED: readonly (Instrument | null)[] = ["guitar", "backing-vocal", "vocal-double"];

/** The numbers below `count`, in the groups that `linked` joins them into. Groups and their members keep their order. */
export function connect(count: number, linked: (a: number, b: number) => boolean): number[][] {
  let labels = Array.from({ length: count }, (_, index) => index);
  for (let b = 0; b < count; b++) {
    for (let a = 0; a < b; a++) {
      const [kept, dropped] = [labels[a], labels[b]];
      if (kept !== dropped && linked(a, b)) labels = labels.map((label) => (label === dropped ? kept : label));
    }
  }
  return [...new Set(labels)].map((group) => labels.flatMap((label, index) => (label === group ? [index] : [])));
}

/** Each `[left, right]` of two tracks that are named so. */
export function findLeftAndRight({ names }: Known): [number, number][] {
  const pairs: [number, number][] = [];
  for (const [left, a] of names.entries()) {
    const paired = new Set(pairs.flat());
    const right = names.findIndex((b, track) => !paired.has(track) && areLeftAndRight(a.words, b.words));
    if (right >= 0 && !paired.has(left)) pairs.push([left, right]);
  }
  return pairs;
}

/** Panned apart, two microphones on one source would comb. Only an L and an R file are meant to be. */
export function areOneSource({ names, instruments, likeness }: Known, a: number, b: number): boolean {
  const [first, second] = [names[a], names[b]];
  const instrument = instruments[a];
  const isNamedAlike =
    instrument === instruments[b] && first.player === second.player && first.namesDouble === second.namesDouble;
  const isNumberedAlike = first.number === second.number || SINGLE.includes(instrument);
  if (isNamedAlike && isNumberedAlike && instrument !== null && (first.namesMicrophone || second.namesMicrophone)) {
    if (instrument !== "room" && instrument !== "overheads" && !areTwoTakes(first, second)) return true;
  }
  const differ = first.instrument && second.instrument && (instrument !== instruments[b] || instrument === "tom");
  return soundLikeOneSource(likeness[a][b]) && (!differ || likeness[a][b].coherence > COPY);
}

/** `Gtr Amp_01` and `Gtr Amp_01.1` name one microphone twice. */
function areTwoTakes(a: NameReading, b: NameReading): boolean {
  const [first, second] = [a, b].map(({ words }) => words.filter((word) => !isNumber(word)).join());
  return first === second && !/\b(mic|mike|sm|md|[umcre])\b/.test(first);
}

/** Whether two sources are one instrument or one player's, apart from the kit. */
export function areOnePart(
  { names, instruments, likeness }: Known,
  a: number,
  b: number,
  isStereoPair: boolean,
): boolean {
  if (isStereoPair) return !DOUBLED.includes(instruments[a]) || likeness[a][b].coherence > 0.2;
  return instruments[a] === "lead-vocal" && instruments[b] === "lead-vocal" && names[a].player === names[b].player;
}

/** The tracks of an acoustic kit. Drums that no microphone hears together are samples, and each is a part of its own. */
export function findKit({ names, instruments, likeness }: Known): number[] {
  const isHall = (track: number): boolean => instruments[track] === "room" && names[track].role !== undefined;
  const drums = [...instruments.keys()].filter((track) => isInKit(instruments[track]) && !isHall(track));
  const pieces = drums.filter((track) => instruments[track] !== "drums");
  const hasAmbience = pieces.some((track) => ["tom", "overheads", "room"].includes(instruments[track] ?? ""));
  const spillsInto = (a: number, others: readonly number[]): boolean =>
    others.some((b) => instruments[a] !== instruments[b] && haveSpill(likeness[a][b]));
  const isAcoustic = hasAmbience || pieces.some((track) => instruments[track] === "snare" && spillsInto(track, pieces));
  return isAcoustic ? drums.filter((track) => pieces.includes(track) || spillsInto(track, pieces)) : [];
}

/** A track's own name, `Drums`, or what the names of several have in common. */
export function nameOfPart(group: readonly number[], { tracks, instruments }: Known): string {
  if (group.length === 1) return tracks[group[0]].name;
  const kinds = new Set(group.map((track) => instruments[track]));
  if (kinds.size > 1 && [...kinds].some(isInKit)) return "Drums";
  return commonTitle(group.map((track) => tracks[track])) ?? tracks[group[0]].name;
}

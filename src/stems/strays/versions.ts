// What the names and formats of two tracks say about whether they are versions of one recording, and which is better.
import { baseNameOf, folderOf } from "../../core/paths.js";
import { COPY, DRY, says, WET } from "../../lineup/names/file-words.js";
import { areLeftAndRight, identityOf, isNumber, splitWords } from "../../lineup/names/words.js";
import type { FiledTrack } from "./stray.js";

const LOSSY = /\.(mp[23]|og[ga]|opus|m4[abr]|aac|wma|amr|ac3|mogg)$/i;

export function isLossy({ stem }: FiledTrack): boolean {
  return stem.header.codec === "pcm" ? LOSSY.test(stem.path) : stem.header.codec !== "flac";
}

/** The file's name without what marks a version: `Guitar (1)`, `Guitar copy 2`, `Guitar -12dB` and `Guitar Wet` are one. */
export function stemOfName({ stem, name }: FiledTrack): string {
  const words = splitWords(baseNameOf(stem.path).replace(/\s?\(\d+\)$/, ""));
  const isMark = (word = ""): boolean => [COPY, DRY, WET].some((kind) => kind.test(word));
  const isPartOfMark = (word: string, at: number): boolean =>
    (isNumber(word) &&
      (/^(copy|mp)$/.test(words[at - 1] ?? "") || /^(db|d|bit|k|khz|kbps)$/.test(words[at + 1] ?? ""))) ||
    (word === "no" && isMark(words[at + 1])) ||
    ["d b"].some((pair) => [`${word} ${words[at + 1]}`, `${words[at - 1]} ${word}`].includes(pair));
  const channel = stem.header.format.channelCount > 2 ? /\d+(?=( \(\d+\))?$)/.exec(name)?.[0] : undefined;
  return [...words.filter((word, at) => !isMark(word) && !isPartOfMark(word, at)), channel ?? ""].join(" ");
}

export interface Relation {
  /** Whether their names are one but for the marks of a version. */
  readonly areNamesakes: boolean;
  /** Whether the names tell them apart as microphones: `Close/Guitar` and `Room/Guitar`. */
  readonly areMicrophones: boolean;
  /** Whether they are named as the left and the right of something. Alike as they may be, each has its place. */
  readonly areSides: boolean;
  /** 1 where the names say that the first has effects on it and the second none, -1 for the reverse, or else 0. */
  readonly wetness: number;
  /** The same for all pairs between two folders, or between two endings. */
  readonly set: string;
}

export function relationOf(a: FiledTrack, b: FiledTrack): Relation {
  const [first, second] = [a, b].map(({ stem }) => splitWords(`${folderOf(stem.path)}/${baseNameOf(stem.path)}`));
  const own = [without(first, second), without(second, first)];
  const [ours, theirs] = own.map((words) =>
    says(words, DRY) || (words.includes("no") && says(words, WET)) ? -1 : +says(words, WET),
  );
  return {
    areNamesakes: stemOfName(a) === stemOfName(b),
    areMicrophones: own.some((words) => identityOf(words.filter((word) => !DRY.test(word))).namesMicrophone),
    areSides:
      areLeftAndRight(splitWords(a.name), splitWords(b.name)) ||
      areLeftAndRight(splitWords(b.name), splitWords(a.name)),
    wetness: Math.sign(ours - theirs),
    set: own
      .map((words) => words.join(" "))
      .sort()
      .join("/"),
  };
}

function without(words: readonly string[], others: readonly string[]): string[] {
  const left = [...others];
  return words.filter((word) => !left.includes(word) || !left.splice(left.indexOf(word), 1));
}

/** Above 0 where the first is the better of two copies: the longer, the lossless, the unclipped, the finer, the louder. */
export function compareQuality(a: FiledTrack, b: FiledTrack, clipped: readonly number[], energies: readonly number[]) {
  const [first, second] = [a, b].map(({ stem: { header } }) => ({ bytesPerSample: 3, ...header.format }));
  const beyond = (difference: number, margin: number): number => (Math.abs(difference) > margin ? difference : 0);
  const marksOf = ({ stem }: FiledTrack): number => splitWords(stem.path).length;
  return (
    beyond(a.audio.length - b.audio.length, a.audio.sampleRate / 2) ||
    +isLossy(b) - +isLossy(a) ||
    beyond(clipped[1] - clipped[0], 16) ||
    a.audio.channelCount - b.audio.channelCount ||
    first.sampleRate - second.sampleRate ||
    (isLossy(a) ? beyond(Math.log(a.stem.source.size / b.stem.source.size), 0.1) : 0) ||
    first.bytesPerSample - second.bytesPerSample ||
    beyond(Math.log(energies[0] / energies[1]), 0.2) ||
    marksOf(b) - marksOf(a)
  );
}

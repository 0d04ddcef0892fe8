// The rows in which a choir, a quartet, a horn section or an orchestra sits.
import { sectionOf } from "../names/choir.js";
import type { NameReading } from "../names/names.js";
import { textOf } from "../names/reading.js";
import { lookUp } from "../names/vocabulary/pattern.js";
import { REGISTERS } from "../names/vocabulary/registers.js";
import type { Known } from "../parts.js";

/** The first track of each player, from the highest to the lowest. */
export type Row = readonly number[];

/** Woodwinds and brass share a row up to this many, as a wind quintet or a band's horns do. An orchestra has one for each. */
const MOST_WINDS_IN_A_ROW = 6;
/** Two horns in a band go wherever there is room. */
const FEWEST_IN_A_BAND = 3;

/** Undefined for a track that is not named as one string or wind instrument, as a stem called `Strings` is not. */
export function registerOf({ names, instruments }: Known, track: number): number | undefined {
  const isSeated = ["strings", "brass", "woodwind", "bass"].includes(instruments[track] ?? "");
  const text = textOf(names[track]);
  return isSeated && !/\b(?:horns|synth?)\b/.test(text) ? lookUp(REGISTERS, text) : undefined;
}

const ORDINALS = [
  /\b(?:i|1 st|first|primo|erste)\b/,
  /\b(?:ii|2 nd|second|secondo|zweite)\b/,
  /\b(?:iii|3 rd|third)\b/,
  /\b(?:iv|4 th|fourth)\b/,
];

/** 2 for `Violin 2`, `Violin II` and `2nd Violin`. */
function chairOf(name: NameReading): number {
  return ORDINALS.findIndex((pattern) => pattern.test(textOf(name))) + 1 || (name.number ?? 0);
}

/** `open` holds the first track of each source that has no place yet. */
export function findRows(known: Known, open: readonly number[], hasKit: boolean): Row[] {
  const { names, instruments, tracks } = known;
  const isBand = hasKit || instruments.includes("guitar") || instruments.includes("synth");
  const inOrder = (row: readonly number[], rankOf: (track: number) => number | undefined): Row =>
    row.toSorted(
      (a, b) =>
        (rankOf(a) ?? Number.MAX_VALUE) - (rankOf(b) ?? Number.MAX_VALUE) ||
        chairOf(names[a]) - chairOf(names[b]) ||
        tracks[b].peak - tracks[a].peak,
    );
  const playing = (kind: string): number[] =>
    open.filter((track) => instruments[track] === kind && registerOf(known, track) !== undefined);
  const [strings, woodwinds, brass] = ["strings", "woodwind", "brass"].map(playing);
  // In a band the bass holds the center. Among strings it is the last in the row.
  const basses = isBand || strings.length < 2 ? [] : open.filter((track) => instruments[track] === "bass");
  const winds = woodwinds.length + brass.length > MOST_WINDS_IN_A_ROW ? [woodwinds, brass] : [[...woodwinds, ...brass]];
  const choir = open.filter((track) => names[track].role === "section" && instruments[track] === "backing-vocal");
  const sections = [[...strings, ...basses], ...winds].filter((row) => row.length >= (isBand ? FEWEST_IN_A_BAND : 2));
  return [
    ...(choir.length > 1 ? [inOrder(choir, (track) => sectionOf(names[track]))] : []),
    ...sections.map((row) => inOrder(row, (track) => registerOf(known, track))),
  ];
}

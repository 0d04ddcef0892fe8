// Who stands opposite whom, and in what order the toms run.
import { soundLikeDoubles } from "./evidence.js";
import type { Instrument } from "./instruments.js";
import type { Identity } from "./names/words.js";
import type { Known } from "./parts.js";
import { soundsStruck } from "./sound/sound.js";

/** Two sources that go to opposite sides, each by its first track. */
export interface Pair {
  readonly tracks: readonly [number, number];
  /** `sides` are an L and an R file, in that order. `alike` are two of a kind, such as a rhythm and a lead guitar. */
  readonly kind: "sides" | "doubles" | "alike";
}

/** These are doubled, or come in twos. A track of unknown kind may be one of them. */
// biome-ignore format: a short list
const PAIRED: readonly (Instrument | null)[] = [
  "guitar", "keys", "synth", "strings", "brass", "woodwind", "backing-vocal", "vocal-double", null,
];
/** Two tracks that play together less than this are no pair: set opposite, they would make the mix lean by turns. */
const LEAST_TOGETHER = 0.2;

/** The pairs in `sides`, and then the likeliest pairs among the other sources. `sources` holds the first track of each. */
export function findPairs(known: Known, sources: readonly number[], sides: readonly [number, number][]): Pair[] {
  const pairs = sides.map((tracks): Pair => ({ tracks, kind: "sides" }));
  const open = sources.filter((track) => PAIRED.includes(known.instruments[track]) && known.tracks[track].power > 0);
  const candidates = open.flatMap((b, index) => open.slice(0, index).flatMap((a) => weigh(known, a, b) ?? []));
  for (const { tracks, kind } of candidates.sort((a, b) => b.weight - a.weight)) {
    if (!pairs.some((pair) => pair.tracks.some((track) => tracks.includes(track)))) pairs.push({ tracks, kind });
  }
  return pairs;
}

/** `Trumpet 1` and `Trumpet 1 Dbl`. */
export function areNamedDoubles(a: Identity, b: Identity): boolean {
  return a.player === b.player && a.number === b.number && a.namesDouble !== b.namesDouble;
}

function weigh(
  { names, instruments, likeness, tracks }: Known,
  a: number,
  b: number,
): (Pair & { weight: number }) | undefined {
  const [first, second, alike] = [names[a], names[b], likeness[a][b]];
  const instrument = instruments[a];
  if (instrument !== instruments[b]) return undefined;
  const isNamedAlike = instrument !== null && first.player === second.player;
  const isNamedDouble = instrument !== null && areNamedDoubles(first, second);
  const isHeardDouble =
    soundLikeDoubles(alike) && !(instrument === null && [a, b].some((track) => soundsStruck(tracks[track])));
  // Takes are numbered 1 and 2, then 3 and 4.
  const areNeighbors = isNamedAlike && Math.ceil((first.number ?? 1) / 2) === Math.ceil((second.number ?? 1) / 2);
  const weight =
    alike.notes + alike.timbre + 0.5 * alike.together + 0.2 * Number(isNamedAlike) + 0.15 * Number(areNeighbors);
  if (isNamedDouble || isHeardDouble || instrument === "vocal-double") {
    return { tracks: [a, b], kind: "doubles", weight: weight + 1 + Number(isNamedDouble) };
  }
  const isOfAKind = isNamedAlike || instrument === "guitar" || instrument === "backing-vocal";
  return isOfAKind && alike.together > LEAST_TOGETHER ? { tracks: [a, b], kind: "alike", weight } : undefined;
}

const TOM_SIZES = [
  /\b(hi|high|small|hitom)\b/,
  /\b(rack|racktom)\b/,
  /\b(mid|middle|med|midtom)\b/,
  /\b(low?|big|lowtom)\b/,
  /\b(floor|flr?|ft?|floortom)\b/,
];

/** From high to low: by their names, and by their pitch where the names do not tell. */
export function orderToms({ names, tracks }: Known, toms: readonly number[]): number[] {
  const sizeOf = (track: number): number => {
    const size = TOM_SIZES.findLastIndex((pattern) => pattern.test(names[track].words.join(" ")));
    return size < 0 ? 1 : size;
  };
  const numberOf = (track: number): number => (names[track].instrument === "tom" ? (names[track].number ?? 0) : 0);
  return toms.toSorted((a, b) => sizeOf(a) - sizeOf(b) || numberOf(a) - numberOf(b) || tracks[b].peak - tracks[a].peak);
}

// The main microphones of an acoustic recording: the picture that the spot microphones only add to.
import type { Position, Seconds } from "../../core/units.js";
import { sideNamed } from "../names/context.js";
import { textOf } from "../names/reading.js";
import type { Known } from "../parts.js";

export interface MainMicrophone {
  readonly track: number;
  /** -1 for the left one and 1 for the right. 0 for a center one, and for a stereo file. */
  readonly side: number;
  /** An outrigger or a second pair is not asked where the players are. */
  readonly isExtra?: boolean;
}

/** What the lineup asks of the audio for some songs only, since it is too slow to measure for all tracks. */
export interface Listener {
  isStereo(track: number): boolean;
  /** Where the main microphones hear a track's direct sound, and how much later. Undefined if they do not. */
  hear(mains: readonly MainMicrophone[], track: number): { position: Position; delay: Seconds } | undefined;
  /** Which of `candidates` an effect's return is made of, if it is of one. */
  feederOf(track: number, candidates: readonly number[]): number | undefined;
}

/** Sound takes this long to travel half a meter. What arrives sooner was mixed, and not picked up from afar. */
const LEAST_DELAY: Seconds = 0.0015;
/** Below this coherence, a track is not worth testing as a spot. */
const LEAST_COHERENCE = 0.01;

/** Those that are named so. Without a kit, also a room or an unnamed stereo track that hears two players from afar. */
export function findMains(known: Known, hasKit: boolean, isTold: (track: number) => boolean, listener: Listener) {
  const { names, instruments, likeness, tracks } = known;
  const all = [...tracks.keys()].filter((track) => tracks[track].power > 0);
  const named = all.filter((track) => names[track].role === "main" && instruments[track] === "room");
  if (named.length > 0) return asMains(known, named, listener);
  if (hasKit) return [];
  const rooms = all.filter((track) => instruments[track] === "room" && names[track].role !== "audience");
  const unnamed = all.filter((track) => !names[track].instrument && !isTold(track) && listener.isStereo(track));
  const hearsPlayers = (mains: readonly MainMicrophone[]): boolean => {
    const near = all.filter((track) =>
      mains.every((main) => main.track !== track && likeness[main.track][track].coherence > LEAST_COHERENCE),
    );
    return (
      near.length > 1 && near.filter((track) => (listener.hear(mains, track)?.delay ?? 0) > LEAST_DELAY).length > 1
    );
  };
  const candidates = [rooms, ...unnamed.map((track) => [track])].map((group) => asMains(known, group, listener));
  return candidates.find((mains) => mains.length > 0 && hearsPlayers(mains)) ?? [];
}

function asMains({ names }: Known, group: readonly number[], { isStereo }: Listener): MainMicrophone[] {
  const monos = group.filter((track) => !isStereo(track));
  const named = monos.map((track) => sideNamed(names[track].words));
  // `ORTF 1` and `ORTF 2` are left and right, as a recorder's inputs are.
  const areNumbered = monos.length === 2 && named.every((side) => side === undefined);
  const sides = areNumbered ? [-1, 1] : named.includes(-1) && named.includes(1) ? named : [];
  const mains = group.map((track) => ({ track, side: sides[monos.indexOf(track)] ?? 0 }));
  const isWide = (track: number): boolean => /outrig|flank|wide/.test(textOf(names[track]));
  const { track: first } =
    mains.find(({ track, side }) => !isWide(track) && (side || isStereo(track))) ?? mains[0] ?? {};
  const arrayOf = (track: number): string =>
    isStereo(track)
      ? String(track)
      : names[track].words.filter((word) => /\D/.test(word) && sideNamed([word]) === undefined).join();
  return mains.map((main) => ({ ...main, isExtra: arrayOf(main.track) !== arrayOf(first) }));
}

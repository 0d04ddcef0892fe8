import { type PerTrack, valuesByTrack } from "../audio/tracks/per-track.js";
import { namedTracks, nameKey, type TrackName } from "../audio/tracks/track-names.js";
import { checkChoice, invalidOption } from "../core/checks.js";
import { INSTRUMENTS, type Instrument } from "./instruments.js";

/** Corrections to what panweave makes of the tracks. They are named in any letter case, or by a glob. */
export interface LineupOptions {
  /** What a track is, where its name or its sound misleads. */
  readonly instrument?: PerTrack<Instrument>;
  /** Lists of tracks that are each one instrument. A list of one takes that track out of its part. */
  readonly part?: readonly (readonly string[])[];
}

/** Throws, with the right names or kinds, if a correction has a wrong one. */
export function checkCorrections(tracks: readonly TrackName[], { instrument, part = [] }: LineupOptions) {
  if (!Array.isArray(part) || !part.every(Array.isArray)) throw invalidOption("part", "a list of lists of names", part);
  // The command splits its list at commas, which a track's name may hold too.
  const asGiven = (names: readonly string[]): readonly string[] => {
    const isTrack = (name: string): boolean => tracks.some((track) => nameKey(track.name) === nameKey(name));
    const end = names.findLastIndex((_, last) => last === 0 || isTrack(names.slice(0, last + 1).join(","))) + 1;
    return end === 0 ? [] : [end === 1 ? names[0] : names.slice(0, end).join(","), ...asGiven(names.slice(end))];
  };
  return {
    instruments: valuesByTrack(tracks, "instrument", instrument, checkInstrument),
    parts: part.map((names) => [...namedTracks(tracks, "part", asGiven(names))]),
  };
}

/** Takes `lead vocal` and `hihat` too. */
export function checkInstrument(name: string, value: unknown): Instrument {
  const letters = (text: unknown): string => String(text).toLowerCase().replace(/[ _-]/g, "");
  return INSTRUMENTS.find((kind) => letters(kind) === letters(value)) ?? checkChoice(name, value, INSTRUMENTS);
}

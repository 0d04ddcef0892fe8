// Which of a folder's songs is opened: the one that was asked for, the one that a plan was made for, or the largest.
import { entryIn, filesIn, type PlannedTracks } from "../../audio/tracks/planned.js";
import { findTracks, nameKey } from "../../audio/tracks/track-names.js";
import { invalidOption } from "../../core/checks.js";
import { type Notice, PanweaveError } from "../../core/errors.js";
import { isNumber, splitWords } from "../../lineup/names/words.js";
import { layOutTracks, type Stem, type TrackLayout } from "../files/layout.js";
import type { StemOptions } from "../stem-file.js";
import type { FoundSong } from "./find-songs.js";

export interface SongChoice {
  readonly song: FoundSong;
  /** The song's own, and those of other songs that were asked for. */
  readonly stems: readonly Stem[];
  /** Set where the options speak of other songs' tracks. Tracks then have the names that tell them apart in the folder. */
  readonly namedAmong?: readonly Stem[];
  readonly notices: readonly Notice[];
}

export function chooseSong(songs: readonly FoundSong[], all: readonly Stem[], options: StemOptions): SongChoice {
  const { plan } = options;
  if (songs.length === 1) {
    const [song] = options.song === undefined ? songs : [songNamed(songs, options.song)];
    return { song, stems: song.stems, notices: song.notices };
  }
  const asked = options.song ?? plan?.song;
  const whole = layOutTracks(all);
  const stemsOf = (patterns: readonly string[]): Set<Stem> =>
    new Set(patterns.flatMap((pattern) => findTracks(whole, pattern)).flatMap((track) => whole[track].stems));
  const [exclude, include, mono] = [options.exclude, options.include, options.mono].map((list) =>
    [list ?? []].flat().filter((pattern) => typeof pattern === "string"),
  );
  const excluded = stemsOf(exclude);
  const open = songs.filter(({ stems }) => stems.some((stem) => !excluded.has(stem)));
  const planned = plan && asked === undefined ? plannedStems(whole, plan) : undefined;

  const countPlanned = ({ stems }: FoundSong): number =>
    planned ? stems.filter((stem) => planned.has(stem)).length : +!!(plan && plannedStems(layOutTracks(stems), plan));
  const [largest] = (open.length > 0 ? open : songs).toSorted(
    (a, b) => countPlanned(b) - countPlanned(a) || b.size - a.size,
  );
  const song = asked === undefined ? largest : songNamed(songs, asked);

  const own = layOutTracks(song.stems);
  const reachesOut = (pattern: string): boolean => findTracks(own, pattern).length === 0 && stemsOf([pattern]).size > 0;
  const added = stemsOf(include.filter((pattern) => reachesOut(pattern) || (pattern === "*" && asked === undefined)));
  const taken = new Set([...song.stems, ...added, ...(planned ?? [])]);
  const isAmongAll = planned || added.size > 0 || [...exclude, ...mono].some(reachesOut);
  const others = open.filter(({ stems }) => stems.some((stem) => !taken.has(stem) && !excluded.has(stem)));
  const message =
    `Took "${song.name}", one of ${songs.length} songs or takes here, and left out ${quoted(others)}. ` +
    "--song NAME chooses, and mix --each mixes them all.";
  return {
    song,
    stems: all.filter((stem) => taken.has(stem)),
    namedAmong: isAmongAll ? all : undefined,
    notices: [
      ...(asked === undefined && others.length > 0 ? [{ code: "several-songs", message }] : []),
      ...song.notices,
    ],
  };
}

/** The files of a plan's tracks, if all of them are among `layouts`. */
function plannedStems(layouts: readonly TrackLayout[], plan: PlannedTracks): Set<Stem> | undefined {
  const names = filesIn(plan).map((name) => ({ name }));
  const found = layouts.filter(({ name }) => entryIn({ tracks: names }, name));
  return found.length === names.length ? new Set(found.flatMap(({ stems }) => stems)) : undefined;
}

/** By its name or a glob, or else by some of its words: `2` finds `Take 02`. */
function songNamed(songs: readonly FoundSong[], name: string): FoundSong {
  if (typeof name !== "string" || nameKey(name) === "") throw invalidOption("song", "a name", name);
  const named = findTracks(songs, name).map((index) => songs[index]);
  const matches = named.length > 0 ? named : songs.filter((song) => holdsWords(song.name, name));
  if (matches.length === 1) return matches[0];
  const message =
    matches.length > 1
      ? `"${name}" fits several songs: ${quoted(matches)}. Give one's whole name.`
      : `No song is named "${name}". ${songs.length > 1 ? "The songs are" : "There is only"} ${quoted(songs)}.`;
  throw new PanweaveError("invalid-option", message);
}

/** Whether `text` has the words of `part` in a row, in any letter case and with any zeros before a number. */
export function holdsWords(text: string, part: string): boolean {
  const [whole, piece] = [text, part].map((one) =>
    splitWords(one)
      .map((word) => (isNumber(word) ? word.replace(/^0+(?=.)/, "") : word))
      .join(" "),
  );
  return piece !== "" && ` ${whole} `.includes(` ${piece} `);
}

function quoted(songs: readonly FoundSong[]): string {
  return songs.map(({ name }) => `"${name}"`).join(", ");
}

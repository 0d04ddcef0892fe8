import type { LeftOutTrack, Song, Track } from "../../audio/tracks/song.js";
import type { Stem } from "../files/layout.js";

/** A track that does not belong in the song, or that may not. */
export interface Stray {
  /** A doubtful track stays, with a notice. */
  readonly reason: Exclude<LeftOutTrack["reason"], "excluded"> | "doubtful";
  /** What it is, to follow its name in a sentence: `a click`. */
  readonly what: string;
  /** For a copy, the name of the better one. */
  readonly original?: string;
}

/** A track with the first of the files that it is read from. */
export interface FiledTrack extends Track {
  readonly stem: Stem;
}

export interface FiledSong extends Song {
  readonly tracks: readonly FiledTrack[];
}

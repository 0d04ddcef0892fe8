import { type Notice, PanweaveError } from "../../core/errors.js";
import type { Hertz, Samples, Seconds } from "../../core/units.js";
import { type Audio, createAudio } from "../audio.js";
import { checkTrackCount } from "../limits.js";
import { distinctNames } from "./file-names.js";

/** One mono or stereo stem. */
export interface Track {
  readonly name: string;
  /** A name from inside the file, such as an iXML track name or the title of a stream. */
  readonly label?: string;
  readonly audio: Audio;
  /** Set where a stereo file was taken as mono. */
  readonly mono?: MonoSource;
  /** Set where a list of files has it start late. `audio` begins with that much silence. */
  readonly start?: Seconds;
  /** Set where it is decoded from two microphones: the names of the mid and of the side. */
  readonly midSide?: readonly [mid: string, side: string];
}

/** Which part of a stereo file a mono track is taken from. */
export type MonoSource = "left" | "right" | "sum";

export const MONO_SOURCES: readonly MonoSource[] = ["left", "right", "sum"];

/** A track that was among the input, but was left out of the song. The option `include` brings it back. */
export interface LeftOutTrack extends Pick<Track, "name" | "label"> {
  /** `take` is a punch-in, and `speech` is talkback or spoken cues. More reasons may be added. */
  readonly reason: "mixdown" | "click" | "copy" | "take" | "timecode" | "speech" | "excluded";
}

/** Tracks with distinct names that share one sample rate and start together. */
export interface Song {
  readonly sampleRate: Hertz;
  /** The longest track's length. */
  readonly length: Samples;
  readonly tracks: readonly Track[];
  /** Where the song starts on a DAW's timeline (Broadcast WAV). */
  readonly timeReference?: Samples;
  /** Whatever was skipped, resampled, padded or cut short on the way in. */
  readonly notices: readonly Notice[];
  readonly leftOut?: readonly LeftOutTrack[];
  /** Where its files hold several songs or takes: the name of this one, and of them all. */
  readonly name?: string;
  readonly songs?: readonly string[];
  /** @internal Whether its tracks have the names that tell them from those of the other songs. */
  readonly isNamedAmongAll?: boolean;
  /** @internal How the stems were lined up, if that was chosen. */
  readonly align?: Align;
  /** @internal Every track as it was opened, those that were left out too, before any is delayed or paired. */
  readonly whole?: Song;
  /** @internal The same for all the songs among its files together. */
  readonly all?: Song;
}

/** A song from samples in memory, by track name: one array for a mono track, two for a stereo one. */
export function createSong(
  tracks: Readonly<Record<string, Float32Array | readonly Float32Array[]>>,
  sampleRate: Hertz,
): Song {
  const names = distinctNames(Object.keys(tracks));
  checkTrackCount(names.length);
  const list = Object.values(tracks).map((samples, index) => {
    const name = names[index];
    const audio = createAudio(samples, sampleRate, `Track "${name}"`);
    if (audio.channelCount <= 2) return { name, audio };
    throw new PanweaveError("invalid-audio", `Track "${name}" has ${audio.channelCount} channels; it may have 1 or 2.`);
  });
  if (list.length === 0) throw new PanweaveError("no-audio", "A song needs at least one track.");
  return { sampleRate, length: Math.max(...list.map((track) => track.audio.length)), tracks: list, notices: [] };
}

export type Align = "start" | "timestamps";

export const ALIGNMENTS: readonly Align[] = ["start", "timestamps"];

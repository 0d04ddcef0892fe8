import { type Notice, PanweaveError } from "../core/errors.js";
import type { Hertz, Samples } from "../core/units.js";
import { type Audio, createAudio } from "./audio.js";

/** One mono or stereo stem. */
export interface Track {
  readonly name: string;
  readonly audio: Audio;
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
}

/** A song from samples in memory, by track name: one array for a mono track, two for a stereo one. */
export function createSong(
  tracks: Readonly<Record<string, Float32Array | readonly Float32Array[]>>,
  sampleRate: Hertz,
): Song {
  const list = Object.entries(tracks).map(([name, samples]) => ({ name, audio: createAudio(samples, sampleRate) }));
  if (list.length === 0) throw new PanweaveError("no-audio", "A song needs at least one track.");
  return { sampleRate, length: Math.max(...list.map((track) => track.audio.length)), tracks: list, notices: [] };
}

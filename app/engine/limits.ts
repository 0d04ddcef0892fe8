// What a browser tab can be trusted with. The command streams from disk, and goes far beyond.
import type { Song } from "../../src/audio/tracks/song.js";
import { PanweaveError } from "../../src/core/errors.js";
import { round } from "../../src/core/format.js";
import { sum } from "../../src/dsp/math.js";

const MOST_TRACKS = 64;
/** Of audio as floats, and of a zip file. */
export const MOST_BYTES = 4e9;

export function tooLarge(fact: string, remedy = "panweave mix FOLDER -o mix.wav"): PanweaveError {
  return new PanweaveError("limit-exceeded", `Too large for a browser tab: ${fact}. Use the command: ${remedy}`);
}

export function checkBytes(what: string, bytes: number, remedy?: string): void {
  const [size, limit] = [bytes, MOST_BYTES].map((count) => `${round(count / 1e9, 1)} GB`);
  if (bytes > MOST_BYTES) throw tooLarge(`${what} would take ${size}, and the limit is ${limit}`, remedy);
}

export function checkSong({ tracks, length }: Song): void {
  if (tracks.length > MOST_TRACKS) throw tooLarge(`${tracks.length} tracks, where the limit is ${MOST_TRACKS}`);
  checkBytes("this song", 4 * length * sum(tracks.map((track) => track.audio.channelCount)));
}

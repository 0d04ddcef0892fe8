// The benchmark's stems: mono 24-bit 48 kHz tracks, looped from a song of the user's or from the demo band.
import { mkdirSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { type AudioStream, readAll } from "../src/audio/audio.js";
import { fileNamesFor } from "../src/audio/tracks/file-names.js";
import type { Track } from "../src/audio/tracks/song.js";
import type { Seconds } from "../src/core/units.js";
import { synthesizeDemo } from "../src/demo/demo.js";
import { seededRandom } from "../src/dsp/random.js";
import { openStems } from "../src/node/input/open.js";
import { writeAudio } from "../src/node/output/write.js";
import { ffmpeg } from "./measure.js";

const SAMPLE_RATE = 48000;
/** Tracks past the steady ones are overdubs, which play in one loop of every four and are silent between. */
const OVERDUB_TURNS = 4;

/** The tracks of the band's first take, its second, and so on. */
export type Band = (take: number) => readonly Track[];

export async function bandIn(folder: string | undefined): Promise<Band> {
  if (folder !== undefined) {
    const { tracks } = await openStems(folder);
    return () => tracks;
  }
  // One rhythm section, and many tracks to place.
  return (take) =>
    synthesizeDemo({ seed: take }).tracks.filter(({ name }) => take === 1 || /Guitar|Keys|Pad/.test(name));
}

/** Writes the stems, and gives their paths. Each is its track's first channel, with no change of samples for the rate. */
export async function writeStems(
  folder: string,
  band: Band,
  trackCount: number,
  duration: Seconds,
  { steadyTracks = 16, isNamed = true } = {},
): Promise<string[]> {
  for (let take = 1, written = 0; written < trackCount; take++) {
    for (const { name, audio } of band(take).slice(0, trackCount - written)) {
      const [samples] = await readAll(audio);
      const shift = (take - 1) * 79193;
      const random = seededRandom(written);
      // The last bit is kept busy, as a microphone's noise would keep it.
      const loop = samples.map((_, index) => samples[(index + shift) % samples.length] + random() * 2 ** -22);
      const plays = (turn: number): boolean => written < steadyTracks || (turn + written) % OVERDUB_TURNS === 0;
      const title = take === 1 ? name : `${name} ${take}`;
      const [file] = fileNamesFor([isNamed ? title : `Audio ${written + 1}`]);
      await writeAudio(join(folder, file), repeat(loop, duration * SAMPLE_RATE, plays));
      written++;
    }
  }
  return readdirSync(folder).map((name) => join(folder, name));
}

/** Encodes the stems with ffmpeg into a new folder, and gives their paths. */
export function encodeStems(stems: readonly string[], folder: string, extension: string): string[] {
  mkdirSync(folder);
  return stems.map((stem) => {
    const path = join(folder, `${basename(stem, ".wav")}.${extension}`);
    ffmpeg("-i", stem, ...(extension === "mp3" ? ["-b:a", "192k"] : []), path)();
    return path;
  });
}

function repeat(loop: Float32Array, length: number, plays: (turn: number) => boolean): AudioStream {
  const silence = new Float32Array(loop.length);
  return {
    sampleRate: SAMPLE_RATE,
    channelCount: 1,
    length,
    async *[Symbol.asyncIterator]() {
      for (let turn = 0; turn * loop.length < length; turn++) {
        yield [(plays(turn) ? loop : silence).subarray(0, length - turn * loop.length)];
      }
    },
  };
}

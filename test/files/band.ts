// Parts and ticks to fill a folder with, and a way to open it without a disk.
import { bytesInMemory } from "../../src/audio/bytes.js";
import { seededRandom } from "../../src/dsp/random.js";
import { openSong } from "../../src/stems/open-song.js";
import { inMemory } from "../audio/files.js";
import { wavOf } from "../support/command.js";
import { samplesFrom, sumOfHarmonics } from "../support/signals.js";

export const RATE = 16000;
export const LENGTH = 6 * RATE;
export const signal = (at, length = LENGTH) => samplesFrom(length, (i) => at(i / RATE));

const HARMONICS = [1, 1 / 2, 1 / 3, 0, 1 / 5];

/** Plucked notes around one pitch, in a rhythm of their own. */
export function player(hertz, seed = hertz) {
  const random = seededRandom(seed);
  const beat = 0.25 + random() / 4;
  const pitches = Array.from({ length: 30 }, () => hertz * 2 ** (Math.floor(6 * random()) / 12 + random() / 200));
  return signal((time) => {
    const phase = 2 * Math.PI * pitches[Math.floor(time / beat)] * (time % beat);
    const tone = sumOfHarmonics(phase, HARMONICS);
    return 0.08 * tone * Math.sin(Math.PI * Math.sqrt((time % beat) / beat)) ** 2;
  });
}

/** `sound(time, count)` on every beat. */
export const onBeats = (beat, sound) => signal((time) => sound(time % beat, Math.floor(time / beat)));
export const ping = (hertz, time, decay = 200) => 0.4 * Math.sin(2 * Math.PI * hertz * time) * Math.exp(-decay * time);
export const mixOf = (...parts) => parts[0].map((_, i) => parts.reduce((total, part) => total + part[i], 0));
export const delayed = (part, lag) => part.map((_, i) => part[i - lag] ?? 0);

/** Samples by track name, as files. */
export const filesOf = (tracks) =>
  Object.fromEntries(Object.entries(tracks).map(([name, samples]) => [`${name}.wav`, wavOf(samples, RATE)]));

/** Opens bytes by file name, as a browser would. */
export const openFiles = (files, options, isNamed = false) =>
  openSong(
    Object.entries(files).map(([path, bytes]) => ({ path, isNamed, open: () => bytesInMemory(path, bytes) })),
    inMemory,
    options,
  );

export const namesOf = (song) => song.tracks.map((track) => track.name);
export const codesOf = (song) => song.notices.map((notice) => notice.code);

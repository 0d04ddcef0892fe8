import { openSync, readdirSync, readSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import type { Audio } from "../audio/audio.js";
import type { ByteSource } from "../audio/bytes.js";
import { readWavHeader } from "../audio/formats/wav.js";
import { PcmAudio } from "../audio/pcm.js";
import type { Song } from "../audio/song.js";
import type { Notice } from "../core/errors.js";
import type { TaskOptions } from "../core/task.js";

/** Opens one audio file, with all its channels. */
export async function openAudio(path: string, _options: TaskOptions = {}): Promise<Audio & { notices: Notice[] }> {
  const descriptor = openSync(path, "r");
  const source: ByteSource = {
    name: path,
    size: statSync(path).size,
    read: async (position, into) => void readSync(descriptor, into, 0, into.length, position),
  };
  return Object.assign(new PcmAudio(source, await readWavHeader(source)), { notices: [] });
}

/** Opens a song's stems: a folder, a file, or a list of either. */
export async function openStems(paths: string | readonly string[], options: TaskOptions = {}): Promise<Song> {
  const files = [paths]
    .flat()
    .flatMap((path) => (statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path]));
  const tracks = await Promise.all(
    files.map(async (file) => ({ name: parse(file).name, audio: await openAudio(file, options) })),
  );
  const length = Math.max(...tracks.map((track) => track.audio.length));
  return { sampleRate: tracks[0].audio.sampleRate, length, tracks, notices: [] };
}

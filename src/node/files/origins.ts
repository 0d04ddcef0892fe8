// Which files lie behind opened audio, also where it is read from a decoded copy.
import { type AudioShape, lineageOf } from "../../audio/shape.js";
import type { Song } from "../../audio/tracks/song.js";
import type { FileSource } from "./file-source.js";

/** The files that one call of `openAudio` or `openStems` opened. */
export interface Origin {
  /** The name of each input, by its identity. */
  readonly inputs: Map<string, string>;
  /** The inputs and their decoded copies. */
  readonly files: FileSource[];
}

const origins = new WeakMap<AudioShape, Origin>();

export function setOrigin(input: Song | AudioShape, origin: Origin): void {
  for (const audio of audioOf(input)) origins.set(audio, origin);
}

export function originsOf(input: Song | AudioShape): Origin[] {
  const lineage = audioOf(input).flatMap(lineageOf);
  return [...new Set(lineage.flatMap((audio) => origins.get(audio) ?? []))];
}

/**
 * Closes the files behind a song or audio, and frees its decoded copies; it cannot be read afterward. This happens by
 * itself some time after the last reference is gone, so only a program that opens many songs needs to call it.
 */
export function closeAudio(input: Song | AudioShape): void {
  for (const { files } of originsOf(input)) for (const file of files) file.close();
}

function audioOf(input: Song | AudioShape): AudioShape[] {
  return "tracks" in input ? input.tracks.map((track) => track.audio) : [input];
}

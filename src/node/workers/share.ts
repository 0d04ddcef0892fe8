// Songs and decoding jobs as plain data for worker threads, which share the process's file descriptors.

import type { Audio } from "../../audio/audio.js";
import { type ByteSource, SplicedSource } from "../../audio/bytes.js";
import { type Conversion, type Converted, convert } from "../../audio/read/convert.js";
import { PcmAudio, type PcmFormat } from "../../audio/read/pcm.js";
import { Remix, type RemixGains } from "../../audio/tracks/remix.js";
import type { Song, Track } from "../../audio/tracks/song.js";
import { filesBehind, joinParts } from "../../audio/tracks/stereo-pair.js";
import type { TaskOptions } from "../../core/task.js";
import { FileSource, type SharedFile } from "../files/file-source.js";
import { FileScratch } from "../files/scratch.js";

type SharedSource =
  | SharedFile
  | { readonly name: string; readonly parts: readonly { source: SharedSource; start: number; size: number }[] };

/** How a track's audio is made from files. A plan's steps are no part of it: each thread applies those itself. */
type SharedAudio =
  | { readonly files: readonly { readonly file: SharedSource; readonly format: PcmFormat }[] }
  | { readonly input: SharedAudio; readonly gains: RemixGains };

export interface SharedSong extends Omit<Song, "tracks"> {
  readonly tracks: readonly (Omit<Track, "audio"> & { readonly audio: SharedAudio })[];
}

/** A file to decode or resample, and the empty scratch to do it into. */
export interface ConversionJob {
  readonly file: SharedSource;
  readonly conversion: Conversion;
  readonly scratch: SharedFile;
}

/** Keeps a song's files open for as long as the data that speaks of them is referenced. */
const keptOpen = new WeakMap<SharedSong, Song>();

/** For a song that was opened from files. Keep the result, or the song, until the workers are done. */
export function shareSong(song: Song): SharedSong {
  const tracks = song.tracks.map((track) => ({ ...track, audio: shareAudio(track.audio) }));
  const { sampleRate, length, timeReference, notices } = song;
  const shared = { sampleRate, length, timeReference, notices, tracks };
  keptOpen.set(shared, song);
  return shared;
}

function shareAudio(audio: Audio): SharedAudio {
  if (audio instanceof Remix) return { input: shareAudio(audio.input), gains: audio.gains };
  const files = filesBehind(audio);
  if (!files) throw new TypeError("Threads can share only tracks as they were opened. Make the change a step.");
  return { files: files.map(({ source, format }) => ({ file: shareSource(source), format })) };
}

function borrowAudio(shared: SharedAudio): Audio {
  if ("input" in shared) return new Remix(borrowAudio(shared.input), shared.gains);
  return joinParts(shared.files.map(({ file, format }) => new PcmAudio(borrowSource(file), format)));
}

/** The files that a source reads: itself, the zip that it is stored in, or the pieces of a take. */
export function filesOf(source: ByteSource): ByteSource[] {
  return source instanceof SplicedSource ? source.parts.flatMap((part) => filesOf(part.source)) : [source];
}

/** For a source that reads only files. */
export function shareSource(source: ByteSource): SharedSource {
  if (!(source instanceof SplicedSource)) return (source as FileSource).share();
  return { name: source.name, parts: source.parts.map((part) => ({ ...part, source: shareSource(part.source) })) };
}

function borrowSource(shared: SharedSource): ByteSource {
  if (!("parts" in shared)) return FileSource.borrowing(shared);
  return new SplicedSource(
    shared.parts.map((part) => ({ ...part, source: borrowSource(part.source) })),
    shared.name,
  );
}

export function openSharedSong(shared: SharedSong): Song {
  return { ...shared, tracks: shared.tracks.map((track) => ({ ...track, audio: borrowAudio(track.audio) })) };
}

/** Does a job that `openStems` gave to its `runConversion`, in any thread. */
export function runConversionJob({ file, conversion, scratch }: ConversionJob, task?: TaskOptions): Promise<Converted> {
  return convert(borrowSource(file), conversion, new FileScratch(FileSource.borrowing(scratch)), task);
}

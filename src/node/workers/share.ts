// Songs and decoding jobs as plain data for worker threads, which share the process's file descriptors.
import { type ByteSource, SplicedSource } from "../../audio/bytes.js";
import { type Conversion, type Converted, convert } from "../../audio/read/convert.js";
import { PcmAudio, type PcmFormat } from "../../audio/read/pcm.js";
import type { Song, Track } from "../../audio/tracks/song.js";
import { filesBehind, joinParts } from "../../audio/tracks/stereo-pair.js";
import type { TaskOptions } from "../../core/task.js";
import { FileSource, type SharedFile } from "../files/file-source.js";
import { FileScratch } from "../files/scratch.js";

type SharedSource = SharedFile | { readonly file: SharedFile; readonly start: number; readonly size: number }[];

export interface SharedSong extends Omit<Song, "tracks"> {
  readonly tracks: readonly (Omit<Track, "audio"> & {
    readonly parts: readonly { readonly file: SharedSource; readonly format: PcmFormat }[];
  })[];
}

/** A file to decode or resample, and the empty scratch to do it into. */
export interface ConversionJob {
  readonly file: SharedSource;
  readonly conversion: Conversion;
  readonly scratch: SharedFile;
}

/** Keeps a song's files open for as long as the data that speaks of them is referenced. */
const keptOpen = new WeakMap<SharedSong, Song>();

/** Undefined unless every track is read from files. Keep the result, or the song, until the workers are done. */
export function shareSong(song: Song): SharedSong | undefined {
  const tracks = [];
  for (const { audio, ...track } of song.tracks) {
    const parts = [];
    for (const { source, format } of filesBehind(audio) ?? []) {
      if (!filesOf(source).every((file) => file instanceof FileSource)) return undefined;
      parts.push({ file: shareSource(source), format });
    }
    if (parts.length === 0) return undefined;
    tracks.push({ ...track, parts });
  }
  const { sampleRate, length, timeReference, notices } = song;
  const shared = { sampleRate, length, timeReference, notices, tracks };
  keptOpen.set(shared, song);
  return shared;
}

/** The files that a source reads: itself, or the pieces of a take. */
export function filesOf(source: ByteSource): ByteSource[] {
  return source instanceof SplicedSource ? source.parts.map((part) => part.source) : [source];
}

/** For a source that reads only files. */
export function shareSource(source: ByteSource): SharedSource {
  if (!(source instanceof SplicedSource)) return (source as FileSource).share();
  return source.parts.map(({ source, start, size }) => ({ file: (source as FileSource).share(), start, size }));
}

function borrowSource(shared: SharedSource): ByteSource {
  if (!Array.isArray(shared)) return FileSource.borrowing(shared);
  return new SplicedSource(
    shared.map(({ file, start, size }) => ({ source: FileSource.borrowing(file), start, size })),
  );
}

export function openSharedSong(shared: SharedSong): Song {
  const tracks = shared.tracks.map(({ parts, ...track }) => ({
    ...track,
    audio: joinParts(parts.map(({ file, format }) => new PcmAudio(borrowSource(file), format))),
  }));
  return { ...shared, tracks };
}

/** Does a job that `openStems` gave to its `runConversion`, in any thread. */
export function runConversionJob({ file, conversion, scratch }: ConversionJob, task?: TaskOptions): Promise<Converted> {
  return convert(borrowSource(file), conversion, new FileScratch(FileSource.borrowing(scratch)), task);
}

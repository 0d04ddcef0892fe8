// The songs that are open. Their audio stays in the worker; the page knows each by a number.

import type { CreateScratch } from "../../src/audio/bytes.js";
import type { LeftOutTrack, Song } from "../../src/audio/tracks/song.js";
import { type Notice, PanweaveError } from "../../src/core/errors.js";
import type { TaskOptions } from "../../src/core/task.js";
import type { Hertz, Samples } from "../../src/core/units.js";
import { type Analysis, analyze } from "../../src/mix/analyze/analyze.js";
import { type BouncedMix, type MixSongOptions, mixOn } from "../../src/mix/mix.js";
import { ONE_THREAD } from "../../src/mix/platform.js";

export interface SongInfo {
  readonly id: number;
  readonly sampleRate: Hertz;
  readonly length: Samples;
  readonly tracks: readonly { readonly name: string; readonly label?: string; readonly channelCount: number }[];
  readonly leftOut: readonly LeftOutTrack[];
  /** Where the files hold several songs or takes: the name of this one, and of them all. */
  readonly name?: string;
  readonly songs?: readonly string[];
  /** The names of the side microphones that were decoded. */
  readonly sides: readonly string[];
  readonly notices: readonly Notice[];
}

const songs = new Map<number, Song>();
const analyses = new WeakMap<Song, Promise<Analysis>>();
let lastId = 0;

export function shelve(song: Song): SongInfo {
  const { sampleRate, length, notices, leftOut = [] } = song;
  const tracks = song.tracks.map(({ name, label, audio }) => ({ name, label, channelCount: audio.channelCount }));
  songs.set(++lastId, song);
  const sides = song.tracks.flatMap(({ midSide }) => midSide?.[1] ?? []);
  return { id: lastId, sampleRate, length, tracks, leftOut, name: song.name, songs: song.songs, sides, notices };
}

export function songOf(id: number): Song {
  const song = songs.get(id);
  if (!song) throw new PanweaveError("aborted", "The song was closed.");
  return song;
}

/** A song is analyzed once, unless that is stopped. */
export function analysisOf(song: Song, task?: TaskOptions): Promise<Analysis> {
  const analysis = analyses.get(song) ?? analyze(song, task);
  analyses.set(song, analysis);
  analysis.catch(() => analyses.delete(song));
  return analysis;
}

/** Settles when the song is not being analyzed, with its analysis if it has one. */
export async function afterAnalysis(song: Song): Promise<Analysis | undefined> {
  return analyses.get(song)?.catch(() => undefined);
}

/** The library's job, on this thread. */
export async function mixOf(song: Song, options: MixSongOptions, createScratch?: CreateScratch): Promise<BouncedMix> {
  return mixOn({ ...ONE_THREAD, createScratch }, song, { ...options, analysis: await analysisOf(song) });
}

export function isOpen(id: number): boolean {
  return songs.has(id);
}

export function close(id: number): void {
  songs.delete(id);
}

/** Some of a song's tracks, as a song of their own. */
export function pickTracks(id: number, indexes: readonly number[]): SongInfo {
  const song = songOf(id);
  return shelve({ ...song, tracks: indexes.map((index) => song.tracks[index]), notices: [] });
}

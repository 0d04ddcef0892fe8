// One song's analysis by several threads. Each takes the next track that nobody has, so none waits for another.
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import { scannerFor } from "../../mix/analyze/analyze.js";
import type { TrackFeatures } from "../../mix/analyze/features.js";

/** One thread's part of the features, by the track's index. */
export type Scans = Map<number, TrackFeatures>;

/** The count of tracks that have been taken, in memory that all threads see. */
export function newTurns(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}

/** Scans tracks until none is left. The fractions that all threads report sum to the song's. */
export async function scanInTurn(song: Song, turns: Int32Array, task: TaskOptions): Promise<Scans> {
  const advance = startStage("analyzing", task);
  const scanner = scannerFor(song);
  const scans: Scans = new Map();
  const report = (fraction: number) => advance((scans.size + fraction) / song.tracks.length);
  for (let track = Atomics.add(turns, 0, 1); track < song.tracks.length; track = Atomics.add(turns, 0, 1)) {
    scans.set(track, await scanner.scan(song.tracks[track], report));
  }
  return scans;
}

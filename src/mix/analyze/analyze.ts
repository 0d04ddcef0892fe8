import { type Chore, type DoChore, doAlone } from "../../audio/tracks/chore.js";
import { choicesIn, type PlannedTracks } from "../../audio/tracks/planned.js";
import type { Song } from "../../audio/tracks/song.js";
import type { TaskOptions } from "../../core/task.js";
import type { Hertz, Samples } from "../../core/units.js";
import type { Evidence } from "../../lineup/evidence.js";
import { type CoherentPair, gatherEvidence } from "./evidence.js";
import { type TrackFeatures, TrackScanner } from "./features.js";
import { type Schedule, scheduleFrames } from "./schedule.js";

/** All that planning needs to know about a song: plain data of bounded size, which can be sent to a worker. */
export interface Analysis {
  readonly sampleRate: Hertz;
  readonly length: Samples;
  readonly tracks: readonly TrackFeatures[];
  /** @internal */
  readonly schedule: Schedule;
  /** @internal */
  readonly pairs: readonly CoherentPair[];
  /** @internal */
  readonly evidence: Evidence;
  /** @internal */
  readonly choices: PlannedTracks;
}

/** Streams a song once into band features, from which any number of plans can be made. */
export function analyze(song: Song, options: TaskOptions = {}): Promise<Analysis> {
  return analyzeBy(doAlone, song, options);
}

export async function analyzeBy(doChore: DoChore, song: Song, task: TaskOptions): Promise<Analysis> {
  return combineScans(
    song,
    await doChore(SCANNING, { song, settings: undefined, pieces: [...song.tracks.keys()] }, task),
  );
}

/** Scans tracks, by their indexes. */
export const SCANNING: Chore<undefined, number, TrackFeatures> = {
  stage: "analyzing",
  start(song) {
    const scanner = new TrackScanner(scheduleFrames(song));
    return (track, task) => scanner.scan(song.tracks[track], task);
  },
};

/** Puts together the scans of a song's tracks, wherever they were made. */
export function combineScans(song: Song, scans: readonly TrackFeatures[]): Analysis {
  const schedule = scheduleFrames(song);
  const tracks = scans.map((scan, track) => ({ ...scan, label: song.tracks[track].label }));
  return {
    sampleRate: song.sampleRate,
    length: song.length,
    tracks,
    schedule,
    choices: choicesIn(song),
    ...gatherEvidence(tracks, schedule),
  };
}

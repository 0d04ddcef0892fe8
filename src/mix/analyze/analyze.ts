import { choicesIn, type PlannedTracks } from "../../audio/tracks/planned.js";
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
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
export async function analyze(song: Song, options: TaskOptions = {}): Promise<Analysis> {
  const advance = startStage("analyzing", options);
  const scanner = scannerFor(song);
  const scans: TrackFeatures[] = [];
  for (const [index, track] of song.tracks.entries()) {
    scans.push(await scanner.scan(track, (fraction) => advance((index + fraction) / song.tracks.length)));
  }
  await advance(1);
  return combineScans(song, scans);
}

export function scannerFor(song: Song): TrackScanner {
  return new TrackScanner(scheduleFrames(song));
}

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

import type { AudioStream } from "../audio/audio.js";
import { gainsByTrack, type PerTrack } from "../audio/tracks/per-track.js";
import type { Song } from "../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Decibels } from "../core/units.js";
import { FILTER_CENTERS } from "../hearing/excitation.js";
import { Accompaniment } from "./accompaniment/accompaniment.js";
import { thresholdGain } from "./listening/excitation-run.js";
import { Excitogram } from "./listening/excitogram.js";
import { Listener, RUN } from "./listening/listener.js";
import { surveySong } from "./listening/survey.js";
import { Pairs } from "./pairs/pairs.js";
import type { Findings } from "./result.js";
import type { Role } from "./roles.js";
import { checkSettings, findPair, type MaskingSettings } from "./settings.js";

/** What is listened to, and the settings of the model of hearing. */
export interface ListeningOptions extends Partial<MaskingSettings>, TaskOptions {
  /** Sets levels first: dB by track name or glob. Of two that match a track, the later holds. */
  readonly gain?: PerTrack<Decibels>;
  /** Measures these in the place of the song's own tracks: two channels for each, as from `renderStems(song, plan)`. */
  readonly panned?: AudioStream;
  /** Two tracks to set against each other even if they are one part. */
  readonly pair?: readonly [string, string];
}

/**
 * Finds which track hides which, where and when (Vega and Janer 2010), and how far each is masked by the other parts
 * (Tom, Reiss and Depalle 2019). The song's overall level does not matter, and memory does not follow its length.
 */
export async function findMasking(song: Song, roles: readonly Role[], options: ListeningOptions): Promise<Findings> {
  const settings = checkSettings(options);
  const names = song.tracks.map((track) => track.name);
  const gains = gainsByTrack(song.tracks, options.gain);
  const listener = new Listener(song, options.panned);
  try {
    const { songLevel, descriptors: smoother } = await surveySong(listener, gains, options);
    const descriptors = smoother.map((own) => (settings.descriptor === "auto" ? own : settings.descriptor));
    const calibration = thresholdGain(songLevel, settings);
    const chosen = options.pair && findPair(song.tracks, options.pair);
    const pairs = new Pairs(listener, descriptors, roles, settings, chosen);
    const rest = new Accompaniment(listener, roles);
    const excitograms = names.map(() => new Excitogram(listener.frameCount));

    const advance = startStage("measuring", options);
    for (let first = 0; first < listener.frameCount; first += RUN) {
      for (const [track, gain] of gains.entries()) {
        const run = await listener.hear(track, gain + calibration, first);
        pairs.add(track, run);
        if (!run) continue;
        rest.add(track, run);
        excitograms[track].add(run.patterns, first);
      }
      pairs.finishRun(first);
      rest.finishRun();
      await advance((first + RUN) / listener.frameCount);
    }

    const tracks = names.map((name, track) => ({
      name,
      ...rest.result(track),
      gain: gains[track],
      descriptor: descriptors[track],
      excitogram: excitograms[track].levels(settings.excitationThreshold),
    }));
    const { duration } = listener;
    return { duration, settings, songLevel, frequencies: [...FILTER_CENTERS], tracks, pairs: pairs.clashes(names) };
  } finally {
    await listener.close();
  }
}

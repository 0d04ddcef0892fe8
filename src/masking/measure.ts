// The job of `masking`, for any platform: find the parts, measure between them, and advise.

import { type DoChore, doAlone } from "../audio/tracks/chore.js";
import { gainsByTrack } from "../audio/tracks/per-track.js";
import type { Song } from "../audio/tracks/song.js";
import { startStage } from "../core/task.js";
import { decibelsToPower, sum } from "../dsp/math.js";
import { checkCorrections, type LineupOptions } from "../lineup/corrections.js";
import { type Analysis, analyzeBy } from "../mix/analyze/analyze.js";
import { lineupOf } from "../mix/analyze/lineup.js";
import { assessPlan } from "../mix/assess/assess-plan.js";
import { planMix } from "../mix/methods/plan-mix.js";
import { advise } from "./advice/advice.js";
import { asPanned, predictor } from "./advice/predict.js";
import { findMasking, type ListeningOptions } from "./findings.js";
import type { Masking } from "./result.js";
import { rolesOf } from "./roles.js";
import { checkSettings } from "./settings.js";

/** What `measureMasking` listens to, who is playing, and the settings of its model of hearing. */
export interface MaskingOptions extends ListeningOptions, LineupOptions {
  /** The song's analysis, if it has been made already. */
  readonly analysis?: Analysis;
}

/**
 * Finds how masked each part is by the others, which track hides which, where and when, and the few changes that
 * would help most. The song's overall level does not matter, and memory does not follow its length.
 */
export function measureMasking(song: Song, options: MaskingOptions = {}): Promise<Masking> {
  return measureMaskingOn(doAlone, song, options);
}

/** `measureMasking`, with a platform's threads. */
export async function measureMaskingOn(doChore: DoChore, song: Song, options: MaskingOptions): Promise<Masking> {
  const { panned, gain, instrument, part, signal, onProgress } = options;
  const task = { signal, onProgress };
  // Bad options are refused before the long work begins.
  const settings = checkSettings(options);
  const gains = gainsByTrack(song.tracks, gain);
  checkCorrections(song.tracks, options);

  const analysis = options.analysis ?? (await analyzeBy(doChore, song, task));
  const lineup = lineupOf(analysis, { instrument, part });
  const roles = rolesOf(lineup);
  // Unnamed tracks that all share one waveform are test signals, so they are compared although they form one part.
  const isOneSignal =
    lineup.parts.length === 1 && !part && lineup.tracks.every(({ instrument, by }) => !instrument || by === "sound");
  const apart = roles.map((role, track) => ({ ...role, part: song.tracks[track].name }));
  const findings = await findMasking(song, isOneSignal ? apart : roles, options);
  const heard = panned ? await asPanned(analysis, panned, task) : analysis;

  await startStage("advising", task)(0);
  const predict = predictor(heard, gains, lineup);
  // Tracks that have been panned keep their places. The others are offered those that a mix would give them.
  const stage = panned
    ? undefined
    : assessPlan(analysis, planMix(analysis, { method: "static", gain, instrument, part }), { instrument, part });
  const players = heard.tracks.map(({ name, moments }, track) => ({
    ...roles[track],
    name,
    power: sum(moments.energy) * decibelsToPower(gains[track]),
    position: stage?.tracks[track].position ?? 0,
  }));
  const masked = predict([]);
  return {
    ...findings,
    masked: masked.size > 0 ? sum([...masked.values()]) / masked.size : null,
    tracks: findings.tracks.map((track, index) => ({
      ...track,
      part: roles[index].part,
      masked: players[index].power > 0 ? (masked.get(roles[index].part) ?? null) : null,
    })),
    advice: advise(findings.pairs, players, settings, predict),
  };
}

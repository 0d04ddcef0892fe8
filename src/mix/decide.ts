// From a song and options to a plan: the first half of a mix.

import type { DoChore } from "../audio/tracks/chore.js";
import type { Song } from "../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../core/task.js";
import { CEILING } from "../dsp/true-peak.js";
import { guessNotices } from "../lineup/guesses.js";
import type { Analysis } from "./analyze/analyze.js";
import { lineupOf } from "./analyze/lineup.js";
import { cancellationNotices } from "./finish/microphones.js";
import { type FinishOptions, spelledOut } from "./finish/options.js";
import { type FinishedPlan, planFinish } from "./finish/plan-finish.js";
import { surveyOptionsOf, surveyTracks } from "./finish/survey.js";
import { finishNotices, traitsOf } from "./finish/traits.js";
import type { MixOptions } from "./methods/plan-mix.js";
import { checkPlan, type Plan, withLoudness, withVersion } from "./methods/plans.js";
import { matchPlan } from "./plan/plan.js";

/** A plan, and what was learned on the way to it. */
export interface Decision extends FinishedPlan {
  /** Of the tracks with their microphones aligned. */
  readonly analysis: Analysis;
  /** Whether the tracks seem to come straight from a recording, and no step of finishing was asked for. */
  readonly isUnfinished: boolean;
}

/** Plans a mix with all the steps that `asked` has, and its loudness target. */
export async function decide(
  song: Song,
  analysis: Analysis,
  asked: MixOptions & FinishOptions & TaskOptions,
  doChore?: DoChore,
): Promise<Decision> {
  const lineup = lineupOf(analysis, asked);
  const traits = traitsOf(analysis, lineup);
  const options = spelledOut(asked, traits);
  const survey = await surveyTracks(song, analysis, { ...options, ...surveyOptionsOf(options) }, doChore);
  await startStage("planning", options)(0);
  const { plan, levels, notices } = planFinish(survey, options);
  const isRaw = traits.kind === "raw" && song.tracks.length > 1;
  return {
    plan: withLoudness(plan, options.loudness),
    levels,
    analysis: survey.analysis,
    isUnfinished: isRaw && !options.finish && !(plan.mics || plan.ride || plan.reverb || plan.limit),
    notices: [
      ...guessNotices(lineupOf(survey.analysis, options)),
      ...(options.finish && !options.autoLevel ? finishNotices(traits) : []),
      ...(options.alignMics ? [] : await cancellationNotices(song, analysis, lineup)),
      ...notices,
    ],
  };
}

/** A saved plan needs no deciding. */
export function asSaved(plan: Plan, analysis: Analysis): Decision {
  return { plan, analysis, notices: [], isUnfinished: false };
}

/** A saved plan with its tracks in the song's order, lined up as the song was opened, and with any new loudness target. */
export function fitPlan(unchecked: Plan, song: Song, loudness: FinishOptions["loudness"]): Plan {
  const { align: saved, ...plan } = checkPlan(unchecked);
  const align = song.align ?? saved;
  const fitted = withVersion({
    ...plan,
    tracks: matchPlan(plan, song.tracks),
    ...(align === "timestamps" && { align }),
  });
  if (loudness === undefined) return fitted;
  // The limiter's threshold was found for the old target.
  const limit = fitted.limit && { limit: { ...fitted.limit, threshold: CEILING } };
  return withLoudness({ ...fitted, ...limit }, loudness);
}

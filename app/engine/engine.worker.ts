// The worker that holds the audio, and does everything that reads it. Its long calls pause often, so they take turns
// with the feeding of the player.

import { type SurveyOptions, surveyTracks } from "../../src/mix/finish/survey.js";
import * as exports from "./exports.js";
import type { PartialSurvey } from "./planner.worker.js";
import "./remote-task.js";
import { expose } from "comlink";
import type { TaskOptions } from "../../src/core/task.js";
import type { LineupOptions } from "../../src/lineup/corrections.js";
import { assessMix } from "../../src/mix/assess/assess-mix.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { feed } from "./feed.js";
import { readHead } from "./head.js";
import { guessGain, measureMaster, measurePieces, renderExcerpts } from "./listening.js";
import { locateDemo, locateFile } from "./locate.js";
import { mapMasking, measureMasking } from "./masking.js";
import { demoFiles, fitPlan, openStems } from "./open.js";
import { survey } from "./overview.js";
import { lendDecoder } from "./page-decoder.js";
import { analysisOf, close, pickTracks, songOf } from "./shelf.js";

// Safari has it only from 17.4 on.
AbortSignal.any ??= (signals) => {
  const any = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) any.abort(signal.reason);
    signal.addEventListener("abort", () => any.abort(signal.reason));
  }
  return any.signal;
};

const engine = {
  lendDecoder,
  openStems,
  demoFiles,
  fitPlan,
  readHead,
  pickTracks,
  close,
  feed,
  survey,
  analyze: (id: number, task: TaskOptions) => analysisOf(songOf(id), task),
  async surveyTracks(id: number, options: SurveyOptions, task: TaskOptions): Promise<PartialSurvey> {
    const first = await analysisOf(songOf(id));
    const { analysis, ...survey } = await surveyTracks(songOf(id), first, { ...options, ...task });
    return analysis === first ? survey : { ...survey, analysis };
  },
  assessMix: async (id: number, plan: Plan, lineup: LineupOptions, task: TaskOptions) =>
    assessMix(songOf(id), await analysisOf(songOf(id)), plan, { ...lineup, ...task }),
  guessGain,
  measurePieces,
  measureMaster,
  renderExcerpts,
  measureMasking,
  mapMasking,
  locateFile,
  locateDemo,
  ...exports,
};

export type Engine = typeof engine;

expose(engine);

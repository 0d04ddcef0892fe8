// A search cannot pause, so it has a thread of its own, where it holds up neither the page nor the music.

import { expose } from "comlink";
import type { Lineup } from "../../src/lineup/lineup.js";
import type { Analysis } from "../../src/mix/analyze/analyze.js";
import { lineupOf } from "../../src/mix/analyze/lineup.js";
import { type Assessment, assessPlan } from "../../src/mix/assess/assess-plan.js";
import type { TrackLevel } from "../../src/mix/finish/auto-level.js";
import type { FinishOptions, SongTraits } from "../../src/mix/finish/options.js";
import { planFinish } from "../../src/mix/finish/plan-finish.js";
import { usualDistances } from "../../src/mix/finish/plan-reverb.js";
import type { Survey } from "../../src/mix/finish/survey.js";
import { traitsOf } from "../../src/mix/finish/traits.js";
import type { MixOptions } from "../../src/mix/methods/plan-mix.js";
import type { Plan } from "../../src/mix/methods/plans.js";

export type PartialSurvey = Omit<Survey, "analysis"> & Partial<Pick<Survey, "analysis">>;

export interface Outcome {
  readonly plan: Plan;
  readonly assessment: Assessment;
  readonly lineup: Lineup;
  readonly traits: SongTraits;
  /** How far back each track stands unless the user says otherwise. */
  readonly distances: readonly number[];
  /** What auto-level found, if it is on. */
  readonly levels?: readonly TrackLevel[];
}

export class Planner {
  private readonly surveys = new Map<string, Survey>();

  constructor(private readonly analysis: Analysis) {}

  /** A survey is large, so it is sent once and then named by its key. It has an analysis only if that differs. */
  keep(key: string, survey: PartialSurvey): void {
    this.surveys.set(key, { ...survey, analysis: survey.analysis ?? this.analysis });
  }

  plan(options: MixOptions & FinishOptions, key: string): Outcome {
    const survey = this.surveys.get(key) ?? { analysis: this.analysis, sources: [] };
    const { plan, levels } = planFinish(survey, options);
    return { ...this.assess(plan, options, survey.analysis), levels };
  }

  assess(plan: Plan, options: MixOptions, analysis = this.analysis): Outcome {
    const lineup = lineupOf(analysis, options);
    const [traits, distances] = [traitsOf(analysis, lineup), usualDistances(lineup)];
    return { plan, assessment: assessPlan(analysis, plan, options), lineup, traits, distances };
  }
}

expose(Planner);

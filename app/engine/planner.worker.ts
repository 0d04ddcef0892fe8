// A search cannot pause, so it has a thread of its own, where it holds up neither the page nor the music.
import { expose } from "comlink";
import type { Lineup } from "../../src/lineup/lineup.js";
import type { Analysis } from "../../src/mix/analyze/analyze.js";
import { lineupOf } from "../../src/mix/analyze/lineup.js";
import { type Assessment, assessPlan } from "../../src/mix/assess/assess-plan.js";
import { type TrackLevel, withLevels } from "../../src/mix/finish/auto-level.js";
import { type MixOptions, planMix } from "../../src/mix/methods/plan-mix.js";
import type { Plan } from "../../src/mix/methods/plans.js";

export interface Outcome {
  readonly plan: Plan;
  readonly assessment: Assessment;
  readonly lineup: Lineup;
  /** What auto-level found, if it is on. */
  readonly levels?: readonly TrackLevel[];
}

export class Planner {
  constructor(private readonly analysis: Analysis) {}

  plan(options: MixOptions, levels?: readonly TrackLevel[]): Outcome {
    const plan = planMix(this.analysis, levels ? withLevels(this.analysis, levels, options) : options);
    return { ...this.assess(plan, options), levels };
  }

  assess(plan: Plan, options: MixOptions): Outcome {
    return { plan, assessment: assessPlan(this.analysis, plan, options), lineup: lineupOf(this.analysis, options) };
  }
}

expose(Planner);

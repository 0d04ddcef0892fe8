// The one place that picks between curves and frames, for a song.

import type { Song } from "../../audio/tracks/song.js";
import { formatOf } from "../../space/format.js";
import type { Plan } from "../methods/plans.js";
import { type Bus, isCurvesOnly, matchPlan } from "../plan/plan.js";
import type { StepKey } from "../steps/list.js";
import { CurveRenderer } from "./curve-renderer.js";
import { FrameRenderer } from "./frame-renderer.js";
import { afterSteps, planAfterSteps, withoutMaster } from "./path.js";

/** What to render of a song, up to the master. It is plain data, from which every thread builds the same path. */
export interface Routing {
  readonly plan: Plan;
  readonly buses: readonly Bus[];
  /** Plays what this step takes from the tracks, in place of the tracks. */
  readonly removedBy?: StepKey;
}

/** A `CurveRenderer` can make any stretch by itself, so threads can share its work. A `FrameRenderer` cannot. */
export function rendererFor(song: Song, routing: Routing): CurveRenderer | FrameRenderer {
  return isCurvesOnly(routing.plan) ? curveRendererFor(song, routing) : frameRendererFor(song, routing);
}

/** For a plan of a method that decides frame by frame. */
export function frameRendererFor(song: Song, { plan, buses, removedBy }: Routing): FrameRenderer {
  return new FrameRenderer(afterSteps(song, plan, removedBy), withoutMaster(planAfterSteps(plan)), buses);
}

/** For a plan of curves only. */
export function curveRendererFor(song: Song, { plan, buses, removedBy }: Routing): CurveRenderer {
  const ready = afterSteps(song, plan, removedBy);
  return new CurveRenderer(ready, matchPlan(planAfterSteps(plan), ready.tracks), buses, formatOf(plan));
}

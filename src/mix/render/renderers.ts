// The one place that picks between curves and frames: for a song, and for live input.

import type { Song } from "../../audio/tracks/song.js";
import type { Hertz, Samples } from "../../core/units.js";
import { frameMethodOf } from "../methods/list.js";
import type { Plan } from "../methods/plans.js";
import { framingOf } from "../plan/framing.js";
import { isCurvesOnly, matchPlan } from "../plan/plan.js";
import type { StepKey } from "../steps/list.js";
import { blockShapeAt } from "./curve-mixer.js";
import { CurveRenderer } from "./curve-renderer.js";
import { FramePanner } from "./frame-panner.js";
import { FrameRenderer } from "./frame-renderer.js";
import { LiveCurves } from "./live-curves.js";
import { afterSteps, type Bus, checkLive, planAfterSteps } from "./path.js";

/** What to render of a song. It is plain data, from which every thread builds the same path. */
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
  return new FrameRenderer(afterSteps(song, plan, removedBy), planAfterSteps(plan), buses);
}

/** For a plan of curves only. */
export function curveRendererFor(song: Song, { plan, buses, removedBy }: Routing): CurveRenderer {
  const ready = afterSteps(song, plan, removedBy);
  return new CurveRenderer(ready, matchPlan(planAfterSteps(plan), ready.tracks), buses);
}

export type LiveMixer = LiveCurves | FramePanner;

/** What plays a plan from live input. `playing`, the mixer so far, is kept if it can go over to the plan by itself. */
export function liveMixerFor(plan: Plan, buses: readonly Bus[], sampleRate: Hertz, playing?: LiveMixer): LiveMixer {
  if (!isCurvesOnly(plan)) return new FramePanner(plan, { sampleRate, buses });
  if (!(playing instanceof LiveCurves)) return new LiveCurves(plan.tracks, buses, sampleRate);
  playing.setTracks(plan.tracks);
  return playing;
}

/** The latency of the mixer that `liveMixerFor` would give. Throws for a plan that cannot be played live. */
export function liveLatencyOf(plan: Plan, sampleRate: Hertz): Samples {
  checkLive(plan);
  const method = frameMethodOf(plan.method);
  if (method && !isCurvesOnly(plan)) return framingOf(method, sampleRate, plan).window;
  const { blockSize, reach } = blockShapeAt(sampleRate);
  return blockSize + reach;
}

import { matchTracks } from "../audio/tracks/track-names.js";
import { invalidOption } from "../core/checks.js";
import type { Samples } from "../core/units.js";
import type { Plan } from "../mix/methods/plans.js";
import type { TrackPlan } from "../mix/plan/plan.js";
import { DEFAULT_SEED, DEFAULT_WIDTH } from "../mix/plan/settings.js";
import { createPlanNode, type PlanNode, type PlanNodeOptions } from "./plan-node.js";

/** The tracks of a `RealtimeNode`, and how far they may move. */
export interface RealtimeNodeOptions extends PlanNodeOptions {
  /** A name for each input. */
  readonly tracks: readonly string[];
  /** Tracks to hold in the center, by name or glob. */
  readonly center?: readonly string[];
  /** The farthest position allowed, from 0 to 1; 0.8 by default. */
  readonly width?: number;
  /** The length of a frame, and so the latency: a power of two, by default the longest within 50 ms. */
  readonly window?: Samples;
}

/** The `realtime` mixer in a Web Audio graph, with one input for each track. */
export interface RealtimeNode extends PlanNode {
  /** The plan that the node began with. Pass an edited copy to `setPlan`, or render files with it. */
  readonly plan: Plan;
}

/** A node that pans its inputs apart as it hears them, with the method `realtime`. It needs no analysis. */
export async function createRealtimeNode(
  context: BaseAudioContext,
  options: RealtimeNodeOptions,
): Promise<RealtimeNode> {
  const { tracks: names, center = [], width = DEFAULT_WIDTH, window } = options;
  if (!Array.isArray(names)) throw invalidOption("tracks", "a list of names", names);
  const held = [center].flat().flatMap((pattern) => matchTracks(names, pattern));
  const tracks = names.map((name, index): TrackPlan => {
    const moves = !held.includes(index);
    return { name, gain: 0, pan: moves ? "auto" : 0, centerLows: moves };
  });
  const plan: Plan = { version: 1, method: "realtime", width, seed: DEFAULT_SEED, window, tracks };
  return Object.assign(await createPlanNode(context, plan, options), { plan });
}

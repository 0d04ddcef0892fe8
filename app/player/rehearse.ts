import type { Plan } from "../../src/mix/methods/plans.js";
import type { TrackPlan } from "../../src/mix/plan/plan.js";
import { createPlanNode, type PlanNode } from "../../src/web/plan-node.js";

const PLAN = { version: 3, method: "weave", width: 1, seed: 0 } as const;
const TRACK: TrackPlan = { name: "placed", gain: 0, pan: 0, centerLows: true };
const ROOM: TrackPlan = { name: "room", gain: 0, pan: 0, diffuse: true, centerLows: false };
const PLANS: readonly Plan[] = [
  { ...PLAN, tracks: [{ ...TRACK, pan: [[1000, 0.5]] }] },
  { ...PLAN, format: "binaural", tracks: [{ ...TRACK, azimuth: 30.5, elevation: 0 }, ROOM] },
];

/**
 * Has the audio thread design one filter of each kind before anything plays, in nodes that are never connected. The first
 * design runs uncompiled, and can take longer than the sound card will wait.
 */
export function rehearse(context: BaseAudioContext): Promise<PlanNode[]> {
  return Promise.all(PLANS.map((plan) => createPlanNode(context, plan)));
}

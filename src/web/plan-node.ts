import { invalidOption } from "../core/checks.js";
import type { Hertz, Samples } from "../core/units.js";
import { framingOf } from "../mix/frames/framing.js";
import { isCurvesOnly, matchPlan, type Plan } from "../mix/plan.js";
import { checkPlan } from "../mix/plan-file.js";
import { isFrameMethod } from "../mix/settings.js";
import { createNode, type PanweaveNode } from "./load.js";
import { MIXER_NAME, type MixerSetup } from "./messages.js";
import { LiveCurves } from "./worklet/live-curves.js";

/** What a `PlanNode` puts out. */
export interface PlanNodeOptions {
  /** Gives each track a stereo output of its own, in place of the one mix. */
  readonly stems?: boolean;
}

/** Plays a plan in a Web Audio graph, from one input for each of its tracks. */
export interface PlanNode extends PanweaveNode {
  /** Goes over to another plan for the same tracks, without a click. Another method may have another latency. */
  setPlan(plan: Plan): void;
}

/** A node that plays a plan, with a mono or stereo input for each of the plan's tracks, in their order. */
export async function createPlanNode(
  context: BaseAudioContext,
  plan: Plan,
  options: PlanNodeOptions = {},
): Promise<PlanNode> {
  const first = checkPlan(plan);
  const inputs = [...first.tracks.keys()];
  if (inputs.length === 0) throw invalidOption("tracks", "a list of one or more", first.tracks);
  const buses = options.stems ? inputs.map((track) => [track]) : [inputs];
  const node = await createNode(context, MIXER_NAME, {
    numberOfInputs: inputs.length,
    numberOfOutputs: buses.length,
    outputChannelCount: buses.map(() => 2),
    processorOptions: { plan: first, buses } satisfies MixerSetup,
  });
  const player = Object.assign(node, {
    latency: latencyOf(first, context.sampleRate),
    setPlan(unchecked: Plan): void {
      const next = checkPlan(unchecked);
      const tracks = matchPlan(next, first.tracks);
      player.latency = latencyOf(next, context.sampleRate);
      node.port.postMessage({ plan: { ...next, tracks }, buses } satisfies MixerSetup);
    },
  });
  return player;
}

const curveLatencies = new Map<Hertz, Samples>();

function latencyOf(plan: Plan, sampleRate: Hertz): Samples {
  if (isFrameMethod(plan.method) && !isCurvesOnly(plan)) return framingOf(plan.method, sampleRate, plan).window;
  const latency = curveLatencies.get(sampleRate) ?? new LiveCurves([], [], sampleRate).latency;
  curveLatencies.set(sampleRate, latency);
  return latency;
}

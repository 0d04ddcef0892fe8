import { invalidOption } from "../core/checks.js";
import { PanweaveError } from "../core/errors.js";
import { checkPlan, type Plan } from "../mix/methods/plans.js";
import { matchPlan } from "../mix/plan/plan.js";
import { liveLatencyOf } from "../mix/render/live-mixer.js";
import { channelsOf, formatOf } from "../space/format.js";
import { createNode, type PanweaveNode } from "./load.js";
import { MIXER_NAME, type MixerSetup } from "./messages.js";

/** What a `PlanNode` puts out. */
export interface PlanNodeOptions {
  /** Gives each track an output of its own, in place of the one mix. */
  readonly stems?: boolean;
}

/** Plays a plan in a Web Audio graph, from one input for each of its tracks. */
export interface PlanNode extends PanweaveNode {
  /** Goes over to another plan for the same tracks and as many channels, without a click. Another method may have another latency. */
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
  const { channelCount } = channelsOf(formatOf(first));
  const node = await createNode(context, MIXER_NAME, {
    numberOfInputs: inputs.length,
    numberOfOutputs: buses.length,
    outputChannelCount: buses.map(() => channelCount),
    processorOptions: { plan: first, buses } satisfies MixerSetup,
  });
  const player = Object.assign(node, {
    latency: liveLatencyOf(first, context.sampleRate),
    setPlan(unchecked: Plan): void {
      const next = checkPlan(unchecked);
      if (channelsOf(formatOf(next)).channelCount !== channelCount) {
        throw new PanweaveError(
          "invalid-plan",
          `This node has ${channelCount} channels, and the plan has not. Make a new one.`,
        );
      }
      const tracks = matchPlan(next, first.tracks);
      player.latency = liveLatencyOf(next, context.sampleRate);
      node.port.postMessage({ plan: { ...next, tracks }, buses } satisfies MixerSetup);
    },
  });
  return player;
}

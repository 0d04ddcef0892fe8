import { DynamicPanner } from "../motion/dynamic-panner.js";
import type { MoveOptions } from "../motion/settings/options.js";
import { createNode, type PanweaveNode } from "./load.js";
import { PANNER_NAME, type PannerSetup, type PannerState } from "./messages.js";

/** The Dynamic Panner's options, and the node's inputs. */
export interface DynamicPannerNodeOptions extends MoveOptions {
  /** Gives the node a second input, which drives the move in place of the sound itself. */
  readonly sidechain?: boolean;
}

/** A `DynamicPanner` in a Web Audio graph. */
export interface DynamicPannerNode extends PanweaveNode {
  /** Where the sound is now. It is brought up to date about 60 times a second. */
  readonly state: PannerState;
  /** Replaces all the options, without a click. The output must keep its number of channels. */
  configure(options: MoveOptions): void;
}

/** A node that moves its mono or stereo input by its level or brightness. The output has the format's channels. */
export async function createDynamicPannerNode(
  context: BaseAudioContext,
  { sidechain = false, ...options }: DynamicPannerNodeOptions = {},
): Promise<DynamicPannerNode> {
  // This one never runs. It checks the options here, where an error can be caught, and knows what follows from them.
  const twin = new DynamicPanner({ sampleRate: context.sampleRate, channelCount: 1 }, options);
  const node = await createNode(context, PANNER_NAME, {
    numberOfInputs: sidechain ? 2 : 1,
    outputChannelCount: [twin.channelCount],
    processorOptions: { options } satisfies PannerSetup,
  });
  const state: PannerState = { amount: twin.amount, position: twin.position, detectorValue: null };
  const panner = Object.assign(node, {
    state,
    latency: twin.latency,
    configure(next: MoveOptions): void {
      twin.configure(next);
      panner.latency = twin.latency;
      node.port.postMessage({ options: next } satisfies PannerSetup);
    },
  });
  node.port.onmessage = ({ data }: MessageEvent<PannerState>) => {
    panner.state = data;
  };
  return panner;
}

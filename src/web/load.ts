import { PanweaveError } from "../core/errors.js";
import { DISPOSE } from "./messages.js";

/** The build puts the bundle of worklet/main.ts here, as text, so that no bundler needs to know about it. */
declare const WORKLET_SOURCE: string;

/** What all of panweave's nodes have. */
export interface PanweaveNode extends AudioWorkletNode {
  /** How late the output is, in samples. */
  readonly latency: number;
  /** Disconnects the node and stops its processing for good. */
  dispose(): void;
}

const loaded = new WeakMap<BaseAudioContext, Promise<void>>();

/** A node for one of the worklet's processors. The worklet is loaded once for each context. */
export async function createNode(
  context: BaseAudioContext,
  name: string,
  options: AudioWorkletNodeOptions,
): Promise<Omit<PanweaveNode, "latency">> {
  const loading = loaded.get(context) ?? loadWorklet(context);
  loaded.set(context, loading);
  await loading;
  const node = new AudioWorkletNode(context, name, { channelCount: 2, channelCountMode: "clamped-max", ...options });
  const dispose = (): void => {
    node.disconnect();
    node.port.postMessage(DISPOSE);
  };
  return Object.assign(node, { dispose });
}

async function loadWorklet(context: BaseAudioContext): Promise<void> {
  const url = URL.createObjectURL(new Blob([WORKLET_SOURCE], { type: "text/javascript" }));
  try {
    await context.audioWorklet.addModule(url);
  } catch (cause) {
    const needs = "It needs a page on HTTPS or localhost, whose content security policy allows blob: scripts";
    throw new PanweaveError("read-failed", `The AudioWorklet could not be loaded. ${needs}.`, { cause });
  } finally {
    URL.revokeObjectURL(url);
  }
}

// Plays a plan from live input: the panning, and then the master.

import { newChannels } from "../../audio/audio.js";
import type { Hertz, Samples } from "../../core/units.js";
import { channelsOf, formatOf } from "../../space/format.js";
import { frameMethodOf } from "../methods/list.js";
import type { Plan } from "../methods/plans.js";
import { framingOf } from "../plan/framing.js";
import { type Bus, isCurvesOnly } from "../plan/plan.js";
import { masterStepIn } from "../steps/list.js";
import type { MasterProcessor } from "../steps/step.js";
import { blockShapeAt } from "./curve-mixer.js";
import { FramePanner } from "./frame-panner.js";
import { LiveCurves } from "./live-curves.js";
import { checkLive, withoutMaster } from "./path.js";

/** Takes the channels of each input, and fills those of each output, as an AudioWorklet does. */
type Channels = readonly Float32Array[][];

export class LiveMixer {
  readonly latency: Samples;
  private readonly inputs: readonly Bus[];
  private readonly panner: LiveCurves | FramePanner;
  private master?: MasterProcessor;
  /** The buses between the panner and the master. */
  private between?: Float32Array[][];

  /** With `gradually`, for a thread that is playing, it designs its filters as it runs, until it `isReady`. */
  constructor(
    private plan: Plan,
    private readonly buses: readonly Bus[],
    private readonly sampleRate: Hertz,
    { gradually = false } = {},
  ) {
    this.latency = liveLatencyOf(plan, sampleRate);
    this.inputs = this.inputsOf(plan);
    this.panner = isCurvesOnly(plan)
      ? new LiveCurves(plan.tracks, this.inputs, sampleRate, formatOf(plan))
      : new FramePanner(withoutMaster(plan), { sampleRate, buses: this.inputs });
    if (this.panner instanceof LiveCurves && !gradually) this.panner.designAll();
    this.startMaster();
  }

  get isReady(): boolean {
    return !(this.panner instanceof LiveCurves) || this.panner.isReady;
  }

  /** Goes over to another plan for the same tracks, and returns true; or returns false if that takes a new mixer. */
  takeOn(plan: Plan): boolean {
    const hasSameBuses = JSON.stringify(this.inputsOf(plan)) === JSON.stringify(this.inputs);
    const hasSameFormat = JSON.stringify(formatOf(plan)) === JSON.stringify(formatOf(this.plan));
    if (!hasSameBuses || !hasSameFormat || liveLatencyOf(plan, this.sampleRate) !== this.latency) return false;
    if (this.panner instanceof LiveCurves && isCurvesOnly(plan)) this.panner.setTracks(plan.tracks);
    else if (JSON.stringify(withoutMaster(plan)) !== JSON.stringify(withoutMaster(this.plan))) return false;
    this.plan = plan;
    this.startMaster();
    return true;
  }

  process(inputs: Channels, outputs: Channels): void {
    if (!this.master) {
      this.panner.process(inputs, outputs);
      return;
    }
    const { length } = outputs[0][0];
    if (this.between?.[0][0].length !== length)
      this.between = this.inputs.map(() => newChannels(outputs[0].length, length));
    this.panner.process(inputs, this.between);
    this.master.process(this.between, outputs);
  }

  private inputsOf(plan: Plan): readonly Bus[] {
    return masterStepIn(plan)?.inputsFor(this.buses, namesIn(plan)) ?? this.buses;
  }

  private startMaster(): void {
    const { plan, buses, sampleRate } = this;
    this.master = masterStepIn(plan)?.start(
      { outputs: buses, names: namesIn(plan), sampleRate, channelCount: channelsOf(formatOf(plan)).channelCount },
      this.master,
    );
  }
}

/** The latency of a plan's `LiveMixer`. Throws for a plan that cannot be played live. */
export function liveLatencyOf(plan: Plan, sampleRate: Hertz): Samples {
  checkLive(plan);
  const method = frameMethodOf(plan.method);
  const { blockSize, reach } = blockShapeAt(sampleRate);
  const panning = method && !isCurvesOnly(plan) ? framingOf(method, sampleRate, plan).window : blockSize + reach;
  return panning + (masterStepIn(plan)?.latency(sampleRate) ?? 0);
}

function namesIn({ tracks }: Plan): string[] {
  return tracks.map((track) => track.name);
}

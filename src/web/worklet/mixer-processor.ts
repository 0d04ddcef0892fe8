import { newChannels } from "../../audio/audio.js";
import type { Samples } from "../../core/units.js";
import { smoothStep } from "../../dsp/window.js";
import type { Bus } from "../../mix/plan/plan.js";
import { LiveMixer } from "../../mix/render/live-mixer.js";
import type { MixerSetup } from "../messages.js";
import { Processor } from "./processor.js";

/** A new mixer listens for its latency and this long, to find its positions, before it is faded in. */
const WARM_UP: Samples = 0.3 * sampleRate;
const CROSSFADE: Samples = 0.05 * sampleRate;

/** Plays any plan. Curves and a limiter's threshold change in place; any other change is a handover from one mixer to a new one. */
export class MixerProcessor extends Processor<MixerSetup> {
  private readonly buses: readonly Bus[];
  private mixer: LiveMixer;
  private successor?: { readonly mixer: LiveMixer; age: Samples };
  /** The latest plan that came during a handover. */
  private waiting?: MixerSetup;
  private scratch?: Float32Array[][];

  constructor({ processorOptions: { plan, buses } }: { processorOptions: MixerSetup }) {
    super();
    this.buses = buses;
    this.mixer = new LiveMixer(plan, buses, sampleRate);
  }

  protected configure(setup: MixerSetup): void {
    this.waiting = this.successor && setup;
    if (this.waiting || this.mixer.takeOn(setup.plan)) return;
    this.successor = { mixer: new LiveMixer(setup.plan, this.buses, sampleRate, { gradually: true }), age: 0 };
  }

  protected run(inputs: Float32Array[][], outputs: Float32Array[][]): void {
    const { successor } = this;
    this.mixer.process(inputs, outputs);
    if (!successor) return;

    const { length } = outputs[0][0];
    const faded = successor.age - successor.mixer.latency - WARM_UP;
    this.scratch ??= outputs.map((output) => newChannels(output.length, length));
    successor.mixer.process(inputs, this.scratch);
    // Its whole latency has to pass after it is ready.
    if (successor.age < WARM_UP || successor.mixer.isReady) successor.age += length;
    if (faded + length > 0) crossfade(outputs.flat(), this.scratch.flat(), faded);
    if (faded < CROSSFADE) return;
    [this.mixer, this.successor] = [successor.mixer, undefined];
    if (this.waiting) this.configure(this.waiting);
  }
}

/** Takes `outputs` toward `targets`, in a fade of which `done` samples have passed. */
function crossfade(outputs: readonly Float32Array[], targets: readonly Float32Array[], done: Samples): void {
  const shares = outputs[0].map((_, i) => smoothStep((done + i) / CROSSFADE));
  for (const [channel, output] of outputs.entries()) {
    const target = targets[channel];
    for (let i = 0; i < output.length; i++) output[i] += shares[i] * (target[i] - output[i]);
  }
}

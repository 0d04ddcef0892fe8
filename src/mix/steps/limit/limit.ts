// The step that holds the mix's true peaks under a threshold.
import * as z from "zod/mini";
import { mustBe, nameSchema, numberIn, strictObject } from "../../../core/schema.js";
import type { Decibels } from "../../../core/units.js";
import { CEILING } from "../../../dsp/true-peak.js";
import type { Bus } from "../../plan/plan.js";
import type { StepKind } from "../step.js";
import { Limiter, limiterLatency, limiterMemory, type Wiring } from "./limiter.js";

/** A true-peak limiter. */
export interface LimitPlan {
  /** In dBTP, before the gain that brings the mix to its loudness. */
  readonly threshold: Decibels;
  /** The tracks that are turned down first at a peak, so that they do not duck the others. */
  readonly first: readonly string[];
}

export const THRESHOLD_RANGE = { min: -120, max: 220, unit: "dBTP" };

export const limit: StepKind<LimitPlan> = {
  since: 3,
  schema: strictObject({
    threshold: z._default(numberIn(THRESHOLD_RANGE), CEILING),
    first: z._default(z.array(nameSchema, mustBe("a list of names")), []),
  }),
  create: ({ threshold, first }) => ({
    title: "the limiter",
    named: [first],
    memory: limiterMemory,
    latency: limiterLatency,
    inDaw: { remedy: `Put a true-peak limiter at ${CEILING} dBTP after the master fader, or the mix may clip.` },
    inputsFor: (outputs, names) => wire(outputs, names, first).inputs,
    start({ outputs, names, sampleRate, channelCount }, playing) {
      const { wiring } = wire(outputs, names, first);
      const isKept = playing instanceof Limiter && JSON.stringify(playing.wiring) === JSON.stringify(wiring);
      const limiter = isKept ? playing : new Limiter(wiring, channelCount, sampleRate);
      limiter.setThreshold(threshold);
      return limiter;
    },
  }),
};

/** The limiter listens to the whole mix, and needs each bus's share of the `first` tracks apart. No bus is made twice. */
function wire(outputs: readonly Bus[], names: readonly string[], first: readonly string[]) {
  const inputs: Bus[] = [];
  const inputOf = (bus: Bus): number => {
    const known = inputs.findIndex((other) => String(other) === String(bus));
    return known < 0 ? inputs.push(bus) - 1 : known;
  };
  const tapsOf = (bus: Bus) => {
    const own = bus.filter((track) => first.includes(names[track]));
    return { whole: inputOf(bus), first: own.length > 0 ? inputOf(own) : undefined };
  };
  const [mix, ...taps] = [[...names.keys()], ...outputs].map(tapsOf);
  const wiring: Wiring = { inputCount: inputs.length, mix, outputs: taps };
  return { inputs, wiring };
}

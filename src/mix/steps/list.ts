// The steps of the signal path.
import type { UnmaskPlan } from "../plan/unmask-plan.js";
import { type LimitPlan, limit } from "./limit/limit.js";
import { type MicPlan, mics } from "./mics.js";
import { type ReverbPlan, reverb } from "./reverb/reverb.js";
import { type RidePlan, ride } from "./ride.js";
import type { MasterStep, Step, StepKind, TrackStep } from "./step.js";
import { unmask } from "./unmask/unmask.js";

/** The settings of each step, under its key in a plan. */
export interface StepSettings {
  /** The delay and the polarity that bring the microphones on one source together. */
  readonly mics: readonly MicPlan[];
  /** How the lead's fader moves. */
  readonly ride: RidePlan;
  /** How the other tracks make room for the lead, before they are panned. */
  readonly unmask: UnmaskPlan;
  /** One room for all. */
  readonly reverb: ReverbPlan;
  /** A true-peak limiter on the mix. */
  readonly limit: LimitPlan;
}

export type StepKey = keyof StepSettings;

type Keyed<One> = One & { readonly key: StepKey };

/** In the order in which the signal passes them. */
export const STEPS: { readonly [Key in StepKey]: StepKind<StepSettings[Key]> } = { mics, ride, unmask, reverb, limit };

export const STEP_KEYS = Object.keys(STEPS) as StepKey[];

/** The steps that a plan has, in the order of the path. */
export function stepsIn(plan: Partial<StepSettings>): Keyed<Step>[] {
  const stepOf = <Key extends StepKey>(key: Key): Keyed<Step>[] => {
    const settings = plan[key];
    return settings ? [{ ...STEPS[key].create(settings), key }] : [];
  };
  return STEP_KEYS.flatMap(stepOf);
}

export function trackStepsIn(plan: Partial<StepSettings>): Keyed<TrackStep>[] {
  return stepsIn(plan).filter((step) => "apply" in step);
}

/** The master has room for one step. */
export function masterStepIn(plan: Partial<StepSettings>): Keyed<MasterStep> | undefined {
  return stepsIn(plan).find((step) => "start" in step);
}

/** The same plan without some of its steps. */
export function withoutSteps<Plan extends Partial<StepSettings>>(plan: Plan, keys: readonly StepKey[]): Plan {
  return Object.fromEntries(Object.entries(plan).filter(([key]) => !keys.includes(key as StepKey))) as Plan;
}

// The steps of the signal path.
import type { UnmaskPlan } from "../plan/unmask-plan.js";
import type { Step, StepKind } from "./step.js";
import { unmask } from "./unmask/unmask.js";

/** The settings of each step, under its key in a plan. */
export interface StepSettings {
  /** How the other tracks make room for the lead, before they are panned. */
  readonly unmask: UnmaskPlan;
}

export type StepKey = keyof StepSettings;

/** In the order in which the signal passes them. */
export const STEPS: { readonly [Key in StepKey]: StepKind<StepSettings[Key]> } = { unmask };

export const STEP_KEYS = Object.keys(STEPS) as StepKey[];

/** The steps that a plan has, in the order of the path. */
export function stepsIn(plan: Partial<StepSettings>): (Step & { readonly key: StepKey })[] {
  const stepOf = <Key extends StepKey>(key: Key) => {
    const settings = plan[key];
    return settings ? [{ ...STEPS[key].create(settings), key }] : [];
  };
  return STEP_KEYS.flatMap(stepOf);
}

/** The same plan without some of its steps. */
export function withoutSteps<Plan extends Partial<StepSettings>>(plan: Plan, keys: readonly StepKey[]): Plan {
  return Object.fromEntries(Object.entries(plan).filter(([key]) => !keys.includes(key as StepKey))) as Plan;
}

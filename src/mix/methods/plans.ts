// Plans of the listed methods.
import { PanweaveError } from "../../core/errors.js";
import { parseJson } from "../../core/json.js";
import type { PlanOf } from "../plan/plan.js";
import { readPlan } from "../plan/plan-file.js";
import { FRAME_METHODS, METHOD_NAMES, type MethodName } from "./list.js";

/** Every decision about a mix, as plain data. The same plan always renders the same samples. */
export interface Plan extends PlanOf<MethodName> {}

/** Reads a plan's JSON text, as `formatPlan` wrote it or as a person edited it. `name` is what errors call it. */
export function parsePlan(text: string, name = "The plan"): Plan {
  return checkPlan(parseJson(text, name, "invalid-plan"), name);
}

/** Checks a plan from outside, and fills in its defaults. */
export function checkPlan(value: unknown, name = "The plan"): Plan {
  try {
    return readPlan(value, METHOD_NAMES, FRAME_METHODS);
  } catch (cause) {
    if (!(cause instanceof PanweaveError)) throw cause;
    throw new PanweaveError("invalid-plan", `${name} cannot be used: ${cause.message}`, { cause });
  }
}

/** The plan that keeps another's levels and pans nothing: what a mix is compared with. */
export function plainSumOf({ version, seed, tracks }: Plan): Plan {
  const centered = tracks.map(({ name, gain }) => ({ name, gain, pan: 0, centerLows: false }));
  return { version, method: "none", width: 0, seed, tracks: centered };
}

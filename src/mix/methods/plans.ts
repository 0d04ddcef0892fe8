// Plans of the listed methods and steps.

import { nameKey } from "../../audio/tracks/track-names.js";
import { PanweaveError } from "../../core/errors.js";
import { parseJson } from "../../core/json.js";
import type { Decibels } from "../../core/units.js";
import { isCurvesOnly, type PlanOf, type PlanVersion } from "../plan/plan.js";
import { readPlan } from "../plan/plan-file.js";
import { STEP_KEYS, STEPS, type StepSettings, stepsIn, trackStepsIn } from "../steps/list.js";
import { FRAME_METHODS, frameMethodOf, METHOD_NAMES, type MethodName } from "./list.js";

/** Every decision about a mix, as plain data. The same plan always renders the same samples. */
export interface Plan extends PlanOf<MethodName>, Partial<StepSettings> {}

const DIALECT = {
  methods: METHOD_NAMES,
  frameMethods: FRAME_METHODS,
  steps: Object.fromEntries(STEP_KEYS.map((key) => [key, STEPS[key].schema])),
};

/** Reads a plan's JSON text, as `formatPlan` wrote it or as a person edited it. `name` is what errors call it. */
export function parsePlan(text: string, name = "The plan"): Plan {
  return checkPlan(parseJson(text, name, "invalid-plan"), name);
}

/** Checks a plan from outside, and fills in its defaults. */
export function checkPlan(value: unknown, name = "The plan"): Plan {
  try {
    const plan: Plan = readPlan(value, DIALECT);
    checkStepNames(plan);
    return withVersion(plan);
  } catch (cause) {
    if (!(cause instanceof PanweaveError)) throw cause;
    throw new PanweaveError("invalid-plan", `${name} cannot be used: ${cause.message}`, { cause });
  }
}

/** Raises a plan's version to the lowest that holds its keys. */
export function withVersion(plan: Plan): Plan {
  // Version 1 of `spectral` pans otherwise, so a later key must not change what such a plan sounds like.
  const isOldSound =
    !isCurvesOnly(plan) && !plan.unmask && plan.version < (frameMethodOf(plan.method)?.planVersion ?? 1);
  if (isOldSound) return plan;
  const needed = STEP_KEYS.flatMap((key) => (plan[key] ? STEPS[key].since : []));
  if (plan.format || plan.align || plan.loudness !== undefined) needed.push(3);
  if (plan.song !== undefined || plan.tracks.some(({ start, midSide }) => start || midSide)) needed.push(3);
  return { ...plan, version: Math.max(plan.version, ...needed) as PlanVersion };
}

/** The same plan with a loudness target, or with none. */
export function withLoudness({ loudness: _, ...plan }: Plan, loudness: Decibels | false = false): Plan {
  return loudness === false ? plan : withVersion({ ...plan, loudness });
}

function checkStepNames(plan: Plan): void {
  const listed = new Set(plan.tracks.map((track) => track.name));
  for (const { key, named } of stepsIn(plan)) {
    const unknown = named.flat().find((name) => !listed.has(name));
    const [repeated] = named.flatMap((names) => names.filter((name, index) => names.indexOf(name) < index));
    if (unknown !== undefined)
      throw new PanweaveError("invalid-plan", `${key} names "${unknown}", which is not listed.`);
    if (repeated !== undefined) throw new PanweaveError("invalid-plan", `${key} names "${repeated}" twice.`);
  }
  for (const { key, returns } of trackStepsIn(plan)) {
    if (returns === undefined || !plan.tracks.some(({ name }) => nameKey(name) === nameKey(returns))) continue;
    throw new PanweaveError("invalid-plan", `the name of ${key} is "${returns}", which a track has already.`);
  }
}

/** Of a plan, or of a song, whose tracks have no gains. */
type Levels = Partial<Pick<Plan, "version" | "seed">> & { tracks: readonly { name: string; gain?: Decibels }[] };

/** The plan that keeps the levels and pans nothing: what a mix is compared with. */
export function plainSumOf({ version = 1, seed = 0, tracks }: Levels): Plan {
  const centered = tracks.map(({ name, gain = 0 }) => ({ name, gain, pan: 0, centerLows: false }));
  return { version, method: "none", width: 0, seed, tracks: centered };
}

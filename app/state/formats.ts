// What a mix is made for, and what follows from that.
import { STEREO_ONLY } from "../../src/mix/methods/directions.js";
import { METHOD_NAMES, type MethodName } from "../../src/mix/methods/list.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { type Format, formatOf, isSurround } from "../../src/space/format.js";

/** The methods that have a meaning in a format, or in stereo if there is none. */
export function methodsIn(format: Format | undefined): MethodName[] {
  return METHOD_NAMES.filter((method) => !format || !STEREO_ONLY.includes(method));
}

/** The plan as the app plays it, in two channels: surround is heard through the head. */
export function monitored(plan: Plan): Plan {
  return isSurround(formatOf(plan)) ? { ...plan, headphones: true } : plan;
}

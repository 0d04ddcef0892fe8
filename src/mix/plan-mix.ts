import { checkChoice } from "../core/checks.js";
import type { Analysis } from "./analyze.js";
import { type MixOptions, writeBrief } from "./brief.js";
import type { Method } from "./methods/method.js";
import { none } from "./methods/none.js";
import { staticPanning } from "./methods/static.js";
import { weave } from "./methods/weave.js";
import { PLAN_VERSION, type Plan, type TrackPlan } from "./plan.js";
import { METHOD_NAMES, type MethodName } from "./settings.js";

const METHODS: Record<MethodName, Method> = { weave, static: staticPanning, none };

/** Decides where every track goes. It reads no audio, so it is quick to call again with other options. */
export function planMix(analysis: Analysis, options: MixOptions = {}): Plan {
  const method = checkChoice("method", options.method ?? METHOD_NAMES[0], METHOD_NAMES);
  const brief = writeBrief(analysis, options);
  const canMove = brief.movers.some(({ room }) => room[0] < room[1]);
  const { pans } = (canMove ? METHODS[method] : none)(brief);
  const tracks = brief.tracks.map(({ gain, fixed, reason }, track): TrackPlan => {
    const pan = fixed ?? pans[brief.movers.findIndex((mover) => mover.tracks.includes(track))];
    return { name: analysis.tracks[track].name, gain, pan, centerLows: fixed === undefined, ...(reason && { reason }) };
  });
  return { version: PLAN_VERSION, method, width: brief.width, seed: brief.seed, tracks };
}

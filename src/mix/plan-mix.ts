import { checkChoice } from "../core/checks.js";
import { round } from "../core/format.js";
import type { Analysis } from "./analyze.js";
import { type Brief, type MixOptions, type Mover, writeBrief } from "./brief.js";
import { chooseFraming } from "./frames/framing.js";
import { centroid } from "./methods/centroid.js";
import type { Method } from "./methods/method.js";
import { none } from "./methods/none.js";
import { priority } from "./methods/priority.js";
import { staticPanning } from "./methods/static.js";
import { swarm } from "./methods/swarm.js";
import { weave } from "./methods/weave.js";
import { PLAN_VERSION, type Plan, type TrackPlan, truncatePosition } from "./plan.js";
import { METHOD_NAMES, type MethodName } from "./settings.js";

/** A method that decides frame by frame does so while rendering. */
const deferred: Method = ({ movers }) => ({ pans: movers.map(({ room }) => (room[0] < room[1] ? "auto" : 0)) });

const METHODS: Record<MethodName, Method> = {
  weave,
  static: staticPanning,
  realtime: deferred,
  swarm,
  spectral: deferred,
  centroid,
  priority,
  none,
};

/** Decides where every track goes. It reads no audio, so it is quick to call again with other options. */
export function planMix(analysis: Analysis, options: MixOptions = {}): Plan {
  const method = checkChoice("method", options.method ?? METHOD_NAMES[0], METHOD_NAMES);
  const brief = writeBrief(analysis, options);
  const framing = chooseFraming(method, analysis.sampleRate, options);
  const canMove = brief.movers.some(({ room }) => room[0] < room[1]);
  const { pans, centerLows = true, costs } = (canMove ? METHODS[method] : none)(brief);
  const tracks = brief.tracks.map(({ gain, fixed, reason }, track): TrackPlan => {
    const mover = brief.movers.findIndex(({ tracks }) => tracks.includes(track));
    const pan = fixed ?? pans[mover];
    return {
      name: analysis.tracks[track].name,
      gain,
      pan,
      ...(pan === "auto" && limitsOf(brief, brief.movers[mover], track)),
      centerLows: centerLows && fixed === undefined,
      ...(reason && { reason }),
    };
  });
  const search = costs && { costs: costs.map((cost) => round(cost, 5)) };
  return { version: PLAN_VERSION, method, width: brief.width, seed: brief.seed, ...framing, tracks, ...search };
}

/** What the brief asks of an `auto` track, as far as the plan's width does not already say it. */
function limitsOf({ analysis, width }: Brief, { tracks, room }: Mover, track: number): Partial<TrackPlan> {
  const [left, right] = room.map(truncatePosition);
  return {
    ...(Math.min(-left, right) < truncatePosition(width) && { room: [left, right] }),
    ...(track !== tracks[0] && { follows: analysis.tracks[tracks[0]].name }),
  };
}

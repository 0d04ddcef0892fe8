import { entryIn } from "../../audio/tracks/planned.js";
import { checkChoice } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import { round } from "../../core/format.js";
import type { Hertz } from "../../core/units.js";
import { formatOf } from "../../space/format.js";
import type { Analysis } from "../analyze/analyze.js";
import { framingOf } from "../plan/framing.js";
import { isCurvesOnly, type TrackPlan, truncatePosition } from "../plan/plan.js";
import { centersLows, gainsOf, type PanGroup, type PanOptions, type PanSetup, setUpPanning } from "../search/setup.js";
import { checkMethodIn, withDirections } from "./directions.js";
import { FRAME_METHODS, frameMethodOf, METHOD_NAMES, METHODS, type MethodName } from "./list.js";
import type { CurveMethod } from "./method.js";
import { none } from "./none.js";
import { planUnmask, type UnmaskOptions } from "./plan-unmask.js";
import { type Plan, withVersion } from "./plans.js";

/** How to plan a mix. Tracks are named in any letter case, or by a glob such as `gtr*`. */
export interface MixOptions extends PanOptions, UnmaskOptions {
  /** `weave` by default. */
  readonly method?: MethodName;
  /** For `realtime` and `spectral`: the length of a frame in samples, a power of two. */
  readonly window?: number;
  /** The step between frames, in samples or as a share of the window such as `0.25` or `"1/16"`. */
  readonly hop?: number | string;
}

/** A method that decides frame by frame does so while rendering. */
const deferred: CurveMethod = ({ groups }) => ({ pans: groups.map(({ range }) => (range[0] < range[1] ? "auto" : 0)) });

/** Decides where every track goes. It reads no audio, so it is quick to call again with other options. */
export function planMix(analysis: Analysis, options: MixOptions = {}): Plan {
  const { method, ...framing } = chooseMethod(analysis.sampleRate, options);
  const chosen = METHODS[method];
  const setup = setUpPanning(analysis, options, "stage" in chosen);
  const unmask = planUnmask(analysis, setup.lineup, gainsOf(setup), options);
  const place = typeof chosen === "function" ? chosen : "stage" in chosen ? chosen.stage : deferred;
  const canMove = setup.groups.some(({ range }) => range[0] < range[1]);
  const { pans, centerLows = true, reasons = [], arcs, costs } = (canMove ? place : none)(setup);
  const tracks = setup.tracks.map(({ gain, fixed, reason: held }, track): TrackPlan => {
    const group = setup.groups.findIndex(({ tracks }) => tracks.includes(track));
    const [pan, reason] = [fixed ?? pans[group], held ?? reasons[group]];
    return {
      name: analysis.tracks[track].name,
      ...entryIn(analysis.choices, analysis.tracks[track].name),
      gain,
      pan,
      ...(pan === "auto" && limitsOf(setup, setup.groups[group], track)),
      centerLows: centerLows && centersLows(setup) && fixed === undefined,
      ...(reason && { reason }),
    };
  });
  const search = costs && { costs: costs.map((cost) => round(cost, 5)) };
  const { exclude = [], align, song } = analysis.choices;
  const hasChoices = exclude.length > 0 || tracks.some((track) => track.mono);
  const version = hasChoices ? 2 : (!isCurvesOnly({ tracks }) && frameMethodOf(method)?.planVersion) || 1;
  return withVersion({
    version,
    method,
    width: setup.width,
    seed: setup.seed,
    ...framing,
    ...(song !== undefined && { song }),
    ...setup.format,
    tracks: withDirections(tracks, { ...setup, arcs }),
    ...(exclude.length > 0 && { exclude }),
    ...(align === "timestamps" && { align }),
    ...(unmask && { unmask }),
    ...search,
  });
}

/** The method that `options` ask for, with its window and hop if it decides frame by frame. */
export function chooseMethod(sampleRate: Hertz, options: MixOptions): Pick<Plan, "method" | "window" | "hop"> {
  const method = checkChoice("method", options.method ?? METHOD_NAMES[0], METHOD_NAMES);
  checkMethodIn(formatOf(options), method);
  const usual = frameMethodOf(method);
  if (usual) return { method, ...framingOf(usual, sampleRate, options) };
  if (options.window === undefined && options.hop === undefined) return { method };
  const message = `window and hop are for the methods ${FRAME_METHODS.join(" and ")}, not for ${method}.`;
  throw new PanweaveError("invalid-option", message);
}

/** What the setup asks of an `auto` track, as far as the plan's width does not already say it. */
function limitsOf({ analysis, width }: PanSetup, { tracks, range }: PanGroup, track: number): Partial<TrackPlan> {
  const [left, right] = range.map(truncatePosition);
  return {
    ...(Math.min(-left, right) < truncatePosition(width) && { room: [left, right] }),
    ...(track !== tracks[0] && { follows: analysis.tracks[tracks[0]].name }),
  };
}

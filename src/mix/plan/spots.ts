// Where a plan's tracks stand in a format other than stereo.
import { PanweaveError } from "../../core/errors.js";
import type { Hertz, Position } from "../../core/units.js";
import { arcsOf } from "../../space/arcs.js";
import type { Placing, Spot } from "../../space/field.js";
import type { Format } from "../../space/format.js";
import { lowFade, positionsAt, type TrackPlan } from "./plan.js";

const SPATIAL_KEYS = ["azimuth", "elevation", "centerSpeaker", "keepLevel", "diffuse"] as const;
/** A curve is followed in steps of this size, which the filters then smooth. */
const STEP: Position = 0.005;

/** A track's `azimuth` if it has one, or else its `pan` on the format's front arc. A curve needs its `position`. */
export function spotOf(format: Format, track: TrackPlan, position = Number(track.pan)): Spot {
  const { azimuth = arcsOf(format).front(position).azimuth, elevation = 0, centerSpeaker, keepLevel } = track;
  return { azimuth, elevation, centerSpeaker, keepLevel };
}

/** Where a track stands at each of `frequencies`. */
export function placingOf(format: Format, track: TrackPlan, frequencies: readonly Hertz[]): Placing {
  const known = new Map<Position, Spot>();
  const spots = positionsAt({ ...track, centerLows: false }, frequencies).map((exact) => {
    const position = typeof track.pan === "number" ? exact : STEP * Math.round(exact / STEP);
    const spot = known.get(position) ?? spotOf(format, track, position);
    known.set(position, spot);
    return spot;
  });
  return { spots, ...(track.centerLows && { shares: frequencies.map(lowFade) }) };
}

/** Throws for a track that the format, or stereo if there is none, cannot place. */
export function checkSpot(format: Format | undefined, track: TrackPlan): void {
  const fault = (problem: string) => new PanweaveError("invalid-plan", `"${track.name}" ${problem}.`);
  const key = SPATIAL_KEYS.find((one) => track[one] !== undefined);
  if (!format && key) throw fault(`has "${key}", which needs a "format" other than stereo`);
  if (format?.format === "binaural" && typeof track.pan !== "number") {
    throw fault("has one direction in binaural, so its pan must be one position");
  }
  if (format && track.pan === "auto") throw fault('has the pan "auto", which is for stereo only');
  if (track.azimuth !== undefined && track.pan !== 0) throw fault('has both "pan" and "azimuth": keep one of them');
}

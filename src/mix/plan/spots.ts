// Where a plan's tracks stand in a format other than stereo.
import { PanweaveError } from "../../core/errors.js";
import { arcsOf } from "../../space/arcs.js";
import type { Spot } from "../../space/field.js";
import type { Format } from "../../space/format.js";
import type { TrackPlan } from "./plan.js";

const SPATIAL_KEYS = ["azimuth", "elevation", "centerSpeaker", "diffuse"] as const;

/** A track's `azimuth` if it has one, or else its `pan` on the format's front arc. */
export function spotOf(format: Format, { pan, azimuth, elevation, centerSpeaker }: TrackPlan): Spot {
  const inFront = arcsOf(format).front(Number(pan));
  return { azimuth: azimuth ?? inFront.azimuth, elevation: elevation ?? 0, centerSpeaker };
}

/** Throws for a track that the format, or stereo if there is none, cannot place. */
export function checkSpot(format: Format | undefined, track: TrackPlan): void {
  const fault = (problem: string) => new PanweaveError("invalid-plan", `"${track.name}" ${problem}.`);
  const key = SPATIAL_KEYS.find((one) => track[one] !== undefined);
  if (!format && key) throw fault(`has "${key}", which needs a "format" other than stereo`);
  if (format && typeof track.pan !== "number") {
    throw fault(`has one direction in ${format.format}, so its pan must be one position`);
  }
  if (track.azimuth !== undefined && track.pan !== 0) throw fault('has both "pan" and "azimuth": keep one of them');
}

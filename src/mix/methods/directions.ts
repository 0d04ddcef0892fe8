// How the methods' positions become directions in a format other than stereo.
import { PanweaveError } from "../../core/errors.js";
import { round } from "../../core/format.js";
import { arcsOf } from "../../space/arcs.js";
import type { Format } from "../../space/format.js";
import type { TrackPlan } from "../plan/plan.js";
import { seatsOf } from "../search/ears/seats.js";
import type { PanSetup } from "../search/setup.js";
import type { MethodName } from "./list.js";

/** These spread one track's frequencies between two speakers. */
export const STEREO_ONLY: readonly MethodName[] = ["realtime", "swarm", "spectral"];

/** Throws for a method that has no meaning in the format. */
export function checkMethodIn(format: Format | undefined, method: MethodName): void {
  if (!format || !STEREO_ONLY.includes(method)) return;
  const why = `it pans each frequency between two speakers, and has no rule for ${format.format}`;
  throw new PanweaveError(
    "invalid-option",
    `The method ${method} is for stereo only: ${why}. Use weave, centroid or priority.`,
  );
}

/** The tracks on their seats. One that is on the front arc keeps its `pan`. */
export function withDirections(tracks: readonly TrackPlan[], setup: PanSetup): readonly TrackPlan[] {
  const { format } = setup;
  if (!format) return tracks;
  const arcs = arcsOf(format);
  return seatsOf(setup, format).map(({ arc, pin, ...sharing }, index) => {
    const { centerLows, reason, ...track } = tracks[index];
    const found = arc === "front" ? undefined : arcs[arc]?.(Number(track.pan));
    const { azimuth, elevation } = pin ?? {
      azimuth: found && round(found.azimuth, 1),
      elevation: found && round(found.elevation, 1),
    };
    return {
      ...track,
      ...(azimuth !== undefined && { pan: 0, azimuth }),
      ...(elevation && { elevation }),
      ...sharing,
      centerLows,
      ...(reason && { reason }),
    };
  });
}

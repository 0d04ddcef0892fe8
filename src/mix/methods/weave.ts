import type { Hertz } from "../../core/units.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import type { TrackPlan } from "../plan/plan.js";
import { findStage } from "../search/find-stage.js";
import type { PanSetup } from "../search/setup.js";
import type { Placement, StageMethod } from "./method.js";

const KNOT_SPACING = 4;

/** From 200 Hz up, on the centers of bands: the search sees a curve only there, and would miss a corner between. */
const KNOTS = BAND_CENTERS.map(Math.round)
  .filter((center) => center >= 200)
  .filter((_, index) => index % KNOT_SPACING === 0);

/**
 * Gives each track the smooth curve over frequency that leaves the least masking within the rules of the stage.
 * The curve is fixed for the song, so it cannot pump or warble. Around a head a track has one direction.
 */
export const weave: StageMethod = {
  stage: (setup) => placeAt(setup.format?.format === "binaural" ? [1000] : KNOTS, setup),
};

/** One position for each track, lows aside: the same search with a single knot. */
export const staticPanning: StageMethod = { stage: (setup) => placeAt([1000], setup) };

function placeAt(knots: readonly Hertz[], setup: PanSetup): Placement {
  const { curves, reasons, arcs } = findStage(setup, knots);
  const pans = curves.map((curve): TrackPlan["pan"] =>
    curve.every((position) => position === curve[0]) ? curve[0] : knots.map((knot, index) => [knot, curve[index]]),
  );
  return { pans, reasons, arcs };
}

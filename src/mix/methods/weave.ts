import { erbSpaced } from "../../hearing/erb.js";
import { CurveSearch } from "../search/curve-search.js";
import type { Method } from "./method.js";

const KNOTS = erbSpaced(200, 16000, 8).map(Math.round);

/**
 * Gives each track the smooth curve over frequency that leaves the least masking while the mix stays balanced.
 * The curve is fixed for the song, so it cannot pump or warble.
 */
export const weave: Method = (brief) => {
  const search = new CurveSearch(brief);
  const curves = search.refine(search.exploreCurves(KNOTS, search.explorePositions()));
  return {
    pans: curves.map((curve) =>
      curve.every((position) => position === curve[0]) ? curve[0] : KNOTS.map((knot, index) => [knot, curve[index]]),
    ),
  };
};

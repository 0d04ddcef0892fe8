import { CurveSearch } from "../search/curve-search.js";
import type { Method } from "./method.js";

/** One position for each track, lows aside: the search of `weave` with a single knot. */
export const staticPanning: Method = (brief) => {
  const search = new CurveSearch(brief);
  return { pans: search.refine(search.explorePositions()).map(([position]) => position) };
};

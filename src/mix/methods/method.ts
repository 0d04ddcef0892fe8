import type { Brief } from "../brief.js";
import type { TrackPlan } from "../plan.js";

/** What a method decided. */
export interface Placement {
  /** One for each of the brief's movers. Their lows stay centered. */
  readonly pans: readonly TrackPlan["pan"][];
}

/** A way to pan a song. It places the movers; gains, pins and held tracks are already settled. */
export type Method = (brief: Brief) => Placement;

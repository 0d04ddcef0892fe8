import type { Brief } from "../brief.js";
import type { Plan, TrackPlan } from "../plan.js";

/** What a method decided. */
export interface Placement {
  /** One for each of the brief's movers. */
  readonly pans: readonly TrackPlan["pan"][];
  /** Whether the movers' lows stay centered; true by default. */
  readonly centerLows?: boolean;
  readonly costs?: Plan["costs"];
}

/** A way to pan a song. It places the movers; gains, pins and held tracks are already settled. */
export type Method = (brief: Brief) => Placement;

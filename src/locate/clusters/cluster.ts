import type { Radians } from "../../core/units.js";
import type { Direction } from "../direction.js";
import type { Measurement } from "../measure/measurements.js";

/** As many as the paper's mixture starts with. */
export const MAX_SOURCES = 35;

/** A source as either method finds it, and the measurements that it accounts for. */
export interface Cluster extends Direction {
  /** The standard deviation of its purest measurements' angles. */
  readonly spread: Radians;
  /** From 0.5 to 1. */
  readonly confidence: number;
  readonly members: readonly Measurement[];
}

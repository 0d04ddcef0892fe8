import { round } from "../../core/format.js";
import { STAGE_LIMITS } from "../../core/rules.js";
import type { Position } from "../../core/units.js";
import type { ApparentPosition } from "./apparent-position.js";

/**
 * How much a mono and a stereo track's range may grow. It is less than the rule allows, because bands blur what a curve
 * does to single notes. A stereo track is judged against itself in the same bands, which removes some of that error.
 */
const MOST_GROWTH: readonly Position[] = [0.06, 0.02].map((margin) => round(STAGE_LIMITS.wander - margin, 2));
/** A range is about this many standard deviations, for positions that are spread about evenly. */
const USUAL_SPREAD = 3;
const STIFFNESS = 4;
/** Calibration sets the allowance so that the range grows by this share of what it may. */
const MARGIN = 0.95;

/**
 * The rule that a track must not follow its notes across the stage. The search pays for the deviation of its apparent
 * position, which is smooth, and the result is judged by its range.
 */
export class Wander {
  private readonly mostGrowth: Position;
  private allowance: Position;

  constructor(
    private readonly position: ApparentPosition,
    channelCount: number,
  ) {
    this.mostGrowth = MOST_GROWTH[channelCount - 1];
    this.allowance = this.mostGrowth / USUAL_SPREAD;
  }

  /** The cost of wandering more than is allowed. Adds its gradient to `slopes`. */
  penalty(curve: Float64Array, slopes: Float64Array): number {
    const { deviation, pulls } = this.position.deviationAt(curve);
    const excess = deviation - this.position.unpanned.deviation - this.allowance;
    if (!(excess > 0)) return 0;
    for (let knot = 0; knot < curve.length; knot++) slopes[knot] += (2 * STIFFNESS * excess * pulls[knot]) / deviation;
    return STIFFNESS * excess * excess;
  }

  /** How much the track's range grows, as a share of what it may. */
  growth(curve: Float64Array): number {
    return this.position.growthAt(curve) / this.mostGrowth;
  }

  /** Fits the allowed deviation to the ratio of range to deviation that `curve` shows. It falls if `curve` wanders too far. */
  calibrate(curve: Float64Array): void {
    const growth = this.growth(curve);
    const deviation = this.position.deviationAt(curve).deviation - this.position.unpanned.deviation;
    if (growth > 1) this.allowance = (MARGIN * Math.min(this.allowance, deviation)) / growth;
    else if (deviation > 0.8 * this.allowance) this.allowance = (MARGIN * deviation) / Math.max(0.5, growth);
  }
}

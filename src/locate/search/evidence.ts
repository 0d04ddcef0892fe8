// A tight cluster is not yet a source: two held notes that share a partial make one, anywhere, as often as they are
// played. What only a source does is to show the same direction at different frequencies. So each narrow band casts one
// vote, the likelihood ratio of a source against measurements scattered evenly, and the evidence is their product.
import type { Hertz, Radians } from "../../core/units.js";
import { clamp, DEGREE, largest } from "../../dsp/math.js";
import { type Direction, HARD_RIGHT, TURN } from "../direction.js";
import type { Measurement, Measurements, Offsets } from "../measure/measurements.js";

/** A direction, and the natural logarithm of how much better a source there explains the measurements than none. */
export interface Hypothesis extends Direction {
  readonly evidence: number;
}

/** A direction is judged by the measurements this near it, each way. */
export const NEIGHBORHOOD: Radians = 8 * DEGREE;

/** Bands are 20 Hz wide in the bass, and a quarter tone above this. */
const BAND_KNEE: Hertz = 700;
const BANDS_PER_OCTAVE = 24;

/** A measurement with this error has a weight of 1. Each band also has a prior weight of 1 for "no source here". */
const UNIT_ERROR: Radians = 1 * DEGREE;

/** In what share of the bands a source may stand out: a bell in a few, a cymbal in most. */
const PRESENCES = [0.03, 0.15, 0.5];

/** A source claims the measurements within this many standard errors of it, and always those within this angle. */
const CLAIM_ERRORS = 4;
const LEAST_CLAIM: Radians = 2 * DEGREE;

/** A claimed measurement keeps this share of its weight, which counts against other sources near it in its band. */
const CLAIMED_WEIGHT = 0.1;

/** Sums over one band's measurements near a direction. */
class Tally {
  weight = 0;
  /** The weights, each times how much likelier its measurement is with a source at the direction than without. */
  support = 0;
  /** The gradient and the curvature of the likelihood, by angle and by delay, for a Newton step. */
  angleGradient = 0;
  angleCurvature = 0;
  delayGradient = 0;
  delayCurvature = 0;

  clear(): void {
    this.weight = this.support = 0;
    this.angleGradient = this.angleCurvature = this.delayGradient = this.delayCurvature = 0;
  }

  likelihoodRatio(presence: number): number {
    return 1 - presence + (presence * (1 + this.support)) / (1 + this.weight);
  }
}

/** Weighs the evidence for sources, among the measurements that no source has claimed yet. */
export class Evidence {
  /** Each measurement's weight; 0 once it is claimed. */
  readonly weights: Float32Array;
  private readonly precisions: Float32Array;
  private readonly bands: Uint8Array;
  private readonly tallies: Tally[];
  private readonly offsets: Offsets;

  constructor(
    readonly measurements: Measurements,
    sampleRate: Hertz,
  ) {
    const bandOf = (frequency: Hertz): number => Math.floor(BANDS_PER_OCTAVE * Math.log2(1 + frequency / BAND_KNEE));
    this.bands = new Uint8Array(measurements.list.map(({ frequency }) => bandOf(frequency * sampleRate)));
    const topBand = largest(this.bands);
    this.tallies = Array.from({ length: topBand + 1 }, () => new Tally());
    this.precisions = new Float32Array(measurements.list.map(({ error }) => error ** -2));
    this.weights = this.precisions.map((precision) => precision * UNIT_ERROR ** 2);
    this.offsets = measurements.newOffsets();
  }

  /** The evidence for `direction`, with the direction moved one step uphill. A delay of 0 stays. */
  climb(direction: Direction): Hypothesis {
    const tallies = this.tally(direction).filter((tally) => tally.weight > 0);
    const evidences = PRESENCES.map((presence) =>
      tallies.reduce((sum, tally) => sum + Math.log(tally.likelihoodRatio(presence)), 0),
    );
    const evidence = Math.max(...evidences);
    const presence = PRESENCES[evidences.indexOf(evidence)];
    const total = new Tally();
    for (const tally of tallies) {
      const influence = 1 / ((1 + tally.weight) * tally.likelihoodRatio(presence));
      total.angleGradient += influence * tally.angleGradient;
      total.angleCurvature += influence * tally.angleCurvature;
      total.delayGradient += influence * tally.delayGradient;
      total.delayCurvature += influence * tally.delayCurvature;
    }
    return {
      angle: clamp(direction.angle + (total.angleGradient / total.angleCurvature || 0), 0, HARD_RIGHT),
      delay: direction.delay === 0 ? 0 : direction.delay + (total.delayGradient / total.delayCurvature || 0),
      inverted: direction.inverted,
      evidence,
    };
  }

  /** The unclaimed measurement within `reach` that best supports `direction`'s phase, or any phase without one. */
  bestSupporter(angle: Radians, reach: Radians, direction?: Direction): Measurement | undefined {
    const { measurements, offsets, weights, precisions } = this;
    const [first, end] = measurements.near(angle, reach);
    if (direction) measurements.offsetsFrom(direction, offsets, first, end);
    let [best, bestSupport] = [-1, 0];
    for (let i = first; i < end; i++) {
      const miss = direction ? (offsets.across[i] < 1 ? offsets.along[i] : 1) : 0;
      const support = weights[i] * closeness(miss * miss * precisions[i]) ** 2;
      if (support > bestSupport) [best, bestSupport] = [i, support];
    }
    return measurements.list[best];
  }

  /** Gives a source the measurements that it accounts for, and returns them. */
  claim(direction: Direction): Measurement[] {
    const { across, along } = this.offsets;
    this.measurements.offsetsFrom(direction, this.offsets);
    return this.measurements.list.filter(({ error }, i) => {
      const isMember = across[i] ** 2 + along[i] ** 2 < (CLAIM_ERRORS * error) ** 2 + LEAST_CLAIM ** 2;
      if (!isMember || this.weights[i] === 0) return false;
      this.weights[i] = 0;
      return true;
    });
  }

  private tally(direction: Direction): Tally[] {
    const { measurements, weights, precisions, bands, tallies } = this;
    const { across, along } = this.offsets;
    const [first, end] = measurements.near(direction.angle, NEIGHBORHOOD);
    const area = (2 * NEIGHBORHOOD) ** 2;
    measurements.offsetsFrom(direction, this.offsets, first, end);
    for (const tally of tallies) tally.clear();
    for (let i = first; i < end; i++) {
      if (Math.abs(along[i]) > NEIGHBORHOOD || across[i] > NEIGHBORHOOD) continue;
      const tally = tallies[bands[i]];
      const precision = precisions[i];
      tally.weight += weights[i] || CLAIMED_WEIGHT * precision * UNIT_ERROR ** 2;
      if (weights[i] === 0) continue;
      const near = closeness((across[i] * across[i] + along[i] * along[i]) * precision);
      const support = (weights[i] * area * precision * near * near * near) / TURN;
      const curvature = support * precision * near;
      const slope = measurements.slopes[i];
      tally.support += support;
      tally.angleGradient += curvature * across[i];
      tally.angleCurvature += curvature;
      tally.delayGradient += curvature * slope * along[i];
      tally.delayCurvature += curvature * slope * slope;
    }
    return tallies;
  }
}

/** Cubed, this is the shape of Student's t with four degrees of freedom in a plane. Errors have such long tails. */
function closeness(squaredErrors: number): number {
  return 1 / (1 + squaredErrors / 4);
}

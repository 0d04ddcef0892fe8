import { LastResults } from "../../core/memo.js";
import type { Position } from "../../core/units.js";
import { clamp, decibelsToPower, dot, quantile, sum } from "../../dsp/math.js";
import { BANDS } from "../analyze/bands.js";
import { type BandPowers, levelsOf } from "../analyze/features.js";
import { ANGLE_PER_POSITION } from "./angles.js";
import { FIRST_PLACING_BAND } from "./knots.js";

/** A track's loud moments are those within this of its strong ones. */
const LOUD = decibelsToPower(-20);
/** A track's range leaves out this share of its loud moments at either end. */
const STRAY = 0.05;
/** The moments are only a sample of the song, so the range is also taken with this many standard errors fewer left out. */
const DOUBT = 1.5;

/**
 * Where a track seems to be in each of its loud moments: the mean position of its bands, weighted by their energy. For
 * a mono track that is linear in the knots, and for a stereo one nearly so, which makes its variance over the moments
 * a quadratic form.
 */
export class ApparentPosition {
  /** The loud moments: where their rows start, and their energy. */
  private readonly moments: { readonly row: number; readonly level: number }[] = [];
  /** The covariance over the moments: a row for each knot's effect, and a last one for the unpanned position. */
  private readonly covariance: Float64Array[];
  private readonly own: Float64Array;
  readonly unpanned: { readonly place: Position; readonly range: Position; readonly deviation: Position };

  constructor(
    private readonly powers: BandPowers,
    private readonly shapes: readonly Float64Array[],
  ) {
    const levels = levelsOf(powers.energy, FIRST_PLACING_BAND);
    const audible = Math.max(...levels) * LOUD * LOUD;
    const strong = quantile(
      levels.filter((level) => level >= audible),
      1 - STRAY,
    );
    levels.forEach((level, moment) => {
      if (level > LOUD * strong) this.moments.push({ row: moment * BANDS, level });
    });
    const flat = new Float64Array(shapes.length);
    this.own = this.positionsAt(flat);
    const columns = [...shapes.map((shape) => this.effectOf(shape)), this.own];
    this.covariance = columns.map((a) => Float64Array.from(columns, (b) => covarianceOf(a, b)));
    const weights = this.moments.map(({ level }) => level);
    this.unpanned = {
      place: dot(this.own, weights) / sum(weights),
      range: rangeOf(this.own, STRAY),
      deviation: this.deviationAt(flat).deviation,
    };
  }

  /** How much `curve` may widen the range in which the track is heard. With few moments it errs on the high side. */
  growthAt(curve: Float64Array): Position {
    const positions = this.positionsAt(curve);
    const error = Math.sqrt((STRAY * (1 - STRAY)) / positions.length);
    const strays = [STRAY, Math.max(0, STRAY - DOUBT * error)];
    return Math.max(...strays.map((stray) => rangeOf(positions, stray) - rangeOf(this.own, stray)));
  }

  /** The position's standard deviation, and half the gradient of its variance by knot. */
  deviationAt(curve: Float64Array): { deviation: Position; pulls: number[] } {
    const form = (row: ArrayLike<number>): number => {
      let total = row[curve.length];
      for (let knot = 0; knot < curve.length; knot++) total += curve[knot] * row[knot];
      return total;
    };
    const pulls = this.covariance.map(form);
    return { deviation: Math.sqrt(Math.max(0, form(pulls))), pulls };
  }

  /** How far one knot moves the track in each moment. Only what is in phase on both sides moves when it is turned. */
  private effectOf(shape: Float64Array): Float64Array {
    const { energy, difference, correlation } = this.powers;
    const effects = new Float64Array(this.moments.length);
    for (let band = FIRST_PLACING_BAND; band < BANDS; band++) {
      for (let moment = 0; shape[band] !== 0 && moment < effects.length; moment++) {
        const { row, level } = this.moments[moment];
        const cell = row + band;
        const even = Math.sqrt(energy[cell] * energy[cell] - difference[cell] * difference[cell]);
        if (even > 0) effects[moment] += (shape[band] * clamp(correlation[cell] / even, -1, 1) * energy[cell]) / level;
      }
    }
    return effects;
  }

  private positionsAt(curve: Float64Array): Float64Array {
    const { energy, difference, correlation } = this.powers;
    const positions = new Float64Array(this.moments.length);
    for (let band = FIRST_PLACING_BAND; band < BANDS; band++) {
      const angle =
        ANGLE_PER_POSITION * this.shapes.reduce((total, shape, knot) => total + curve[knot] * shape[band], 0);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (let moment = 0; moment < positions.length; moment++) {
        const { row, level } = this.moments[moment];
        const cell = row + band;
        const tilt = difference[cell] * cos + correlation[cell] * sin;
        const heard = correlation === energy ? angle : Math.asin(clamp(tilt / (energy[cell] || 1), -1, 1));
        positions[moment] += (energy[cell] * heard) / (level * ANGLE_PER_POSITION);
      }
    }
    return positions;
  }
}

const known = new LastResults<BandPowers, ApparentPosition>();

/** It depends on nothing that a user edits, so it is worked out once. */
export function apparentPositionOf(powers: BandPowers, shapes: readonly Float64Array[]): ApparentPosition {
  return known.get(powers, shapes, () => new ApparentPosition(powers, shapes));
}

function covarianceOf(a: Float64Array, b: Float64Array): number {
  let [sumOfA, sumOfB, products] = [0, 0, 0];
  for (let index = 0; index < a.length; index++) {
    sumOfA += a[index];
    sumOfB += b[index];
    products += a[index] * b[index];
  }
  return (products - (sumOfA * sumOfB) / a.length) / a.length;
}

function rangeOf(positions: Float64Array, stray: number): Position {
  return positions.length > 0 ? quantile(positions, 1 - stray) - quantile(positions, stray) : 0;
}

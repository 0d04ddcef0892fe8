import type { Hertz, Position } from "../../core/units.js";
import { dot, interpolate, sum } from "../../dsp/math.js";
import { hertzToErb } from "../../hearing/erb.js";
import { BAND_CENTERS, BANDS } from "../analyze/bands.js";
import { lowFade } from "../plan/plan.js";
import { centersLows, type PanSetup } from "./setup.js";
import type { Zone } from "./zone.js";

/** A row of `BANDS` positions for each track, with the fixed tracks in place and the others centered. */
export function restingPositions({ tracks }: PanSetup): Float64Array {
  return new Float64Array(tracks.length * BANDS).map((_, index) => tracks[Math.floor(index / BANDS)].fixed ?? 0);
}

/** The bands above the lows, which tell where a track is heard. */
export const FIRST_PLACING_BAND = BAND_CENTERS.findIndex((center) => center > 300);

/** One group's knots. A point of the search holds those of all groups, one after another. */
export interface KnotRow {
  readonly tracks: readonly number[];
  readonly zone: Zone;
  readonly isMono: boolean;
  /** Where its knots start in a point. */
  readonly start: number;
  /** For each knot, how much it moves each band. */
  readonly shapes: readonly Float64Array[];
  /** For each knot, how much it moves the group's place: the mean position of its energy. They sum to 1. */
  readonly weights: readonly number[];
}

/** The search's variables: each group's position at a few frequencies, or at one if it is flat. */
export class Knots {
  readonly rows: readonly KnotRow[];
  private readonly size: number;
  private readonly resting: Float64Array;

  constructor(setup: PanSetup, zones: readonly Zone[], frequencies: readonly Hertz[]) {
    const [curved, flat] = [frequencies, [1000]].map((knots) => shapesOf(knots, centersLows(setup)));
    let start = 0;
    this.resting = restingPositions(setup);
    this.rows = setup.groups.map(({ tracks }, group) => {
      const zone = zones[group];
      // Only the front arc takes a curve.
      const shapes = zone.isFlat || (setup.arcs?.[tracks[0]] ?? "front") !== "front" ? flat : curved;
      const { mean, channelCount } = setup.analysis.tracks[tracks[0]];
      const energy = mean.energy.slice().fill(0, 0, FIRST_PLACING_BAND);
      const shares = shapes.map((shape) => dot(shape, energy) + Number.MIN_VALUE);
      const weights = shares.map((share) => share / sum(shares));
      start += shapes.length;
      return { tracks, zone, isMono: channelCount === 1, start: start - shapes.length, shapes, weights };
    });
    this.size = start;
  }

  /** A point with this value at each knot of each group. */
  pointOf(value: (group: number, knot: number) => number): Float64Array {
    const point = new Float64Array(this.size);
    this.rows.forEach(({ start, shapes }, group) => {
      for (let knot = 0; knot < shapes.length; knot++) point[start + knot] = value(group, knot);
    });
    return point;
  }

  /** One group's part of a point or a gradient, as a view. */
  curveOf(point: Float64Array, group: number): Float64Array {
    const { start, shapes } = this.rows[group];
    return point.subarray(start, start + shapes.length);
  }

  placesOf(point: Float64Array): Position[] {
    return this.rows.map(({ start, weights }) =>
      weights.reduce((place, weight, knot) => place + weight * point[start + knot], 0),
    );
  }

  /** Every track's position in every band. */
  positions(point: Float64Array): Float64Array {
    const positions = this.resting.slice();
    for (const { tracks, start, shapes } of this.rows) {
      for (const track of tracks) {
        for (let knot = 0; knot < shapes.length; knot++) {
          const shape = shapes[knot];
          for (let band = 0; band < BANDS; band++) positions[track * BANDS + band] += shape[band] * point[start + knot];
        }
      }
    }
    return positions;
  }

  /** Turns a gradient by track and band into one by knot, and adds it to `gradient`. */
  addGradient(slopes: Float64Array, gradient: Float64Array): void {
    for (const { tracks, start, shapes } of this.rows) {
      for (const track of tracks) {
        for (let knot = 0; knot < shapes.length; knot++) {
          const shape = shapes[knot];
          for (let band = 0; band < BANDS; band++) gradient[start + knot] += shape[band] * slopes[track * BANDS + band];
        }
      }
    }
  }
}

function shapesOf(frequencies: readonly Hertz[], centerLows: boolean): Float64Array[] {
  return frequencies.map((_, knot) => {
    const hat = frequencies.map((frequency, index) => [hertzToErb(frequency), index === knot ? 1 : 0] as const);
    return Float64Array.from(
      BAND_CENTERS,
      (center) => interpolate(hat, hertzToErb(center)) * (centerLows ? lowFade(center) : 1),
    );
  });
}

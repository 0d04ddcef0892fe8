import type { Hertz, Position } from "../../core/units.js";
import { clamp, lerp } from "../../dsp/math.js";
import { type Bounds, minimize } from "../../dsp/minimize.js";
import { type PanRange, truncatePosition } from "../plan/plan.js";
import { Knots } from "./knots.js";
import { ownPositionOf } from "./pan-range.js";
import { hasPins } from "./setup.js";
import { stageOf } from "./stage.js";
import type { Faults, StageCost } from "./stage-cost.js";
import { yielding, type Zone } from "./zone.js";

/** A candidate for the result: which way each group faces, and its curve. */
export interface Draft {
  /** For each group: 1 if its zone is as the rules have it, and -1 if it is mirrored. */
  readonly facings: readonly number[];
  /** For each group, its position at each of its knots. */
  readonly curves: readonly (readonly Position[])[];
}

export interface Refined {
  readonly draft: Draft;
  /** How many regions, parts and groups break a rule. */
  readonly faults: number;
}

/** How hard one descent works: on what share of the song's moments, and for how many steps. */
export interface Effort {
  readonly share: number;
  readonly iterations: number;
}

const POLISH: Effort = { share: 1 / 2, iterations: 25 };
const REPAIR: Effort = { share: 1, iterations: 10 };
const MOST_REPAIRS = 6;
/** Each trial measures every track, so where there are more axes than this, several are mirrored at once. */
const MOST_MIRRORINGS = 48;
const TOLERANCE = 2e-5;
/** A mix with pins is narrowed no further than this: they may make a rule impossible to keep. */
const NARROWEST_WITH_PINS = 0.7;

/** The steps that a search is made of, for curves with knots at `frequencies`. With one knot, a curve is a pan pot. */
export class StageSearch {
  readonly zones: readonly Zone[];
  private readonly knots: Knots;
  /** For each group, how far it may be turned: as its zone is, and mirrored. */
  private readonly ranges: readonly (readonly PanRange[])[];

  /** With `pairsYield`, one of a pair may come in toward the center, at a cost. */
  constructor(
    readonly cost: StageCost,
    frequencies: readonly Hertz[],
    pairsYield = false,
  ) {
    const { groups, analysis } = cost.setup;
    this.zones = stageOf(cost.setup).map((zone, group) =>
      pairsYield ? yielding(zone, ownPositionOf(analysis.tracks[groups[group].tracks[0]])) : zone,
    );
    this.knots = new Knots(cost.setup, this.zones, frequencies);
    this.ranges = this.zones.map((_, group) => [1, -1].map((facing) => this.turnsInto(group, facing)));
  }

  /** A draft with each knot at `value`, which is called with the range open to the knot's group. */
  draft(facings: readonly number[], value: (range: PanRange, group: number) => Position): Draft {
    const curves = this.knots.rows.map(({ shapes }, group) =>
      shapes.map(() => value(this.rangeOf(group, facings[group]), group)),
    );
    return { facings, curves };
  }

  placesOf(draft: Draft): Position[] {
    return this.knots.placesOf(this.pointOf(draft));
  }

  costOf(draft: Draft, share: number): number {
    const point = this.pointOf(draft);
    return this.cost.objective(this.knots, share)(point);
  }

  descend(draft: Draft, { share, iterations }: Effort, reference?: Float64Array): Draft {
    const objective = this.cost.objective(this.knots, share, reference);
    const { point } = minimize(objective, this.pointOf(draft), this.boundsOf(draft), iterations, TOLERANCE);
    return { ...draft, curves: this.curvesOf(point) };
  }

  /** Mirrors each axis that is free to turn, in turn, wherever that lowers the cost by more than `threshold`. */
  mirrorWhereBetter(start: Draft, share: number, threshold = 0): Draft {
    let [draft, cost] = [start, this.costOf(start, share)];
    const axes = [...new Set(this.zones.filter((zone) => zone.facing === 0).map((zone) => zone.axis))];
    for (let trial = 0; trial < Math.min(axes.length, MOST_MIRRORINGS); trial++) {
      const turned = new Set(axes.filter((_, index) => index % MOST_MIRRORINGS === trial));
      const mirrored = mirror(draft, (group) => turned.has(this.zones[group].axis));
      const mirroredCost = this.costOf(mirrored, share);
      if (mirroredCost < cost - threshold) [draft, cost] = [mirrored, mirroredCost];
    }
    return draft;
  }

  /** Refines `reference` on the whole song, without straying from it, until it keeps the rules or no repair helps. */
  refine(reference: Draft): Refined {
    const { cost, knots } = this;
    const home = this.pointOf(reference);
    cost.calibrate(knots, home);
    let draft = this.descend(reference, POLISH, home);
    for (let repairs = 0; ; repairs++) {
      const point = this.pointOf(draft);
      const faults = cost.faults(knots, point);
      if (countOf(faults) === 0 || repairs === MOST_REPAIRS) return { draft, faults: countOf(faults) };
      cost.stiffen(knots, point, faults);
      draft = this.descend(draft, REPAIR, home);
    }
  }

  /** The curves of a refined draft, narrowed if it still has faults. */
  finish({ draft, faults }: Refined): Position[][] {
    return this.curvesOf(faults === 0 ? this.pointOf(draft).map(truncatePosition) : this.narrow(this.steady(draft)));
  }

  /** The last resort for a group that wanders: its curve is flattened, and then drawn toward the center. */
  private steady(draft: Draft): Draft {
    const point = this.pointOf(draft);
    for (const [group, place] of this.knots.placesOf(point).entries()) {
      const curve = this.knots.curveOf(point, group);
      for (const goal of [place, 0]) {
        const share = this.steadyShare(point, group);
        curve.set(curve.map((position) => lerp(goal, position, share)));
      }
    }
    return { ...draft, curves: this.curvesOf(point) };
  }

  /** The last resort for all else: the widest stage that has the fewest faults. Only a row may leave its zones. */
  private narrow({ facings, curves }: Draft): Float64Array {
    const narrowest = hasPins(this.cost.setup) ? NARROWEST_WITH_PINS : 0;
    let best = { count: Number.POSITIVE_INFINITY, point: new Float64Array() as Float64Array };
    for (let percent = 100; percent >= 100 * narrowest && best.count > 0; percent -= 5) {
      const narrowed = curves.map((curve) => curve.map((position) => (position * percent) / 100));
      const inside = this.curvesOf(this.pointOf({ facings, curves: narrowed }));
      const point = this.knots.pointOf((group, knot) => {
        const { narrowest } = this.zones[group];
        return truncatePosition(
          narrowest ? curves[group][knot] * Math.max(narrowest, percent / 100) : inside[group][knot],
        );
      });
      const count = countOf(this.cost.faults(this.knots, point));
      if (count < best.count) best = { count, point };
    }
    return best.point;
  }

  private rangeOf(group: number, facing: number): PanRange {
    return this.ranges[group][facing > 0 ? 0 : 1];
  }

  /** The range of pans that put a group inside its zone. A stereo file may be off center already, or too wide to get there. */
  private turnsInto(group: number, facing: number): PanRange {
    const { groups, analysis } = this.cost.setup;
    const [{ span }, { range, tracks }] = [this.zones[group], groups[group]];
    if (!span) return range;
    const own = ownPositionOf(analysis.tracks[tracks[0]]);
    const [left, right] = (facing > 0 ? span : [-span[1], -span[0]]).map((edge) => clamp(edge - own, ...range));
    if (this.knots.rows[group].isMono) return [left, right];
    // A wide stem may stop short of its zone: turned further, it would only swing from side to side.
    const steady = (turn: Position): Position => {
      const turned = this.knots.pointOf(() => turn);
      return turn * this.steadyShare(turned, group);
    };
    return [left > 0 ? steady(left) : left, right < 0 ? steady(right) : right];
  }

  /** The factor, up to 1, that a group's pan must be scaled by to keep the rule against wandering. */
  private steadyShare(point: Float64Array, group: number): number {
    return Math.min(1, 0.95 / this.cost.wanderOf(this.knots, point, group));
  }

  private boundsOf({ facings }: Draft): Bounds {
    const ranges = facings.map((facing, group) => this.rangeOf(group, facing));
    const [low, high] = [0, 1].map((side) => this.knots.pointOf((group) => ranges[group][side]));
    return { low, high };
  }

  /** The draft's knots in one array, each inside its zone. A curve of one position is taken as flat. */
  private pointOf(draft: Draft): Float64Array {
    const { low, high } = this.boundsOf(draft);
    const point = this.knots.pointOf((group, knot) => draft.curves[group][knot] ?? draft.curves[group][0]);
    return point.map((position, index) => clamp(position, low[index], high[index]));
  }

  private curvesOf(point: Float64Array): Position[][] {
    return this.knots.rows.map((_, group) => [...this.knots.curveOf(point, group)]);
  }
}

export function mirror({ facings, curves }: Draft, isMirrored: (group: number) => boolean): Draft {
  return {
    facings: facings.map((facing, group) => (isMirrored(group) ? -facing : facing)),
    curves: curves.map((curve, group) => (isMirrored(group) ? curve.map((position) => -position) : curve)),
  };
}

function countOf({ regions, parts, groups }: Faults): number {
  return regions.length + parts.length + groups.length;
}

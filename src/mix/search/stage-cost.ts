import { PRACTICE_LIMITS } from "../../core/rules.js";
import type { Decibels } from "../../core/units.js";
import { dot, sum } from "../../dsp/math.js";
import { apparentPositionOf } from "./apparent-position.js";
import { BalanceRules } from "./balance-rules.js";
import { crowdingCost, curveCost, disagreementCost, driftCost, edgeCost, yieldingCost } from "./image-costs.js";
import { type Knots, restingPositions } from "./knots.js";
import { type Models, modelsOf } from "./models.js";
import type { PanSetup } from "./setup.js";
import { Wander } from "./wander.js";

/** What breaks a rule of practice: regions that lean, parts that are worse off, and groups that wander. */
export interface Faults {
  readonly regions: readonly number[];
  readonly parts: readonly number[];
  readonly groups: readonly number[];
}

/** The knee of the masking curve. A soft one gives the search a gradient near no masking and near full masking. */
const KNEE: Decibels = 2;
/** No part pays for the others: the model of its masking may rise by this much, well inside the rule. */
const LARGEST_RISE = 0.4 * PRACTICE_LIMITS.maskingRise;

/** What a stage costs: the share of the masking that it leaves, and penalties for the rules that it strains. */
export class StageCost {
  private readonly masking: Models["masking"];
  private readonly balance: BalanceRules;
  private readonly wanders = new Map<Knots, Wander[][]>();
  /** Each part's masking before anything moves. */
  private readonly before: Float64Array;
  private readonly weights: Float64Array;
  /** What each part weighs at first. */
  private readonly weight: number;

  constructor(readonly setup: PanSetup) {
    const { masking, balance, limits, plain } = modelsOf(setup);
    const resting = restingPositions(setup);
    this.masking = masking;
    this.balance = new BalanceRules(balance, resting, limits);
    // A part may end as masked as it is in the plain sum or with the pins alone, whichever is more.
    this.before =
      resting.some(Boolean) || setup.format
        ? this.masking.measure(resting).map((pinned, part) => Math.max(pinned, plain[part]))
        : plain;
    // Masking counts as a share of the plain sum's, so that the penalties weigh the same in any song.
    const { length } = setup.lineup.parts;
    this.weight = 1 / Math.max(sum(plain.subarray(0, length)), 0.01 * length);
    // In a fold-down, a part counts only once it is worse off.
    this.weights = plain.map((_, part) => (part < length ? this.weight : 0));
  }

  /** The cost on `share` of the song's moments, and that of leaving `reference` if there is one. It is an `Objective`. */
  objective(knots: Knots, share: number, reference?: Float64Array) {
    const { weights } = this;
    const { width } = this.setup;
    const wanders = this.wandersOf(knots);
    return (point: Float64Array, wanted?: Float64Array): number => {
      const gradient = wanted ?? new Float64Array(point.length);
      const positions = knots.positions(point);
      const slopes = new Float64Array(positions.length);
      let cost = dot(
        this.masking.measure(positions, { share, knee: KNEE, gradient: wanted && { weights, slopes } }),
        weights,
      );
      cost += this.balance.penalty(positions, slopes);
      knots.addGradient(slopes, gradient);
      for (const [group, tracks] of wanders.entries()) {
        for (const wander of tracks)
          cost += wander.penalty(knots.curveOf(point, group), knots.curveOf(gradient, group));
      }
      cost += curveCost(knots, point, gradient) + edgeCost(knots, point, width, gradient);
      cost += disagreementCost(knots, point, gradient) + yieldingCost(knots, point, gradient);
      if (!reference) return cost;
      // Crowding counts only at the end, since it would keep tracks from passing one another on their way.
      return cost + crowdingCost(knots, point, width, gradient) + driftCost(knots, point, reference, gradient);
    };
  }

  faults(knots: Knots, point: Float64Array): Faults {
    const positions = knots.positions(point);
    const rises = [...this.masking.measure(positions)].map((masking, part) => masking - this.before[part]);
    return {
      regions: this.balance.broken(positions),
      parts: rises.flatMap((rise, part) => (rise > LARGEST_RISE ? [part] : [])),
      groups: [...knots.rows.keys()].filter((group) => this.wanderOf(knots, point, group) > 1),
    };
  }

  /** How far a group wanders, as a share of how far it may. */
  wanderOf(knots: Knots, point: Float64Array, group: number): number {
    return Math.max(0, ...this.wandersOf(knots)[group].map((wander) => wander.growth(knots.curveOf(point, group))));
  }

  /** Makes the rules that `point` breaks cost more. */
  stiffen(knots: Knots, point: Float64Array, { regions, parts, groups }: Faults): void {
    this.balance.stiffen(regions);
    for (const part of parts) this.weights[part] = 2 * this.weights[part] || this.weight;
    this.calibrate(knots, point, groups);
  }

  /** Fits the groups' limits on wandering to curves like those of `point`. */
  calibrate(knots: Knots, point: Float64Array, groups: Iterable<number> = knots.rows.keys()): void {
    for (const group of groups) {
      for (const wander of this.wandersOf(knots)[group]) wander.calibrate(knots.curveOf(point, group));
    }
  }

  /** A mono track in one position cannot wander. */
  private wandersOf(knots: Knots): Wander[][] {
    const wanders =
      this.wanders.get(knots) ??
      knots.rows.map(({ tracks, shapes }) =>
        tracks
          .map((track) => this.setup.analysis.tracks[track])
          .filter((track) => shapes.length > 1 || track.channelCount > 1)
          .map((track) => new Wander(apparentPositionOf(track.moments, shapes), track.channelCount)),
      );
    this.wanders.set(knots, wanders);
    return wanders;
  }
}

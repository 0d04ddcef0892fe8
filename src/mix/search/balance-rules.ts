import type { Decibels, Position } from "../../core/units.js";
import { decibelsToPower } from "../../dsp/math.js";
import type { BalanceModel } from "./balance-model.js";
import type { Region } from "./regions.js";

/** (right − left) / (right + left), in power, for a right side that is `level` louder. */
const tiltOf = (level: Decibels): number => (decibelsToPower(level) - 1) / (decibelsToPower(level) + 1);

/** How far each kind of region may lean. The penalty starts at the aim, and no result may pass the limit. */
export type BalanceLimits = Record<"whole" | Region["kind"], { readonly aim: Decibels; readonly limit: Decibels }>;

/** The search keeps a tenth inside `PRACTICE_LIMITS`, because its model only approximates the audio. */
export const PRACTICE: BalanceLimits = {
  whole: { aim: 0.54, limit: 0.62 },
  band: { aim: 1.35, limit: 1.53 },
  passage: { aim: 2.3, limit: 2.7 },
};

/**
 * At the ears of a head. It shades the highs of any sound 20° off center by 7 dB, and the ears expect that, so a band
 * may lean as far. With the limits of a pan pot, a lone guitar could not leave the center.
 */
export const AT_THE_EARS: BalanceLimits = {
  whole: { aim: 1, limit: 1.15 },
  band: { aim: 6.2, limit: 7 },
  passage: PRACTICE.passage,
};

/** Tom, Reiss and Depalle 2019 hold every band to 0.69 dB. */
export const EVERY_BAND_EVEN: BalanceLimits = {
  whole: { aim: 0.41, limit: 0.52 },
  band: { aim: 0.41, limit: 0.52 },
  passage: { aim: 1.6, limit: 1.85 },
};

const STIFFNESS = { band: 3, passage: 10 };
/** Inside the limits, of two mixes that unmask alike the more even one wins. */
const EVENNESS = { whole: 0.03, band: 0.002, passage: 0 };
/** Past this excess the penalty grows only linearly, so that a lean forced by a pin does not outweigh all other costs. */
const FULL_PULL = 0.05;

/** What tells how far each region leans. */
export type Leans = Pick<BalanceModel, "regions" | "measure" | "calibrate" | "addSlopes">;

/** Keeps a mix even: as a penalty while searching, and as a limit on the result. */
export class BalanceRules {
  private readonly rules: { aim: number; limit: number; stiffness: number; evenness: number }[];

  /** `resting` has the fixed tracks in place and the others centered. A region that leans there may go on leaning as much. */
  constructor(
    private readonly model: Leans,
    resting: Float64Array,
    limits: BalanceLimits,
  ) {
    const passages = model.regions.filter((region) => region.kind === "passage").length;
    const plain = this.leans(resting.map(() => 0));
    const forced = resting.some(Boolean) ? this.leans(resting) : plain;
    this.rules = model.regions.map(({ kind, part }, region) => {
      const scope = kind === "band" && part === 0 ? "whole" : kind;
      const [aim, limit] = [limits[scope].aim, limits[scope].limit].map(tiltOf);
      return {
        aim: Math.max(aim, plain[region] - (limit - aim)),
        limit: Math.max(limit, forced[region]),
        stiffness: STIFFNESS[kind] / (kind === "passage" ? passages : 1),
        evenness: EVENNESS[scope],
      };
    });
  }

  /** The cost of leaning past the aims. Adds its gradient to `slopes`. */
  penalty(positions: ArrayLike<Position>, slopes: Float64Array): number {
    let cost = 0;
    const pulls = this.model.measure(positions).map((lean, region) => {
      const { aim, stiffness, evenness } = this.rules[region];
      const excess = Math.max(0, Math.abs(lean) - aim);
      const pull = Math.min(excess, FULL_PULL);
      cost += stiffness * pull * (2 * excess - pull) + evenness * lean * lean;
      return 2 * stiffness * pull * Math.sign(lean) + 2 * evenness * lean;
    });
    this.model.addSlopes(pulls, slopes);
    return cost;
  }

  /** The regions that lean past their limit. */
  broken(positions: Float64Array): number[] {
    return this.leans(positions).flatMap((lean, region) => (lean > this.rules[region].limit ? [region] : []));
  }

  stiffen(regions: readonly number[]): void {
    for (const region of regions) this.rules[region].stiffness *= 5;
  }

  private leans(positions: Float64Array): number[] {
    this.model.calibrate(positions);
    return this.model.measure(positions).map(Math.abs);
  }
}

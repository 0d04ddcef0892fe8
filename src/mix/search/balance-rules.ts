import type { Decibels, Position } from "../../core/units.js";
import { decibelsToPower } from "../../dsp/math.js";
import type { BalanceModel } from "./balance-model.js";
import type { Region } from "./regions.js";

const leanOf = (level: Decibels): number => (decibelsToPower(level) - 1) / (decibelsToPower(level) + 1);

/**
 * Practice allows 0.69 dB between the sides in a band (a balance of 0.45 to 0.55), and 2 dB in a passage.
 * The search aims well inside that and must end a little inside, since the model is not quite the audio.
 */
const LEANS: Record<Region["kind"], { aim: number; limit: number }> = {
  band: { aim: leanOf(0.41), limit: leanOf(0.52) },
  passage: { aim: leanOf(1.6), limit: leanOf(1.85) },
};
const STIFFNESS = { band: 3, passage: 10 };
/** Past this excess the pull stops growing, so that a lean which a pin forces does not crowd out all else. */
const FULL_PULL = 0.05;

/** Keeps a mix even: as a penalty while searching, and as a limit on the result. */
export class BalanceRules {
  private readonly rules: { aim: number; limit: number; stiffness: number }[];

  /** `resting` has the fixed tracks in place and the others centered. What leans then may go on leaning as much. */
  constructor(
    private readonly model: BalanceModel,
    resting: Float64Array,
  ) {
    const passages = model.regions.filter((region) => region.kind === "passage").length;
    const plain = this.leans(resting.map(() => 0));
    const forced = resting.some(Boolean) ? this.leans(resting) : plain;
    this.rules = model.regions.map(({ kind }, region) => {
      const { aim, limit } = LEANS[kind];
      return {
        aim: Math.max(aim, plain[region] - 2 * (limit - aim)),
        limit: Math.max(limit, forced[region]),
        stiffness: STIFFNESS[kind] / (kind === "passage" ? passages : 1),
      };
    });
  }

  /** The cost of leaning past the aims. Adds its gradient to `slopes`. */
  penalty(positions: ArrayLike<Position>, slopes: Float64Array): number {
    let cost = 0;
    const pulls = this.model.measure(positions).map((lean, region) => {
      const { aim, stiffness } = this.rules[region];
      const excess = Math.max(0, Math.abs(lean) - aim);
      const pull = Math.min(excess, FULL_PULL);
      cost += stiffness * pull * (2 * excess - pull);
      return 2 * stiffness * pull * Math.sign(lean);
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

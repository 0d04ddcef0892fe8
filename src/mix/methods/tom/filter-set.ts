import type { Position } from "../../../core/units.js";
import { rowsOf } from "../../../dsp/math.js";
import { BAND_CENTERS, BANDS } from "../../analyze/bands.js";
import { lowFade } from "../../plan/plan.js";
import { BalanceModel } from "../../search/balance-model.js";
import { BalanceRules, EVERY_BAND_EVEN } from "../../search/balance-rules.js";
import { restingPositions } from "../../search/knots.js";
import { gainsOf, type PanSetup } from "../../search/setup.js";
import { positionIn } from "../sources.js";
import { orderFilters } from "./ordered-filters.js";
import { swingAt } from "./panning-filter.js";

const NARROWING_STEPS = 5;
const LAST_RESORTS = [1, 0.9, 0.7, 0.4];
const SWINGS = BAND_CENTERS.map((center) => swingAt(center, 1));
const LOW_CUT = BAND_CENTERS.map(lowFade);

/** Measuring the tracks' interference is too slow to do for every particle, so most use the last measurement. */
class LazyBalanceModel extends BalanceModel {
  calibrates = true;

  override calibrate(positions: Float64Array): void {
    if (this.calibrates) super.calibrate(positions);
  }
}

/** The groups' panning filters. A point of the search has a rate and a phase for each. */
export class FilterSet {
  /** The real-time approach's solution, from the statistics of the whole song. */
  readonly ordered: readonly number[];
  private readonly envelopes: Float64Array[];
  private readonly placement: Float64Array;
  private readonly rows: Float64Array[];
  private readonly balance: BalanceRules;
  private readonly model: LazyBalanceModel;

  constructor(private readonly setup: PanSetup) {
    const { point, envelopes } = orderFilters(setup);
    this.ordered = point;
    this.envelopes = envelopes;
    this.placement = restingPositions(setup);
    this.rows = rowsOf(this.placement, BANDS);
    this.model = new LazyBalanceModel(setup.analysis, gainsOf(setup));
    this.balance = new BalanceRules(this.model, this.placement, EVERY_BAND_EVEN);
    this.model.calibrates = false;
  }

  /**
   * Each group's position in each band. Filters that would make the mix lean are narrowed until it does not. Where the
   * mix leans already, no width may be left; a penalty for the lean then shows the search the way out.
   */
  balancedCurves(point: readonly number[]): { curves: Position[][]; penalty: number } {
    const curves = this.setup.groups.map(({ range }, group) => {
      const [rate, phase] = [point[2 * group], point[2 * group + 1]];
      return SWINGS.map((swing, band) =>
        positionIn(range, this.envelopes[group][band] * Math.sin(rate * swing + phase)),
      );
    });
    let scale = this.isBalanced(curves, 1) ? 1 : 0;
    for (let step = 1; step <= NARROWING_STEPS && scale < 1; step++) {
      if (this.isBalanced(curves, scale + 2 ** -step)) scale += 2 ** -step;
    }
    const penalty = scale > 0 ? 0 : this.balance.penalty(this.positions(curves), this.placement.slice());
    return { curves: narrowed(curves, scale), penalty };
  }

  /** Checks curves again with the tracks' interference counted in, and narrows them if need be. */
  confirm(curves: readonly Position[][]): Position[][] {
    this.model.calibrates = true;
    const scale = LAST_RESORTS.find((tried) => this.isBalanced(curves, tried)) ?? 0;
    this.model.calibrates = false;
    return narrowed(curves, scale);
  }

  /** Every track's position in every band, as the models take them. Valid until the next call. */
  positions(curves: readonly Position[][], scale = 1): Float64Array {
    this.setup.groups.forEach(({ tracks }, group) => {
      for (const track of tracks) {
        const row = this.rows[track];
        for (let band = 0; band < row.length; band++) row[band] = scale * LOW_CUT[band] * curves[group][band];
      }
    });
    return this.placement;
  }

  private isBalanced(curves: readonly Position[][], scale: number): boolean {
    return this.balance.broken(this.positions(curves, scale)).length === 0;
  }
}

function narrowed(curves: readonly Position[][], scale: number): Position[][] {
  return curves.map((curve) => curve.map((position) => scale * position));
}

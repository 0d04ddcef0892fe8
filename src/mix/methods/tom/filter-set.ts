import type { Position } from "../../../core/units.js";
import { sum } from "../../../dsp/math.js";
import { rowsOf } from "../../../dsp/rows.js";
import { BAND_CENTERS, BANDS } from "../../analysis/bands.js";
import type { Brief } from "../../brief.js";
import { lowFade } from "../../plan.js";
import { BalanceModel } from "../../search/balance-model.js";
import { BalanceRules } from "../../search/balance-rules.js";
import { restingPositions } from "../../search/knots.js";
import { gainsOf, positionIn, sumPowers } from "../sources.js";
import { Ordering, similarityOf } from "./ordering.js";
import { findEnvelope, swingAt, USUAL_RATE } from "./panning-filter.js";

const NARROWING_STEPS = 5;
const SWINGS = BAND_CENTERS.map((center) => swingAt(center, 1));
const LOW_CUT = BAND_CENTERS.map(lowFade);

/** The movers' panning filters. A point of the search has a rate and a phase for each. */
export class FilterSet {
  /** The real-time approach's solution, from the statistics of the whole song. */
  readonly ordered: readonly number[];
  private readonly envelopes: Float64Array[];
  private readonly placement: Float64Array;
  private readonly rows: Float64Array[];
  private readonly balance: BalanceRules;
  private readonly slopes: Float64Array;
  private readonly restingPenalty: number;

  constructor(private readonly brief: Brief) {
    const order = orderMovers(brief);
    const spectrumOf = (tracks: readonly number[]) => sumPowers(brief, tracks, (track) => track.mean.energy);
    const mix = spectrumOf([...brief.tracks.keys()]);
    this.ordered = brief.movers.flatMap((_, mover) => [USUAL_RATE, order.places[mover] < 0 ? 0 : order.phaseOf(mover)]);
    this.envelopes = brief.movers.map(({ tracks }, mover) => {
      const envelope = new Float64Array(BANDS);
      if (order.places[mover] >= 0) findEnvelope(spectrumOf(tracks), mix, envelope);
      return envelope;
    });
    this.placement = restingPositions(brief);
    this.rows = rowsOf(this.placement, BANDS);
    this.balance = new BalanceRules(new BalanceModel(brief.analysis, gainsOf(brief)), this.placement);
    this.slopes = new Float64Array(this.placement.length);
    this.restingPenalty = this.balance.penalty(this.placement, this.slopes);
  }

  /** Each mover's position in each band. Filters that would make the mix lean are narrowed until it does not. */
  balancedCurves(point: readonly number[]): Position[][] {
    const curves = this.brief.movers.map(({ room }, mover) => {
      const [rate, phase] = [point[2 * mover], point[2 * mover + 1]];
      return SWINGS.map((swing, band) =>
        positionIn(room, this.envelopes[mover][band] * Math.sin(rate * swing + phase)),
      );
    });
    const isBalanced = (scale: number): boolean =>
      this.balance.penalty(this.positions(curves, scale), this.slopes) <= this.restingPenalty;
    let scale = isBalanced(1) ? 1 : 0;
    for (let step = 1; step <= NARROWING_STEPS && scale < 1; step++) {
      if (isBalanced(scale + 2 ** -step)) scale += 2 ** -step;
    }
    return narrowed(curves, scale);
  }

  /** As `balancedCurves`, and checked by the slower measure that knows how tracks with a common source interfere. */
  finishedCurves(point: readonly number[]): Position[][] {
    const curves = this.balancedCurves(point);
    let percent = 100;
    while (percent > 0 && this.balance.broken(this.positions(curves, percent / 100)).length > 0) percent -= 5;
    return narrowed(curves, percent / 100);
  }

  /** Every track's position in every band, as the models take them. Valid until the next call. */
  positions(curves: readonly Position[][], scale = 1): Float64Array {
    this.brief.movers.forEach(({ tracks }, mover) => {
      for (const track of tracks) {
        const row = this.rows[track];
        for (let band = 0; band < row.length; band++) row[band] = scale * LOW_CUT[band] * curves[mover][band];
      }
    });
    return this.placement;
  }
}

function narrowed(curves: readonly Position[][], scale: number): Position[][] {
  return curves.map((curve) => curve.map((position) => scale * position));
}

function orderMovers(brief: Brief): Ordering {
  const fixed = [...brief.tracks.keys()].filter((track) => brief.tracks[track].fixed !== undefined);
  const sources = [...brief.movers.map((mover) => mover.tracks), fixed].map((tracks) =>
    rowsOf(sumPowers(brief, tracks, (track) => track.moments.energy).map(Math.sqrt), BANDS),
  );
  const similarities = sources.map(() => new Float64Array(sources.length));
  for (const [a, moments] of sources.entries()) {
    for (let b = 0; b < a; b++) {
      const mean = sum(moments.map((bands, moment) => similarityOf(bands, sources[b][moment]))) / moments.length;
      similarities[a][b] = mean;
      similarities[b][a] = mean;
    }
  }
  const order = new Ordering(brief.movers.length);
  order.extend(similarities);
  return order;
}

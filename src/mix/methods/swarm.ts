import type { Position } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { type Dimension, minimizeBySwarm } from "../../dsp/particle-swarm.js";
import { seededRandom } from "../../dsp/random.js";
import { rowsOf } from "../../dsp/rows.js";
import { BAND_CENTERS, BANDS } from "../analysis/bands.js";
import type { Brief } from "../brief.js";
import { type Curve, lowFade, truncatePosition } from "../plan.js";
import { BalanceModel } from "../search/balance-model.js";
import { BalanceRules } from "../search/balance-rules.js";
import { restingPositions } from "../search/knots.js";
import { MaskingModel } from "../search/masking-model.js";
import type { Method } from "./method.js";
import { gainsOf, positionIn, sumPowers } from "./sources.js";
import { Ordering, similarityOf } from "./tom/ordering.js";
import { findEnvelope, swingAt, USUAL_RATE } from "./tom/panning-filter.js";

const RATE: Dimension = { min: 0.008, max: 0.012 };
const PHASE: Dimension = { min: 0, max: 2 * Math.PI, wraps: true };
const ITERATIONS = 20;
const PARTICLES = 40;
/** The share of the song's moments on which a particle is judged. */
const SHARE = 1 / 8;
const NARROWING_STEPS = 5;

const SWINGS = BAND_CENTERS.map((center) => swingAt(center, 1));
const LOW_CUT = BAND_CENTERS.map(lowFade);
const FIRST_BAND = LOW_CUT.findLastIndex((share) => share === 0);

/**
 * The offline approach of Tom, Reiss and Depalle 2019 (section 3.4.2). A particle swarm tunes the rate and the phase
 * of each track's panning filter, for the least masking within the limits of balance.
 */
export const swarm: Method = (brief) => {
  const filters = new Filters(brief);
  const model = new MaskingModel(brief.analysis, gainsOf(brief));
  const sounding = brief.tracks.map((_, track) => model.sounds(track));
  // Eq. 8: the masking's norm, and the largest difference between two tracks.
  const costOf = (point: readonly number[]): number => {
    const positions = filters.positions(filters.balancedCurves(point));
    const masking = model.measure(positions, { share: SHARE }).filter((_, track) => sounding[track]);
    return masking.length === 0 ? 0 : Math.hypot(...masking) + Math.max(...masking) - Math.min(...masking);
  };
  const dimensions = filters.ordered.map((_, axis) => (axis % 2 === 0 ? RATE : PHASE));
  const options = { particles: PARTICLES, iterations: ITERATIONS, random: seededRandom(brief.seed) };
  const { point, costs } = minimizeBySwarm(costOf, filters.ordered, dimensions, options);
  return { pans: filters.balancedCurves(point).map(toPan), costs };
};

function toPan(positions: readonly Position[]): Position | Curve {
  const curve: Curve = positions.map((position, band) => [Math.round(BAND_CENTERS[band]), truncatePosition(position)]);
  return curve.every(([, position]) => position === 0) ? 0 : curve.slice(FIRST_BAND);
}

/** The movers' panning filters. A point of the search has a rate and a phase for each. */
class Filters {
  /** The real-time approach's solution, from the statistics of the whole song. */
  readonly ordered: readonly number[];
  private readonly envelopes: Float64Array[];
  private readonly placement: Float64Array;
  private readonly rows: Float64Array[];
  private readonly balance: BalanceRules;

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
    this.balance = new BalanceRules(new BalanceModel(brief.analysis, gainsOf(brief)), restingPositions(brief));
  }

  /** Each mover's position in each band. Filters that would make the mix lean are narrowed until it does not. */
  balancedCurves(point: readonly number[]): Position[][] {
    const curves = this.brief.movers.map(({ room }, mover) => {
      const [rate, phase] = [point[2 * mover], point[2 * mover + 1]];
      return SWINGS.map((swing, band) => positionIn(room, this.envelopes[mover][band] * Math.sin(rate * swing + phase)));
    });
    const isBalanced = (scale: number): boolean => this.balance.broken(this.positions(curves, scale)).length === 0;
    let scale = isBalanced(1) ? 1 : 0;
    for (let step = 1; step <= NARROWING_STEPS && scale < 1; step++) {
      if (isBalanced(scale + 2 ** -step)) scale += 2 ** -step;
    }
    return curves.map((curve) => curve.map((position) => scale * position));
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

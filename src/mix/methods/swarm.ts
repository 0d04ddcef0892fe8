import { LastResults } from "../../core/memo.js";
import type { Position } from "../../core/units.js";
import { type Dimension, minimizeBySwarm } from "../../dsp/particle-swarm.js";
import { seededRandom } from "../../dsp/random.js";
import type { Analysis } from "../analyze/analyze.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import { type Curve, lowFade, truncatePosition } from "../plan/plan.js";
import { MaskingModel } from "../search/masking-model.js";
import { gainsOf, type PanSetup } from "../search/setup.js";
import type { CurveMethod, Placement } from "./method.js";
import { FilterSet } from "./tom/filter-set.js";

const RATE: Dimension = { min: 0.008, max: 0.012 };
const PHASE: Dimension = { min: 0, max: 2 * Math.PI, wraps: true };
const ITERATIONS = 20;
const PARTICLES = 40;
/** The share of the song's moments on which a particle is judged. */
const SHARE = 1 / 8;
/** A curve starts at this band, since all below it stay centered. */
const FIRST_BAND = BAND_CENTERS.findLastIndex((center) => lowFade(center) === 0);

/**
 * The offline approach of Tom, Reiss and Depalle 2019 (section 3.4.2). A particle swarm tunes the rate and the phase
 * of each track's panning filter, for the least masking within the limits of balance.
 */
export const swarm: CurveMethod = (setup) => {
  const { pans, costs } = tuningOf(setup);
  return { pans, costs };
};

interface Tuning extends Placement {
  /** The rate and the phase of each group's filter. */
  readonly point: readonly number[];
}

const tunings = new LastResults<Analysis, Tuning>();

/** The swarm's result. A report asks for it again just after planning, so the last one is kept. */
export function tuningOf(setup: PanSetup): Tuning {
  const inputs = [setup.seed, setup.groups, setup.tracks.map(({ gain, fixed }) => [gain, fixed])];
  return tunings.get(setup.analysis, inputs, () => tune(setup));
}

function tune(setup: PanSetup): Tuning {
  const filters = new FilterSet(setup);
  const model = new MaskingModel(setup.analysis, gainsOf(setup));
  const sounding = setup.tracks.map((_, track) => model.sounds(track));
  // Eq. 8: the masking's norm, and the largest difference between two tracks.
  const maskingCost = (curves: readonly Position[][]): number => {
    const masking = model.measure(filters.positions(curves), { share: SHARE }).filter((_, track) => sounding[track]);
    return masking.length === 0 ? 0 : Math.hypot(...masking) + Math.max(...masking) - Math.min(...masking);
  };
  let best = { cost: Number.POSITIVE_INFINITY, curves: [] as Position[][], point: filters.ordered };
  const costOf = (point: readonly number[]): number => {
    const { curves: proposed, penalty } = filters.balancedCurves(point);
    const estimate = maskingCost(proposed) + penalty;
    if (estimate >= best.cost) return estimate;
    // Only a particle that would take the lead is worth the slow check.
    const curves = filters.confirm(proposed);
    const cost = maskingCost(curves) + penalty;
    if (cost < best.cost) best = { cost, curves, point: [...point] };
    return cost;
  };
  const dimensions = filters.ordered.map((_, axis) => (axis % 2 === 0 ? RATE : PHASE));
  const options = { particles: PARTICLES, iterations: ITERATIONS, random: seededRandom(setup.seed) };
  const { costs } = minimizeBySwarm(costOf, filters.ordered, dimensions, options);
  return { pans: best.curves.map(toPan), costs, point: best.point };
}

function toPan(positions: readonly Position[]): Position | Curve {
  const curve: Curve = positions.map((position, band) => [Math.round(BAND_CENTERS[band]), truncatePosition(position)]);
  return curve.every(([, position]) => position === 0) ? 0 : curve.slice(FIRST_BAND);
}

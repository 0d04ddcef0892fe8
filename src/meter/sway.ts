import type { AudioShape } from "../audio/shape.js";
import type { Decibels } from "../core/units.js";
import { Framer } from "../dsp/framer.js";
import { clamp, largest, quantile, sum } from "../dsp/math.js";
import { Workspace } from "../dsp/workspace.js";
import { checkEnergy, framedMeter, type Meter } from "./play-into.js";
import { SHORT_TERM_STEPS, slidingMeans, stepSize } from "./steps.js";
import { levelRatio } from "./width.js";

/** How the two sides compare as time goes on. */
export interface Sway {
  /** From 1 (mono) through 0 (unrelated sides) to -1 (antiphase); null if a side is silent. */
  readonly correlation: number | null;
  /** The level difference between the sides that 90% of the loud 3 s windows stay under. */
  readonly sway: Decibels | null;
  /** Right against left in the 3 s that start at each tenth of a second; null in the quiet ones. */
  readonly leans: readonly (Decibels | null)[];
  /** The correlation in the same windows. */
  readonly correlations: readonly (number | null)[];
}

/** A window is loud within 20 dB of the loudest. */
const LOUD_SHARE = 0.01;

export function swayMeter({ sampleRate }: AudioShape): Meter<Sway> {
  const size = stepSize(sampleRate);
  const workspace = new Workspace(2 * size);
  const steps: number[][] = [[], [], []];
  const framer = new Framer(workspace, { channelCount: 2, size }, ([left, right]) => {
    steps[0].push(checkEnergy(workspace.kernels.dot(left, left, size)));
    steps[1].push(checkEnergy(workspace.kernels.dot(right, right, size)));
    steps[2].push(workspace.kernels.dot(left, right, size));
  });
  return framedMeter(framer, () => {
    const window = clamp(steps[0].length, 1, SHORT_TERM_STEPS);
    const [left, right, product] = steps.map((series) => slidingMeans(series, window));
    const powers = left.map((power, index) => power + right[index]);
    const floor = LOUD_SHARE * largest(powers);
    const whereLoud = (measure: (index: number) => number | null): (number | null)[] =>
      powers.map((power, index) => (power > floor ? measure(index) : null));
    const leans = whereLoud((index) => levelRatio(right[index], left[index]));
    const sizes = leans.filter((lean) => lean !== null).map(Math.abs);
    return {
      correlation: correlationOf(sum(steps[0]), sum(steps[1]), sum(steps[2])),
      sway: sizes.length > 0 ? quantile(sizes, 0.9) : null,
      leans,
      correlations: whereLoud((index) => correlationOf(left[index], right[index], product[index])),
    };
  });
}

function correlationOf(left: number, right: number, product: number): number | null {
  return left > 0 && right > 0 ? clamp(product / Math.sqrt(left * right), -1, 1) : null;
}

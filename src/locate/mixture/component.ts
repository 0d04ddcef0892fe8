import type { Radians, Samples } from "../../core/units.js";
import { clamp, DEGREE } from "../../dsp/math.js";
import { seededRandom } from "../../dsp/random.js";
import { delayOf, type Measurement } from "../measure/measurements.js";

export interface Component {
  /** The index of the start that it grew from. */
  readonly start: number;
  /** In proportion to its mixing probability: the measurements it stands for, less two for its parameters (eq. 9). */
  readonly weight: number;
  readonly angle: Radians;
  readonly delay: Samples;
  readonly angleVariance: number;
  readonly delayVariance: number;
}

const ANGLE_DEVIATION: Radians = 2 * DEGREE;

/** As a share of the longest delay. */
const DELAY_DEVIATION = 0.2;

/**
 * Up to `count` components, each at a measurement that is drawn by its distance from the earlier ones (after Arthur and
 * Vassilvitskii 2007), so that a source with few measurements gets one too.
 */
export function startingComponents(list: readonly Measurement[], count: number, maxDelay: Samples): Component[] {
  const random = seededRandom(1);
  const distances = new Float64Array(list.length).fill(1);
  const components: Component[] = [];
  for (let start = 0, whole = list.length; start < count && whole > 0; start++) {
    let drawn = 0;
    for (let rest = whole * random() - distances[0]; rest > 0 && drawn < list.length - 1; ) rest -= distances[++drawn];
    const { angle } = list[drawn];
    whole = 0;
    for (let i = 0; i < list.length; i++) {
      distances[i] = Math.min(distances[i], Math.abs(list[i].angle - angle));
      whole += distances[i];
    }
    components.push({
      start,
      weight: list.length / count,
      angle,
      delay: clamp(delayOf(list[drawn]), -maxDelay, maxDelay),
      angleVariance: ANGLE_DEVIATION ** 2,
      delayVariance: (DELAY_DEVIATION * maxDelay) ** 2,
    });
  }
  return components;
}

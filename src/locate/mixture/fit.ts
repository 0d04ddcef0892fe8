// A Gaussian mixture of least description length over angle and delay (Hjerrild and Christensen 2018, eq. 5-11, after
// Figueiredo and Jain 2002).
import type { Hertz, Radians, Samples } from "../../core/units.js";
import { clamp, DEGREE, sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import { HARD_RIGHT, MAX_DELAY } from "../direction.js";
import type { Measurement } from "../measure/measurements.js";
import { type Component, startingComponents } from "./component.js";

/** Two means and two variances. */
const PARAMETERS = 4;

/** A pan pot's measurements can agree exactly, and a variance of 0 would cost nothing to describe. */
const LEAST_ANGLE_DEVIATION: Radians = 0.2 * DEGREE;
const LEAST_DELAY_DEVIATION: Samples = 0.2;

/** The density of a measurement that is too far from every component for a float to hold. */
const LEAST_DENSITY = 1e-9;

/** A fit has converged when a round saves less than this for each measurement, in nats. */
const TOLERANCE = 1e-3;
const MAX_ROUNDS = 100;

interface Mixture {
  readonly components: readonly Component[];
  /** The description length of eq. 10, in nats, less that of as many measurements scattered evenly. */
  readonly cost: number;
}

/** Fits mixtures that start from `startCount` components to any list of up to `capacity` measurements. */
export class MixtureFitter {
  private readonly workspace = new Workspace();
  private readonly maxDelay: Samples;
  /** Angles, phases and frequencies. */
  private readonly columns: Float32Array[];
  /** For each start, the offsets from its component's mean, and its weighted density. */
  private readonly slots: Float32Array[][];
  private readonly total: Float32Array;
  private readonly moments = this.workspace.floats(5);
  private count = 0;

  constructor(sampleRate: Hertz, capacity: number, startCount: number) {
    // The kernels work in fours.
    const newColumns = (count: number): Float32Array[] => this.workspace.channels(count, capacity + 3);
    this.maxDelay = MAX_DELAY * sampleRate;
    this.columns = newColumns(3);
    this.slots = Array.from({ length: startCount }, () => newColumns(3));
    [this.total] = newColumns(1);
  }

  /** Converges, drops the lightest component and goes on, and keeps the cheapest mixture on the way down. */
  fit(list: readonly Measurement[]): Mixture {
    this.load(list);
    let components = startingComponents(list, this.slots.length, this.maxDelay);
    let best: Mixture | undefined;
    for (const component of components) this.place(component);
    while (components.length > 0) {
      const mixture = this.converge(components);
      if (!best || mixture.cost < best.cost) best = mixture;
      components = mixture.components.toSorted((a, b) => b.weight - a.weight).slice(0, -1);
    }
    return best ?? { components: [], cost: 0 };
  }

  /** For each component, the probability that it gave rise to each measurement of the last fit (eq. 12). */
  memberships(components: readonly Component[]): Float32Array[] {
    for (const component of components) this.place(component);
    this.addUp(components);
    const densities = components.map(({ start }) => this.slots[start][2].slice(0, this.count));
    return densities.map((density) => density.map((one, i) => one / this.total[i]));
  }

  private load(list: readonly Measurement[]): void {
    const [angles, phases, frequencies] = this.columns;
    this.count = list.length;
    for (const [i, one] of list.entries())
      [angles[i], phases[i], frequencies[i]] = [one.angle, one.phase, one.frequency];
    // The padding, up to a multiple of four, lies far from every component.
    for (const column of this.columns) column.fill(1000, list.length, list.length + 3);
  }

  private converge(starts: readonly Component[]): Mixture {
    let mixture: Mixture = { components: starts, cost: Number.POSITIVE_INFINITY };
    this.addUp(starts);
    for (let round = 0, saved = mixture.cost; round < MAX_ROUNDS && saved > TOLERANCE * this.count; round++) {
      // One at a time, so that the measurements of a component that dies go to the others before they are judged.
      const components = mixture.components.map((one) => this.update(one)).filter((one) => one.weight > 0);
      const cost = this.costOf(components);
      saved = mixture.cost - cost;
      mixture = { components, cost };
    }
    return mixture;
  }

  private update({ start, angle, delay }: Component): Component {
    const [x, y, density] = this.slots[start];
    this.workspace.kernels.membershipMoments(x, y, density, this.total, this.count, this.moments);
    const support = this.moments[0];
    const mean = (moment: number): number => this.moments[moment] / support || 0;
    const updated = {
      start,
      weight: Math.max(0, support - PARAMETERS / 2),
      angle: angle + mean(1),
      delay: clamp(delay + mean(2), -this.maxDelay, this.maxDelay),
      angleVariance: Math.max(LEAST_ANGLE_DEVIATION ** 2, mean(3) - mean(1) ** 2),
      delayVariance: Math.max(LEAST_DELAY_DEVIATION ** 2, mean(4) - mean(2) ** 2),
    };
    this.place(updated);
    return updated;
  }

  private place({ start, weight, angle, delay, angleVariance, delayVariance }: Component): void {
    const { kernels } = this.workspace;
    const [angles, phases, frequencies] = this.columns;
    const [x, y, density] = this.slots[start];
    const height = weight / (2 * Math.PI * Math.sqrt(angleVariance * delayVariance));
    kernels.offsetsFromMean(angles, phases, frequencies, this.count, angle, delay, x, y);
    kernels.replaceGaussian(x, y, this.count, angleVariance, delayVariance, height, density, this.total);
  }

  /** Sums the densities afresh: a running total loses a low component to rounding under a tall one. */
  private addUp(components: readonly Component[]): void {
    const { count, total } = this;
    total.fill(LEAST_DENSITY, 0, count).fill(1, count, count + 3);
    for (const { start } of components) this.workspace.kernels.addScaled(this.slots[start][2], 1, total, count);
  }

  private costOf(components: readonly Component[]): number {
    const { count } = this;
    if (components.length === 0) return 0;
    this.addUp(components);
    const whole = sum(components.map(({ weight }) => weight));
    const area = HARD_RIGHT * 2 * this.maxDelay;
    const logLikelihood = this.workspace.kernels.sumOfLogs(this.total, count) + count * Math.log(area / whole);
    const lengthOf = ({ weight }: Component): number =>
      (PARAMETERS / 2) * Math.log((count * weight) / whole / 12) + Math.log(count / 12) / 2 + (PARAMETERS + 1) / 2;
    return sum(components.map(lengthOf)) - logLikelihood;
  }
}

// A Gaussian mixture of least description length (Figueiredo and Jain 2002; Hjerrild and Christensen 2018, eq. 5-11).
// Two things differ from the papers. A component's second axis is the phase left over after its delay, so that it holds
// a source together where phases wrap. And an even background takes the measurements that belong to nothing.
import type { Radians } from "../core/units.js";
import { clamp, sum } from "../dsp/math.js";
import { DEGREE, type Direction, HARD_RIGHT } from "./direction.js";
import type { Measurements, Offsets } from "./measurements.js";

export const MAX_COMPONENTS = 35;

/** Two means and two variances. */
const PARAMETERS = 4;

/** A pan pot's measurements can agree exactly, and a variance of 0 would cost nothing to describe. */
const LEAST_VARIANCE = (0.05 * DEGREE) ** 2;

/** A fit has converged when a round saves less than this for each measurement, in nats. */
const TOLERANCE = 1e-3;
const MAX_ROUNDS = 100;

export interface Component extends Direction {
  /** The index of the start that it grew from. */
  readonly start: number;
  /** How many measurements it stands for, less the two that its parameters cost. */
  readonly weight: number;
  readonly acrossVariance: number;
  readonly alongVariance: number;
}

export interface Mixture {
  readonly components: readonly Component[];
  readonly backgroundWeight: number;
  /** The description length of eq. 10, in nats, less that of the same measurements as background alone. */
  readonly cost: number;
}

/** Fits mixtures to whatever its measurements hold at the time. */
export class MixtureFitter {
  /** For each start, the offsets from its component's mean and its weighted density, against the background's 1. */
  private readonly slots: (Offsets & { density: Float32Array })[];
  private readonly total: Float32Array;
  private readonly moments: Float32Array;
  private components: Component[] = [];
  private backgroundWeight = 0;

  constructor(private readonly measurements: Measurements) {
    this.slots = Array.from({ length: MAX_COMPONENTS }, () => ({
      ...measurements.newOffsets(),
      density: measurements.newColumn(),
    }));
    this.total = measurements.newColumn();
    this.moments = measurements.workspace.floats(6);
  }

  /** Starts a component of `spread` at each direction, and keeps the best mixture on the way down to none. */
  fit(starts: readonly Direction[], spread: Radians): Mixture {
    const { count } = this.measurements;
    const weight = count / (starts.length + 1);
    const shape = { weight, acrossVariance: spread ** 2, alongVariance: spread ** 2 };
    let best: Mixture = { components: [], backgroundWeight: count, cost: 0 };
    this.adopt(
      starts.map(({ angle, delay, inverted }, start) => ({ angle, delay, inverted, start, ...shape })),
      weight,
    );
    while (this.components.length > 0) {
      const cost = this.converge();
      const { components, backgroundWeight } = this;
      if (cost < best.cost) best = { components, backgroundWeight, cost };
      this.components = components.toSorted((a, b) => b.weight - a.weight).slice(0, -1);
    }
    return best;
  }

  /** For each component, the probability that it gave rise to each measurement (eq. 12). */
  memberships({ components, backgroundWeight }: Mixture): Float32Array[] {
    this.adopt(components, backgroundWeight);
    return components.map(({ start }) =>
      this.slots[start].density.subarray(0, this.measurements.count).map((density, i) => density / this.total[i]),
    );
  }

  private adopt(components: readonly Component[], backgroundWeight: number): void {
    this.components = [...components];
    this.backgroundWeight = backgroundWeight;
    for (const component of components) this.place(component);
    this.addUp();
  }

  private converge(): number {
    let cost = Number.POSITIVE_INFINITY;
    this.addUp();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      // One at a time, so that the measurements of a component that dies go to the others before they are judged.
      this.components = this.components.map((one) => this.update(one)).filter((one) => one.weight > 0);
      const previous = cost;
      cost = this.closeRound();
      if (previous - cost < TOLERANCE * this.measurements.count) break;
    }
    return cost;
  }

  private update(component: Component): Component {
    const { count, slopes, workspace } = this.measurements;
    const { across, along, density } = this.slots[component.start];
    workspace.kernels.membershipMoments(across, along, slopes, density, this.total, count, this.moments);
    const [support, acrossSum, acrossSquares, alongSquares, delayPull, delayStiffness] = this.moments;
    const angleStep = acrossSum / support || 0;
    const delayStep = delayPull / delayStiffness || 0;
    const updated = {
      angle: clamp(component.angle + angleStep, 0, HARD_RIGHT),
      delay: component.delay + delayStep,
      inverted: component.inverted,
      start: component.start,
      weight: Math.max(0, support - PARAMETERS / 2),
      acrossVariance: Math.max(LEAST_VARIANCE, acrossSquares / support - angleStep ** 2 || 0),
      alongVariance: Math.max(LEAST_VARIANCE, (alongSquares - delayStep * delayPull) / support || 0),
    };
    this.place(updated);
    return updated;
  }

  private place(component: Component): void {
    const { measurements, total } = this;
    const { start, weight, acrossVariance, alongVariance } = component;
    const slot = this.slots[start];
    // All directions together have an area of π.
    const height = weight / (2 * Math.sqrt(acrossVariance * alongVariance));
    measurements.offsetsFrom(component, slot);
    const { kernels } = measurements.workspace;
    const { across, along, density } = slot;
    kernels.replaceGaussian(across, along, measurements.count, acrossVariance, alongVariance, height, density, total);
  }

  /** Sums the densities afresh: a running total loses the background to rounding under a tall component. */
  private addUp(): void {
    const { count, workspace } = this.measurements;
    this.total.fill(this.backgroundWeight, 0, count).fill(1, count, count + 3);
    for (const { start } of this.components)
      workspace.kernels.addScaled(this.slots[start].density, 1, this.total, count);
  }

  /** Updates the background, and returns the cost. */
  private closeRound(): number {
    const { count, workspace } = this.measurements;
    let backgroundSupport = 0;
    this.addUp();
    for (let i = 0; i < count; i++) backgroundSupport += this.backgroundWeight / this.total[i];
    this.backgroundWeight = Math.max(1, backgroundSupport);
    this.addUp();

    const weights = this.components.map((component) => component.weight);
    const allWeight = this.backgroundWeight + sum(weights);
    const logLikelihood = workspace.kernels.sumOfLogs(this.total, count) - count * Math.log(allWeight);
    const lengthOf = (weight: number): number =>
      (PARAMETERS / 2) * Math.log((count * weight) / allWeight / 12) + Math.log(count / 12) / 2 + (PARAMETERS + 1) / 2;
    return sum(weights.map(lengthOf)) - logLikelihood;
  }
}

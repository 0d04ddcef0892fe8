import { clamp, largest } from "./math.js";

/** Gives the cost at `point`, and writes its gradient there. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

export interface Bounds {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

interface Minimum {
  readonly point: Float64Array;
  readonly cost: number;
}

/** One step, and how the gradient changed over it (s and y in the literature). */
interface Correction {
  readonly step: Float64Array;
  readonly change: Float64Array;
}

const MEMORY = 8;
const FIRST_STEP = 0.2;
const MOST_BACKTRACKS = 12;
const SUFFICIENT_DECREASE = 1e-4;

/**
 * Descends from `start` to a minimum inside `bounds`, by L-BFGS (Nocedal 1980) projected on the variables that are
 * not pressed against a bound. It stops after `iterations`, or once three steps in a row gain less than `tolerance`.
 */
export function minimize(
  objective: Objective,
  start: Float64Array,
  { low, high }: Bounds,
  iterations: number,
  tolerance = 0,
): Minimum {
  const evaluate = (unbounded: Float64Array) => {
    const point = unbounded.map((value, i) => clamp(value, low[i], high[i]));
    const gradient = new Float64Array(point.length);
    return { point, gradient, cost: objective(point, gradient) };
  };
  let here = evaluate(start);
  let history: Correction[] = [];
  for (let iteration = 0, slowSteps = 0; iteration < iterations && slowSteps < 3; iteration++) {
    const { point, gradient, cost } = here;
    const free = gradient.map((slope, i) => ((slope > 0 ? point[i] > low[i] : point[i] < high[i]) ? 1 : 0));
    const direction = descentDirection(gradient, free, history);
    if (!(dot(direction, gradient, free) < 0)) break;

    let step: Float64Array | undefined;
    for (let tries = 0, length = 1; !step && tries < MOST_BACKTRACKS; tries++, length *= 0.35) {
      const next = evaluate(point.map((value, i) => value + length * direction[i]));
      const moved = next.point.map((value, i) => value - point[i]);
      if (next.cost < cost + SUFFICIENT_DECREASE * Math.min(0, dot(moved, gradient, free)))
        [here, step] = [next, moved];
    }
    if (!step && history.length === 0) break;
    history = step ? [{ step, change: here.gradient.map((slope, i) => slope - gradient[i]) }, ...history] : [];
    history.length = Math.min(history.length, MEMORY);
    slowSteps = cost - here.cost < tolerance ? slowSteps + 1 : 0;
  }
  return { point: here.point, cost: here.cost };
}

/** The two-loop recursion, over the free variables and the steps along which the cost curved upward. */
function descentDirection(gradient: Float64Array, free: Float64Array, history: readonly Correction[]): Float64Array {
  const direction = gradient.map((slope, i) => -slope * free[i]);
  const add = (amount: number, vector: Float64Array): void => {
    for (let i = 0; i < direction.length; i++) direction[i] += amount * vector[i] * free[i];
  };
  const pairs = history
    .map(({ step, change }) => ({ step, change, curvature: dot(step, change, free), share: 0 }))
    .filter(({ curvature }) => curvature > 1e-14);
  for (const pair of pairs) {
    pair.share = dot(pair.step, direction, free) / pair.curvature;
    add(-pair.share, pair.change);
  }
  const scale =
    pairs.length > 0
      ? pairs[0].curvature / dot(pairs[0].change, pairs[0].change, free)
      : FIRST_STEP / largest(direction);
  add(scale - 1, direction);
  for (const { step, change, curvature, share } of pairs.reverse())
    add(share - dot(change, direction, free) / curvature, step);
  return direction;
}

function dot(a: Float64Array, b: Float64Array, mask: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i] * mask[i];
  return total;
}

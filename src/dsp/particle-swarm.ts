import { clamp, lerp } from "./math.js";
import type { Random } from "./random.js";

/** One variable of a search. One that wraps, such as a phase, leaves by one end and comes back by the other. */
export interface Dimension {
  readonly min: number;
  readonly max: number;
  readonly wraps?: boolean;
}

interface SwarmOptions {
  readonly particles: number;
  readonly iterations: number;
  readonly random: Random;
}

interface SwarmResult {
  readonly point: readonly number[];
  /** The cost of the start, and then the lowest cost found by the end of each iteration. It never rises. */
  readonly costs: readonly number[];
}

/** Clerc and Kennedy's constriction, with which a swarm settles without a speed limit. */
const INERTIA = 0.7298;
const ACCELERATION = 1.4962;

/** Particle swarm optimization (Kennedy and Eberhart 1995). One particle sets out from `start`, the others at random. */
export function minimizeBySwarm(
  costOf: (point: readonly number[]) => number,
  start: readonly number[],
  dimensions: readonly Dimension[],
  { particles, iterations, random }: SwarmOptions,
): SwarmResult {
  const swarm = Array.from({ length: particles }, (_, index) => {
    const point = index === 0 ? [...start] : dimensions.map(({ min, max }) => lerp(min, max, random()));
    return { point, velocity: point.map(() => 0), best: { point: [...point], cost: costOf(point) } };
  });
  const costs = [swarm[0].best.cost];
  let globalBest = swarm.map(({ best }) => best).reduce((a, b) => (b.cost < a.cost ? b : a));
  for (let iteration = 0; iteration < iterations; iteration++) {
    for (const particle of swarm) {
      const { point, velocity, best } = particle;
      for (const [axis, dimension] of dimensions.entries()) {
        const toward = (goal: readonly number[]) =>
          ACCELERATION * random() * shortest(goal[axis] - point[axis], dimension);
        velocity[axis] = INERTIA * velocity[axis] + toward(best.point) + toward(globalBest.point);
        point[axis] += velocity[axis];
        if (!dimension.wraps) point[axis] = clamp(point[axis], dimension.min, dimension.max);
      }
      const cost = costOf(point);
      if (cost < best.cost) particle.best = { point: [...point], cost };
      if (cost < globalBest.cost) globalBest = particle.best;
    }
    costs.push(globalBest.cost);
  }
  return { point: globalBest.point, costs };
}

function shortest(distance: number, { min, max, wraps }: Dimension): number {
  return wraps ? distance - (max - min) * Math.round(distance / (max - min)) : distance;
}

// From measured head-related impulse responses to a `Head`.
import type { Decibels, Hertz } from "../../core/units.js";
import { clamp, DEGREE, sum } from "../../dsp/math.js";
import { angleBetween, directionOf, dot, type Vector } from "../vectors.js";
import { fitLevels } from "./fit-levels.js";
import { type Cues, GRID, type Head, packHead } from "./head.js";
import { type Measurement, Reader, type Reading } from "./reader.js";

const MOST_TONE: Decibels = 12;
const NEIGHBORS = 3;

/** Whatever the head does to a sound straight ahead is taken out, so that one passes unchanged. */
export function measureHead(name: string, measurements: readonly Measurement[], sampleRate: Hertz): Head {
  const reader = new Reader(measurements[0].responses[0].length, sampleRate);
  const readings = new Map<Measurement, Reading>();
  const readingAt = (direction: Vector): Reading => {
    const near = neighborsOf(direction, measurements).map(({ measurement, weight }) => {
      const reading = readings.get(measurement) ?? reader.read(measurement);
      readings.set(measurement, reading);
      return { reading, weight };
    });
    const mean = (kind: keyof Reading): number[] =>
      near[0].reading[kind].map((_, band) => sum(near.map(({ reading, weight }) => weight * reading[kind][band])));
    return { time: mean("time"), level: mean("level"), octaves: mean("octaves"), power: mean("power") };
  };

  const ahead = readingAt([1, 0, 0]);
  const cues = GRID.map(({ azimuth, elevation }): Cues => {
    const direction = directionOf(azimuth, elevation);
    const reading = readingAt(direction);
    const against = (other: Reading, kind: keyof Reading): number[] =>
      reading[kind].map((value, band) => value - other[kind][band]);
    const inFront = readingAt([Math.hypot(direction[0], direction[2]), direction[1], 0]);
    const tone = against(inFront, "power").map((level) => clamp(level, -MOST_TONE, MOST_TONE));
    const level = fitLevels({ level: against(ahead, "level"), tone }, against(ahead, "octaves"));
    return { time: against(ahead, "time"), level, tone };
  });
  return packHead(name, cues);
}

/** The nearest measurements, weighted by the inverse square of their distance. */
function neighborsOf(direction: Vector, measurements: readonly Measurement[]) {
  let nearest: Measurement[] = [];
  const closeness = (one?: Measurement): number => (one ? dot(one.direction, direction) : -2);
  for (const measurement of measurements) {
    if (closeness(measurement) <= closeness(nearest[NEIGHBORS - 1])) continue;
    nearest = [...nearest, measurement].sort((a, b) => closeness(b) - closeness(a)).slice(0, NEIGHBORS);
  }
  const weights = nearest.map((one) => (angleBetween(one.direction, direction) + 1e-3 * DEGREE) ** -2);
  return nearest.map((measurement, index) => ({ measurement, weight: weights[index] / sum(weights) }));
}

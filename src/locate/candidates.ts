import { startStage, type TaskOptions } from "../core/task.js";
import type { Hertz } from "../core/units.js";
import { Workspace } from "../dsp/workspace.js";
import { DelayFinder } from "./delays.js";
import { DEGREE, type Direction, isPanPot, MAX_DELAY, panPotAt } from "./direction.js";
import { Evidence, type Hypothesis, NEIGHBORHOOD } from "./evidence.js";
import { delayOf, type Measurement, Measurements } from "./measurements.js";
import { MAX_COMPONENTS } from "./mixture.js";

/** A likely source, and the measurements that it accounts for. */
export interface Candidate extends Hypothesis {
  readonly members: readonly Measurement[];
}

export const LEAST_EVIDENCE = 4;

/** A delay is one choice among about a hundred, and it can always be bent a little to fit. Its evidence pays for both. */
const DELAY_COST = 5;
const DELAY_DISCOUNT = 0.9;

/** One for each degree, both ends included. */
const SLICES = 91;

const [ROUGH_STEPS, FINE_STEPS] = [2, 12];

/** Takes the direction with the most evidence, sets aside what it accounts for, and looks again. */
export async function findCandidates(
  list: readonly Measurement[],
  sampleRate: Hertz,
  task: TaskOptions,
): Promise<Candidate[]> {
  const advance = startStage("locating", task);
  const measurements = new Measurements(new Workspace(), list.length).load(list);
  const evidence = new Evidence(measurements, sampleRate);
  const delays = new DelayFinder(measurements, sampleRate);

  const climb = (start: Direction, steps: number): Hypothesis => {
    let top = evidence.climb(start);
    for (let step = 1; step < steps && top.evidence > 0; step++) top = evidence.climb(top);
    if (isPanPot(top)) return top;
    const isInRange = Math.abs(top.delay) <= MAX_DELAY * sampleRate + 0.5;
    return { ...top, evidence: isInRange ? DELAY_DISCOUNT * top.evidence - DELAY_COST : 0 };
  };
  const searchSlice = (slice: number): Hypothesis => {
    const angle = slice * DEGREE;
    const purest = evidence.bestWitness(angle, DEGREE / 2);
    if (!purest) return { ...panPotAt(angle), evidence: 0 };
    const starts = [panPotAt(angle), ...delays.find(angle, DEGREE, evidence.weights, 2)].map((start) => ({
      ...start,
      angle: evidence.bestWitness(angle, DEGREE / 2, start)?.angle ?? angle,
    }));
    starts.push({ angle: purest.angle, delay: delayOf(purest), inverted: false });
    return strongest(starts.map((start) => climb(start, ROUGH_STEPS)));
  };

  const slices = Array.from({ length: SLICES }, (_, slice) => searchSlice(slice));
  const candidates: Candidate[] = [];
  while (candidates.length < MAX_COMPONENTS) {
    const rough = strongest(slices);
    if (rough.evidence < LEAST_EVIDENCE) break;
    const best = strongest([panPotAt(rough.angle), rough].map((start) => climb(start, FINE_STEPS)));
    candidates.push({ ...best, members: evidence.claim(best) });
    for (const [slice, hypothesis] of slices.entries()) {
      const isAffected = hypothesis === rough || Math.abs(slice * DEGREE - best.angle) < 1.5 * NEIGHBORHOOD;
      if (isAffected) slices[slice] = searchSlice(slice);
    }
    await advance(candidates.length / (candidates.length + 2));
  }
  return candidates;
}

function strongest(hypotheses: readonly Hypothesis[]): Hypothesis {
  return hypotheses.reduce((best, one) => (one.evidence > best.evidence ? one : best));
}

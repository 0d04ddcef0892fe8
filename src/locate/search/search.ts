import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz } from "../../core/units.js";
import { DEGREE, sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import { type Direction, HARD_RIGHT, MAX_DELAY, panPotAt } from "../direction.js";
import { type Cluster, delayOf, MAX_SOURCES, type Measurement, Measurements } from "../measure/measurements.js";
import { DelayFinder } from "./delays.js";
import { Evidence, type Hypothesis, NEIGHBORHOOD } from "./evidence.js";

/** The log likelihood ratio that a source needs to be reported. */
const LEAST_EVIDENCE = 4;

/** A source's spread is that of this many of its measurements. */
const PUREST = 200;

/** A delay is one choice among hundreds, and can always be bent a little to fit. So this much is taken off its evidence. */
const DELAY_COST = 6;

/** A few partials with a delay can pass for a source of inverted polarity, which is rare. */
const INVERSION_COST = 3;

/** Hard left or right, phase tells nothing, so measurements agree by chance. Lossy codecs also put strays there. */
const SIDE_COST = 5;

/** The stereo field is searched in slices of one degree, both ends included. */
const SLICES = 91;

const [ROUGH_STEPS, FINE_STEPS] = [2, 12];

/** Takes the direction with the most evidence, sets aside what it accounts for, and looks again. */
export async function searchClusters(
  list: readonly Measurement[],
  sampleRate: Hertz,
  task: TaskOptions,
): Promise<Cluster[]> {
  const advance = startStage("locating", task);
  const measurements = new Measurements(new Workspace(), list);
  const evidence = new Evidence(measurements, sampleRate);
  const delays = new DelayFinder(measurements, sampleRate);

  const climb = (start: Direction, steps: number): Hypothesis => {
    let top = evidence.climb(start);
    for (let step = 1; step < steps && top.evidence > 0; step++) top = evidence.climb(top);
    const isInRange = Math.abs(top.delay) <= MAX_DELAY * sampleRate + 0.5;
    return { ...top, evidence: isInRange ? top.evidence - costOf(top) : 0 };
  };
  const searchSlice = (slice: number): Hypothesis => {
    const angle = slice * DEGREE;
    const purest = evidence.bestSupporter(angle, DEGREE / 2);
    if (!purest) return { ...panPotAt(angle), evidence: 0 };
    const starts = [panPotAt(angle), ...delays.find(angle, DEGREE, evidence.weights, 2)].map((start) => ({
      ...start,
      angle: evidence.bestSupporter(angle, DEGREE / 2, start)?.angle ?? angle,
    }));
    starts.push({ angle: purest.angle, delay: delayOf(purest), inverted: false });
    return strongest(starts.map((start) => climb(start, ROUGH_STEPS)));
  };

  const slices = Array.from({ length: SLICES }, (_, slice) => searchSlice(slice));
  const clusters: Cluster[] = [];
  for (let round = 1; round <= MAX_SOURCES; round++) {
    const rough = strongest(slices);
    if (rough.evidence < LEAST_EVIDENCE) break;
    const starts = [panPotAt(rough.angle), { ...rough, delay: 0 }, rough];
    const best = strongest(starts.map((start) => climb(start, FINE_STEPS)));
    const members = evidence.claim(best);
    if (best.evidence >= LEAST_EVIDENCE) clusters.push(clusterOf(best, members));
    for (const [slice, hypothesis] of slices.entries()) {
      const isAffected = hypothesis === rough || Math.abs(slice * DEGREE - best.angle) < 1.5 * NEIGHBORHOOD;
      if (isAffected) slices[slice] = searchSlice(slice);
    }
    await advance(round / (round + 2));
  }
  return clusters;
}

function clusterOf({ evidence, ...direction }: Hypothesis, members: readonly Measurement[]): Cluster {
  const purest = members.toSorted((a, b) => a.error - b.error).slice(0, PUREST);
  const spread = Math.sqrt(sum(purest.map(({ angle }) => (angle - direction.angle) ** 2)) / purest.length) || 0;
  return { ...direction, spread, confidence: evidence / (LEAST_EVIDENCE + evidence), members };
}

function costOf(direction: Direction): number {
  const isAtSide = Math.min(direction.angle, HARD_RIGHT - direction.angle) < DEGREE;
  const delayCost = direction.delay === 0 ? 0 : DELAY_COST;
  return delayCost + (direction.inverted ? INVERSION_COST : 0) + (isAtSide ? SIDE_COST : 0);
}

function strongest(hypotheses: readonly Hypothesis[]): Hypothesis {
  return hypotheses.reduce((best, one) => (one.evidence > best.evidence ? one : best));
}

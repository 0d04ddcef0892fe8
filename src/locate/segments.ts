// Where to cut the audio before it is measured (Hjerrild and Christensen 2018, section 3.1 and table 1).
import type { Audio } from "../audio/audio.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Radians, Samples, Seconds } from "../core/units.js";
import { Workspace } from "../dsp/workspace.js";
import { DEGREE } from "./direction.js";
import { delayOf, Measurements } from "./measurements.js";
import { MixtureFitter } from "./mixture.js";
import { PeakMeter } from "./peaks.js";

/** From `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const UNIFORM_LENGTH: Seconds = 0.6;
const BLOCK_LENGTH: Seconds = 0.15;
const MAX_BLOCKS = 20;

/** Costs can be compared only if every way to cut the audio describes the same number of measurements. */
const PEAKS_PER_BLOCK = 16;

/** Twenty fits end at each block, so each starts with few components. */
const SEGMENT_COMPONENTS = 8;
const STARTING_SPREAD: Radians = 3 * DEGREE;

export function uniformSegments({ length, sampleRate }: Audio): Span[] {
  const step = Math.ceil(UNIFORM_LENGTH * sampleRate);
  return Array.from({ length: Math.ceil(length / step) }, (_, index) => ({
    start: index * step,
    end: Math.min(length, (index + 1) * step),
  }));
}

/** The segments whose mixtures, together, have the least description length. */
export async function adaptiveSegments(audio: Audio, meanPower: number, task: TaskOptions): Promise<Span[]> {
  const block: Samples = Math.ceil(BLOCK_LENGTH * audio.sampleRate);
  const blockCount = Math.ceil(audio.length / block);
  const lengths = Array.from({ length: Math.min(MAX_BLOCKS, blockCount) }, (_, index) => (index + 1) * block);
  const longest = lengths.length * block;
  const meter = new PeakMeter(audio.sampleRate, meanPower, lengths, longest);
  const stretch = meter.samples.map((channel) => channel.subarray(0, longest));
  const measurements = new Measurements(new Workspace(), MAX_BLOCKS * PEAKS_PER_BLOCK);
  const fitter = new MixtureFitter(measurements);

  const costOf = (blocks: number): number => {
    const peaks = meter.measure(longest - blocks * block, blocks * block, Math.PI, blocks * PEAKS_PER_BLOCK);
    // The purest peak of each stretch of the field starts a component.
    const { list } = measurements.load(peaks);
    const count = Math.min(SEGMENT_COMPONENTS, list.length >> 2);
    const starts = Array.from({ length: count }, (_, index) =>
      list
        .slice((index * list.length) / count, ((index + 1) * list.length) / count)
        .reduce((purest, peak) => (peak.error < purest.error ? peak : purest)),
    );
    const directions = starts.map((peak) => ({ angle: peak.angle, delay: delayOf(peak), inverted: false }));
    return fitter.fit(directions, STARTING_SPREAD).cost;
  };

  const advance = startStage("segmenting", task);
  const spans = await cheapestPartition(blockCount, async (end) => {
    await advance(end / blockCount);
    await audio.read(end * block - longest, stretch);
    return Array.from({ length: Math.min(MAX_BLOCKS, end) }, (_, index) => costOf(index + 1));
  });
  return spans.map(({ start, end }) => ({ start: start * block, end: Math.min(audio.length, end * block) }));
}

/**
 * The cut of `blockCount` blocks into segments whose costs have the least sum, by dynamic programming (Algorithm 1).
 * `costsUpTo` gives the costs of the segments of 1, 2, 3… blocks that stop at `end`. Ties go to the longer segment.
 */
export async function cheapestPartition(
  blockCount: number,
  costsUpTo: (end: number) => Promise<readonly number[]>,
): Promise<Span[]> {
  const leastCosts = [0];
  const lastStarts = [0];
  for (let end = 1; end <= blockCount; end++) {
    const totals = (await costsUpTo(end)).map((cost, index) => cost + leastCosts[end - index - 1]);
    leastCosts[end] = Math.min(...totals);
    lastStarts[end] = end - totals.lastIndexOf(leastCosts[end]) - 1;
  }
  const spans: Span[] = [];
  for (let end = blockCount; end > 0; end = lastStarts[end]) spans.push({ start: lastStarts[end], end });
  return spans.reverse();
}

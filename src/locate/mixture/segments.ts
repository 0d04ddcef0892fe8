// Where to cut the audio before it is measured (Hjerrild and Christensen 2018, section 3.1 and table 1).
import type { Audio } from "../../audio/audio.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Samples, Seconds, Span } from "../../core/units.js";
import { StereoSpectrum } from "../measure/spectrum.js";
import { strongestBins } from "./bins.js";
import { MixtureFitter } from "./fit.js";

const UNIFORM_LENGTH: Seconds = 0.6;
const BLOCK_LENGTH: Seconds = 0.15;
const MAX_BLOCKS = 20;

/** Costs can be compared only if every way to cut the audio describes the same number of measurements. */
const BINS_PER_BLOCK = 24;

/** Twenty fits end at each block, so each starts with few components. */
const SEGMENT_COMPONENTS = 8;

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
  const spectrum = new StereoSpectrum(audio.sampleRate, lengths, longest);
  const stretch = spectrum.samples.map((channel) => channel.subarray(0, longest));
  const fitter = new MixtureFitter(audio.sampleRate, MAX_BLOCKS * BINS_PER_BLOCK, SEGMENT_COMPONENTS);
  const costOf = (blocks: number): number => {
    spectrum.analyze(longest - blocks * block, blocks * block);
    return fitter.fit(strongestBins(spectrum, blocks * BINS_PER_BLOCK, meanPower)).cost;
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

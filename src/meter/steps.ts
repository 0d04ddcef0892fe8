// Measures that follow time keep a few numbers for each tenth of a second: under a megabyte an hour.
import type { Hertz, Samples } from "../core/units.js";

export const STEPS_PER_SECOND = 10;
/** The 3 s over which short-term loudness, sway and correlation are followed. */
export const SHORT_TERM_STEPS = 30;

export function stepSize(sampleRate: Hertz): Samples {
  return Math.max(1, Math.round(sampleRate / STEPS_PER_SECOND));
}

/** The mean of every run of `count` steps. A running sum would keep the rounding errors of a loud passage. */
export function slidingMeans(steps: readonly number[], count: number): number[] {
  return Array.from({ length: steps.length - count + 1 }, (_, start) => {
    let total = 0;
    for (let step = start; step < start + count; step++) total += steps[step];
    return total / count;
  });
}

/** The largest sum of `count` values in a row. Its running sum errs by a tiny share of the largest, which does no harm. */
export class LargestSum {
  largest = 0;
  private readonly recent: Float64Array;
  private total = 0;
  private added = 0;

  constructor(count: number) {
    this.recent = new Float64Array(count);
  }

  add(value: number): void {
    const oldest = this.added++ % this.recent.length;
    this.total += value - this.recent[oldest];
    this.recent[oldest] = value;
    this.largest = Math.max(this.largest, this.total);
  }
}

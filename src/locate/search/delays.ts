import type { Hertz, Radians } from "../../core/units.js";
import { type Direction, MAX_DELAY, TURN } from "../direction.js";
import type { Measurements } from "../measure/measurements.js";

/** Narrow enough that the longest delay turns the phase by less than a tenth of a radian from a bin's middle. */
const BIN_WIDTH: Hertz = 40;

/** With that width, lags are 3 µs apart. */
const SIZE = 8192;

/**
 * Finds the delays that a slice of the stereo field agrees on across its frequencies, and so in spite of wrapped
 * phases: the peaks of its cross-correlation with the phase transform (Knapp and Carter 1976).
 */
export class DelayFinder {
  private readonly correlation: Float32Array;
  private readonly binWeights = new Float32Array(SIZE / 2);
  private readonly bins: Uint16Array;
  private readonly cosines: Float32Array;
  private readonly sines: Float32Array;

  constructor(
    private readonly measurements: Measurements,
    private readonly sampleRate: Hertz,
  ) {
    const { list, workspace } = measurements;
    this.correlation = workspace.floats(SIZE);
    this.bins = new Uint16Array(list.map((one) => Math.max(1, Math.round((one.frequency * sampleRate) / BIN_WIDTH))));
    this.cosines = new Float32Array(list.map((one) => Math.cos(TURN * one.phase)));
    this.sines = new Float32Array(list.map((one) => Math.sin(TURN * one.phase)));
  }

  /** The `count` likeliest directions at `angle`, from the measurements within `reach` of it. */
  find(angle: Radians, reach: Radians, weights: Float32Array, count: number): Direction[] {
    this.correlate(weights, ...this.measurements.near(angle, reach));
    const lagsPerSecond = SIZE * BIN_WIDTH;
    const lastLag = Math.ceil(MAX_DELAY * lagsPerSecond) + 1;
    const valueAt = (lag: number): number => this.correlation[(lag + SIZE) % SIZE];
    const heightAt = (lag: number): number => Math.abs(valueAt(lag));
    const peaks: number[] = [];
    for (let lag = -lastLag; lag <= lastLag; lag++) {
      if (heightAt(lag) > heightAt(lag - 1) && heightAt(lag) >= heightAt(lag + 1)) peaks.push(lag);
    }
    return peaks
      .sort((a, b) => heightAt(b) - heightAt(a))
      .slice(0, count)
      .map((lag) => ({ angle, delay: (lag / lagsPerSecond) * this.sampleRate, inverted: valueAt(lag) < 0 }));
  }

  private correlate(weights: Float32Array, first: number, end: number): void {
    const { correlation, binWeights, bins } = this;
    correlation.fill(0);
    binWeights.fill(0);
    for (let i = first; i < end; i++) binWeights[bins[i]] += weights[i];
    for (let i = first; i < end; i++) {
      // One long note must not outvote the rest of the spectrum.
      const weight = weights[i] / (1 + binWeights[bins[i]]) ** 0.75;
      correlation[2 * bins[i]] += weight * this.cosines[i];
      correlation[2 * bins[i] + 1] -= weight * this.sines[i];
    }
    this.measurements.workspace.fft(SIZE).inverse(correlation, correlation);
  }
}

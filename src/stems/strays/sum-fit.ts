// How well one track is explained as a sum of others, each at a gain of its own.
import type { Samples } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { seededRandom } from "../../dsp/random.js";
import { type Kernels, Workspace } from "../../dsp/workspace.js";

export interface Fit {
  /** The share of the track's energy that the sum explains. */
  readonly explained: number;
  /** By track: its amplitude in the sum, where the explained track has 1. */
  readonly weights: readonly number[];
  /** By track: its correlation with the explained one. */
  readonly likeness: readonly number[];
}

/** How many samples are picked from the middle half of each excerpt. A sum holds at every sample, so a few will do. */
const POINTS = 1024;
const SWEEPS = 40;
const FEW_TRACKS = 64;
/** A sum's correlations with its members add up to 1 or more, and to 0.7 if only half of it is explained. */
const LEAST_WITH_OTHERS = 0.6;

/** Fits excerpts that are scaled to unit energy. `tilt` 1 takes their first difference, which stresses the treble. */
export class SumFitter {
  /** Each track's energy before it was scaled. */
  readonly energies: number[] = [];
  private readonly kernels: Kernels;
  private readonly places: Int32Array;
  private readonly vectors: Float32Array[];
  private readonly shifted: Float32Array;
  private readonly model: Float32Array;
  private readonly total: Float32Array;
  private readonly correlations: Float32Array[];

  constructor(
    private readonly signals: readonly Float32Array[],
    size: Samples,
    private readonly tilt: 0 | 1,
  ) {
    const random = seededRandom(1);
    this.places = new Int32Array((signals[0].length / size) * POINTS).map(
      (_, i) => size * (Math.floor(i / POINTS) + 0.25 + ((i % POINTS) + random()) / (2 * POINTS)),
    );
    const { length } = this.places;
    const workspace = Workspace.fitting((signals.length + 3) * (length + 32));
    this.kernels = workspace.kernels;
    [this.shifted, this.model, this.total] = workspace.channels(3, length);
    this.vectors = signals.map((_, track) => this.gather(track, 0, workspace.floats(length)));
    for (const vector of this.vectors) this.kernels.addScaled(vector, 1, this.total, length);
    this.correlations = signals.map(() => new Float32Array(signals.length).fill(Number.NaN));
  }

  correlation(a: number, b: number): number {
    const { correlations, vectors } = this;
    if (Number.isNaN(correlations[a][b])) correlations[a][b] = correlations[b][a] = this.dot(vectors[a], vectors[b]);
    return correlations[a][b];
  }

  /**
   * Least squares without negative gains, by coordinate descent: a stem is its mix less the other stems, and must not
   * pass for a sum. Each excerpt then gets one more gain, as a compressor would give it.
   */
  fit(track: number, lag: Samples, others: readonly number[]): Fit {
    const { vectors, model } = this;
    const target = lag === 0 ? vectors[track] : this.gather(track, lag, this.shifted);
    const [likeness, weights] = [vectors.map(() => 0), vectors.map(() => 0)];
    // One product with the sum of all the tracks spares most of them a product with each.
    if (others.length > FEW_TRACKS) {
      const withOthers = this.dot(target, this.total) - this.dot(target, vectors[track]);
      if (withOthers < LEAST_WITH_OTHERS) return { explained: 0, weights, likeness };
    }
    for (const other of others)
      likeness[other] = lag === 0 ? this.correlation(track, other) : this.dot(target, vectors[other]);
    if (sum(likeness.map((value) => Math.max(0, value) ** 2)) < 0.25) return { explained: 0, weights, likeness };

    const unexplained = [...likeness];
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const other of others) {
        const step = Math.max(-weights[other], unexplained[other]);
        if (Math.abs(step) < 1e-4) continue;
        weights[other] += step;
        for (const next of others) unexplained[next] -= step * this.correlation(other, next);
      }
    }
    model.fill(0);
    for (const other of others) this.kernels.addScaled(vectors[other], weights[other], model, model.length);
    let explained = 0;
    for (let start = 0; start < target.length; start += POINTS) {
      const [own, summed] = [target, model].map((vector) => vector.subarray(start, start + POINTS));
      explained += Math.max(0, this.dot(own, summed)) ** 2 / (this.dot(summed, summed) || 1);
    }
    return { explained, weights, likeness };
  }

  private gather(track: number, lag: Samples, vector: Float32Array): Float32Array {
    const { places, tilt } = this;
    const signal = this.signals[track];
    for (let i = 0; i < places.length; i++) vector[i] = signal[places[i] + lag] - tilt * signal[places[i] + lag - 1];
    const energy = this.dot(vector, vector);
    this.energies[track] ??= energy;
    this.kernels.scale(vector, 1 / Math.sqrt(energy || 1), vector, vector.length);
    return vector;
  }

  private dot(a: Float32Array, b: Float32Array): number {
    return this.kernels.dot(a, b, a.length);
  }
}

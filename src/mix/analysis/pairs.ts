import type { Hertz } from "../../core/units.js";
import { FilterBank } from "../../dsp/filter-bank.js";
import { sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import { BANDS, binWeights } from "./bands.js";
import { SNAPSHOT_BINS } from "./features.js";

/** Two tracks whose waveforms have something in common, if only spill. */
export interface Pair {
  readonly tracks: readonly [number, number];
  /** Whether they carry one source, as a bass's DI and its amp do. Panned apart, they would comb. */
  readonly oneSource: boolean;
  /** In each band, from -1 to 1: whether they add up to less or more than their powers do. */
  readonly correlation: Float32Array;
}

/** Tracks are one source when a fixed filter turns each into at least this share of the other. */
const ONE_SOURCE = 0.45;
/** Bins count by this power of their energy, so that one strong partial does not decide alone. */
const EMPHASIS = 0.75;
/** A correlation counts from this many standard deviations of chance. */
const SIGNIFICANCE = 2;
const NEGLIGIBLE_CORRELATION = 0.05;

interface Snapshots {
  readonly spectra: Float32Array;
  readonly power: Float32Array;
  readonly bandPower: Float32Array;
  /** Each bin's part in the track; they sum to 1. */
  readonly weights: Float64Array;
}

/** Compares the waveform of every track with every other's. Pairs with nothing in common are left out. */
export function findPairs(snapshots: readonly Float32Array[], binWidth: Hertz): Pair[] {
  const comparer = new Comparer(snapshots.length, snapshots[0].length, binWidth);
  const tracks = snapshots.map((spectra) => comparer.take(spectra));
  return tracks.flatMap((b, second) =>
    tracks.slice(0, second).flatMap((a, first) => {
      const pair = { tracks: [first, second] as const, ...comparer.compare(a, b) };
      return pair.oneSource || pair.correlation.some((value) => Math.abs(value) > NEGLIGIBLE_CORRELATION) ? [pair] : [];
    }),
  );
}

class Comparer {
  private readonly workspace: Workspace;
  private readonly bank: FilterBank;
  private readonly sums: Float32Array;
  private readonly real: Float32Array;
  private readonly imaginary: Float32Array;
  private readonly squares: Float32Array;
  private readonly bands: Float32Array[];

  constructor(trackCount: number, snapshotsLength: number, binWidth: Hertz) {
    this.workspace = new Workspace(trackCount * snapshotsLength);
    this.bank = new FilterBank(this.workspace, binWeights(SNAPSHOT_BINS, binWidth));
    this.sums = this.workspace.floats(3 * SNAPSHOT_BINS);
    const row = (index: number): Float32Array => this.sums.subarray(index * SNAPSHOT_BINS, (index + 1) * SNAPSHOT_BINS);
    [this.real, this.imaginary, this.squares] = [row(0), row(1), row(2)];
    this.bands = this.workspace.channels(2, BANDS);
  }

  take(snapshots: Float32Array): Snapshots {
    const { kernels } = this.workspace;
    const spectra = this.workspace.floats(snapshots);
    const peak = kernels.peak(spectra, spectra.length);
    // Fourth powers must fit float32, whatever the track's level.
    kernels.scale(spectra, peak > 1e-30 ? 1e4 / peak : 0, spectra, spectra.length);
    this.sumProducts(spectra, spectra);
    const weights = Float64Array.from(this.real, (power) => power ** EMPHASIS);
    const total = sum(weights) || 1;
    return {
      spectra,
      power: this.real.slice(),
      bandPower: this.bands[0].slice(),
      weights: weights.map((weight) => weight / total),
    };
  }

  compare(a: Snapshots, b: Snapshots): Omit<Pair, "tracks"> {
    this.sumProducts(a.spectra, b.spectra);
    return { oneSource: this.coherence(a, b) > ONE_SOURCE, correlation: this.correlation(a, b) };
  }

  private sumProducts(a: Float32Array, b: Float32Array): void {
    this.workspace.kernels.sumCrossSpectra(a, b, this.sums, a.length / (2 * SNAPSHOT_BINS), SNAPSHOT_BINS);
    this.bank.apply(this.real, this.bands[0]);
    this.bank.apply(this.squares, this.bands[1]);
  }

  /** How far the phases keep a fixed relation. A few milliseconds of delay, polarity and tone make no difference. */
  private coherence(a: Snapshots, b: Snapshots): number {
    const { real, imaginary, squares } = this;
    let [ofA, ofB] = [0, 0];
    for (let bin = 0; bin < SNAPSHOT_BINS; bin++) {
      // Any one frame agrees with itself, so that part is taken out: unrelated tracks then score 0 on average.
      const agreement = real[bin] * real[bin] + imaginary[bin] * imaginary[bin] - squares[bin];
      const coherence = agreement / (a.power[bin] * b.power[bin] + 1e-30);
      ofA += coherence * a.weights[bin];
      ofB += coherence * b.weights[bin];
    }
    return Math.min(ofA, ofB);
  }

  /** Shrunk by what chance would give. Bands above the snapshots take the last band's figure. */
  private correlation(a: Snapshots, b: Snapshots): Float32Array {
    const [shared, variance] = this.bands;
    let last = 0;
    return shared.map((cross, band) => {
      const scale = Math.sqrt(a.bandPower[band] * b.bandPower[band]);
      const trust = 1 - (SIGNIFICANCE ** 2 * variance[band]) / cross ** 2;
      if (scale > 0) last = trust > 0 ? (trust * cross) / scale : 0;
      return last;
    });
  }
}

import type { Hertz } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import { binWeights } from "./bands.js";
import { SNAPSHOT_BINS } from "./features.js";

/** Two tracks that carry one source, such as a bass's DI and its amp. Panned apart, they would comb. */
export interface Link {
  readonly tracks: readonly [number, number];
  /** Their waveforms' correlation in each band, from -1 to 1: how they add up. */
  readonly correlation: readonly number[];
}

/** Tracks are linked when a fixed filter turns each into at least this share of the other. */
const LINKED_COHERENCE = 0.45;
/** Bins count by this power of their energy, so that one strong partial does not decide alone. */
const EMPHASIS = 0.75;

/**
 * Finds the pairs whose phase keeps a fixed relation, bin by bin. Unlike a plain correlation, this coherence
 * does not mind a few milliseconds of delay, a flipped polarity or a different tone.
 */
export function findLinks(snapshots: readonly Float32Array[], binWidth: Hertz): Link[] {
  const workspace = new Workspace(snapshots.length * snapshots[0].length);
  const frames = snapshots[0].length / (2 * SNAPSHOT_BINS);
  const sums = workspace.floats(3 * SNAPSHOT_BINS);
  const [real, imaginary, squares] = [0, 1, 2].map((row) => sums.subarray(row * SNAPSHOT_BINS));
  const tracks = snapshots.map((snapshot) => {
    const spectra = workspace.floats(snapshot);
    const peak = workspace.kernels.peak(spectra, spectra.length);
    workspace.kernels.scale(spectra, peak > 1e-30 ? 1e4 / peak : 0, spectra, spectra.length);
    workspace.kernels.sumCrossSpectra(spectra, spectra, sums, frames, SNAPSHOT_BINS);
    const power = Float64Array.from(real.subarray(0, SNAPSHOT_BINS));
    const weights = power.map((value) => value ** EMPHASIS);
    return { spectra, power, weights, totalWeight: sum(weights) };
  });

  const links: Link[] = [];
  for (const [second, b] of tracks.entries()) {
    for (const [first, a] of tracks.slice(0, second).entries()) {
      workspace.kernels.sumCrossSpectra(a.spectra, b.spectra, sums, frames, SNAPSHOT_BINS);
      let [ofA, ofB] = [0, 0];
      for (let bin = 0; bin < SNAPSHOT_BINS; bin++) {
        // Any one frame agrees with itself, so that part is taken out: unrelated tracks then score 0 on average.
        const agreement = real[bin] * real[bin] + imaginary[bin] * imaginary[bin] - squares[bin];
        const coherence = agreement / (a.power[bin] * b.power[bin] + 1e-30);
        ofA += coherence * a.weights[bin];
        ofB += coherence * b.weights[bin];
      }
      if (ofA > LINKED_COHERENCE * a.totalWeight && ofB > LINKED_COHERENCE * b.totalWeight) {
        links.push({ tracks: [first, second], correlation: bandCorrelation(real, a.power, b.power, binWidth) });
      }
    }
  }
  return links;
}

/** Bands above the snapshots take the last band's figure. */
function bandCorrelation(cross: Float32Array, a: Float64Array, b: Float64Array, binWidth: Hertz): number[] {
  let last = 0;
  return binWeights(SNAPSHOT_BINS, binWidth).map((weights) => {
    const [shared, ofA, ofB] = [cross, a, b].map((power) => sum(weights.map((weight, bin) => weight * power[bin])));
    if (ofA * ofB > 0) last = shared / Math.sqrt(ofA * ofB);
    return last;
  });
}

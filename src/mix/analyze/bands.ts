import type { Hertz } from "../../core/units.js";
import { clamp, lerp, rowsOf } from "../../dsp/math.js";
import { erbToHertz, hertzToErb } from "../../hearing/erb.js";
import { FILTER_CENTERS } from "../../hearing/excitation.js";

/** The bands of the analysis: one for each auditory filter up to the top of hearing. */
export const BAND_CENTERS: readonly Hertz[] = FILTER_CENTERS.filter((center) => center < 21000);
export const BANDS = BAND_CENTERS.length;

/** Bands meet halfway between centers, and the first reaches down to DC. */
const EDGES: readonly Hertz[] = [0, ...BAND_CENTERS.map((center) => erbToHertz(hertzToErb(center) + 0.5))];

/**
 * Sums the bins from `low` up to `high` into bands. A bin is shared between the two nearest centers, so that a value
 * known at the centers is in effect interpolated to the bin.
 */
export function sumBins(bins: Float32Array, binWidth: Hertz, low: Hertz, high: Hertz): Float64Array {
  const sums = new Float64Array(BANDS);
  forEachBin(
    Math.ceil(low / binWidth),
    Math.min(bins.length, Math.ceil(high / binWidth)),
    binWidth,
    (bin, band, upper) => {
      sums[band] += (1 - upper) * bins[bin];
      sums[band + 1] += upper * bins[bin];
    },
  );
  return sums;
}

/** Interpolates a value that is known at the bands' centers to each bin. */
export function bandsToBins(bands: readonly number[], count: number, binWidth: Hertz): Float32Array {
  const bins = new Float32Array(count);
  forEachBin(0, count, binWidth, (bin, band, upper) => {
    bins[bin] = lerp(bands[band], bands[band + 1], upper);
  });
  return bins;
}

/** Tells of each bin which band's center lies below it, and how far it is toward the next. */
function forEachBin(
  first: number,
  end: number,
  binWidth: Hertz,
  visit: (bin: number, band: number, upper: number) => void,
): void {
  for (let bin = first, band = 0; bin < end; bin++) {
    while (band < BANDS - 2 && BAND_CENTERS[band + 1] < bin * binWidth) band++;
    visit(
      bin,
      band,
      clamp((bin * binWidth - BAND_CENTERS[band]) / (BAND_CENTERS[band + 1] - BAND_CENTERS[band]), 0, 1),
    );
  }
}

/** For each band, the share of each of a spectrum's bins that falls into it. */
export function binWeights(bins: number, binWidth: Hertz): Float32Array[] {
  const rows = rowsOf(new Float32Array(BANDS * bins), bins);
  return rows.map((row, band) => fillBand(row, binWidth, EDGES[band], EDGES[band + 1]));
}

/** Sets each bin's weight to the share of it that lies between two frequencies. `weights` must start as zeros. */
export function fillBand(weights: Float32Array, binWidth: Hertz, from: Hertz, to: Hertz): Float32Array {
  const [low, high] = [from / binWidth, to / binWidth];
  for (let bin = Math.round(low); bin <= Math.min(weights.length - 1, Math.round(high)); bin++) {
    weights[bin] = overlap(Math.max(0, bin - 0.5), bin + 0.5, low, high);
  }
  return weights;
}

function overlap(start: number, end: number, low: number, high: number): number {
  return (clamp(high, start, end) - clamp(low, start, end)) / (end - start);
}

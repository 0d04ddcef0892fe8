import type { Hertz } from "../core/units.js";
import { decibelsToPower } from "../dsp/math.js";
import { earFilter } from "./ear-filter.js";
import { erbToHertz, erbWidth, hertzToErb } from "./erb.js";

/** The centers of the auditory filter bank: 43, one ERB apart from 50 Hz (Vega and Janer 2010). */
export const FILTER_CENTERS: readonly Hertz[] = Array.from({ length: 43 }, (_, index) =>
  erbToHertz(hertzToErb(50) + index),
);

/** At 70 dB SPL the lower side is this much shallower than the upper, so masking spreads upward. */
const LOWER_SLOPE = 0.779;

/** The share of the power at `frequency` that the filter at `center` passes: roex(p) (Glasberg and Moore 1990). */
export function auditoryFilter(center: Hertz, frequency: Hertz, lowerSlope = LOWER_SLOPE): number {
  const slope = ((4 * center) / erbWidth(center)) * (frequency < center ? lowerSlope : 1);
  const distance = (slope * Math.abs(frequency - center)) / center;
  return (1 + distance) * Math.exp(-distance);
}

/** Between bands, the skirts are cut 50 dB down. */
const BAND_SKIRT_END = 1e-5;

/**
 * For the auditory filter at each of `centers`, the share of the power at each of them that it passes. The transpose
 * carries a value for each filter, such as a gradient, back to the bands that excite it.
 */
export function spreadingMatrix(centers: readonly Hertz[], transposed: boolean, lowerSlope?: number): number[][] {
  return centers.map((row) =>
    centers.map((column) => {
      const passed = transposed ? auditoryFilter(column, row, lowerSlope) : auditoryFilter(row, column, lowerSlope);
      return passed > BAND_SKIRT_END ? passed : 0;
    }),
  );
}

/** A filter's skirts end 60 dB down, which is the whole range of the masking coefficient. */
const SKIRT_END = 1e-6;

/** Auditory filter `band` stands for the frequencies from edge `band` up to edge `band + 1`. */
export const FILTER_EDGES: readonly Hertz[] = Array.from({ length: FILTER_CENTERS.length + 1 }, (_, edge) =>
  erbToHertz(hertzToErb(FILTER_CENTERS[0]) + edge - 0.5),
);

/**
 * For each auditory filter, the share of each bin's power that excites it, by way of the outer and middle ear
 * (Vega and Janer 2010, sections 2.2 and 2.3). A `FilterBank` of these rows gives the excitation pattern.
 */
export function excitationWeights(binFrequencies: readonly Hertz[]): Float32Array[] {
  const ear = binFrequencies.map((frequency) => (frequency > 0 ? decibelsToPower(earFilter(frequency)) : 0));
  return FILTER_CENTERS.map((center) =>
    Float32Array.from(ear, (gain, bin) => {
      const passed = auditoryFilter(center, binFrequencies[bin]);
      return passed < SKIRT_END ? 0 : gain * passed;
    }),
  );
}

import type { Hertz } from "../core/units.js";
import { decibelsToPower } from "../dsp/math.js";
import { auditoryFilter, FILTER_CENTERS } from "./auditory-filter.js";
import { earFilter } from "./ear-filter.js";
import { erbToHertz, hertzToErb } from "./erb.js";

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

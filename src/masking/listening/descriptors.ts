// Where in the spectrum a sound lives, as a band number (Vega and Janer 2010, section 2.5).
import { largest } from "../../dsp/math.js";
import type { Descriptor } from "../settings.js";

/** The mean band, weighted by excitation; 0 for silence. Bands under `floor` are left out. */
function centroid(excitation: Float32Array, floor = 0): number {
  let total = 0;
  let moment = 0;
  for (let band = 0; band < excitation.length; band++) {
    if (excitation[band] < floor) continue;
    total += excitation[band];
    moment += band * excitation[band];
  }
  return total > 0 ? moment / total : 0;
}

/** The same mean over the three most excited bands alone. */
function peaks(excitation: Float32Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  for (let band = 0; band < excitation.length; band++) {
    const value = excitation[band];
    if (value <= third) continue;
    third = Math.min(value, second);
    second = Math.max(second, Math.min(value, first));
    first = Math.max(first, value);
  }
  return centroid(excitation, third);
}

export const DESCRIPTORS: Readonly<Record<Descriptor, (excitation: Float32Array) => number>> = { centroid, peaks };

/** Finds which descriptor moves less from one frame of a track to the next. */
export class Smoothness {
  private weight = 0;
  /** How much farther the centroid has moved than the peaks, in bands, weighted. */
  private excess = 0;

  /** Adds two frames in a row. They are weighted by the loudness of the softer, so that pauses and noise floors do not decide. */
  add(before: Float32Array, after: Float32Array): void {
    const weight = Math.min(largest(before), largest(after)) ** 0.25;
    this.weight += weight;
    this.excess += weight * (Math.abs(centroid(after) - centroid(before)) - Math.abs(peaks(after) - peaks(before)));
  }

  /** For a steady sound, where the two differ by under a hundredth of a band a frame, it is the centroid. */
  get smoother(): Descriptor {
    return this.excess > 0.01 * this.weight ? "peaks" : "centroid";
  }
}

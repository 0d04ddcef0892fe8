// The panning filter of Tom, Reiss and Depalle 2019 (eq. 7): a sinusoid over the ERB scale, times an envelope.
import type { Decibels, Hertz, Radians } from "../../../core/units.js";
import { clamp, lerp, powerToDecibels } from "../../../dsp/math.js";
import { smoothStep } from "../../../dsp/window.js";
import { hertzToErb } from "../../../hearing/erb.js";
import { BAND_CENTERS, BANDS } from "../../analyze/bands.js";

/** The paper's υ, which sets how often a filter swings from side to side. */
export const USUAL_RATE = 0.01;
/** The paper's υ is in radians per mel. Up to 20 kHz there are this many mels to an ERB. */
const MELS_PER_ERB = 91.6;

/** How far a filter has swung at `frequency`. The usual rate makes six cycles up to 20 kHz. */
export function swingAt(frequency: Hertz, rate = USUAL_RATE): Radians {
  return MELS_PER_ERB * rate * hertzToErb(frequency);
}

/** The level of the rest of the mix against a track at which the track counts as free, and as wholly masked. */
export const FREE: Decibels = -20;
export const MASKED: Decibels = 6;
/** From 2 kHz, over an octave, masking gives way to the full width. */
const HIGHS = BAND_CENTERS.map((center) => smoothStep(Math.log2(center / 2000)));

/**
 * Fills `envelope` with how widely a track is panned in each band, from 0 to 1: by how masked it is in the mids
 * (eq. 2, in dB), and fully in the highs. The low cut is not part of it.
 */
export function findEnvelope(own: ArrayLike<number>, mix: ArrayLike<number>, envelope: Float64Array): void {
  for (let band = 0; band < BANDS; band++) {
    const rest = Math.max(0, mix[band] - own[band]);
    envelope[band] = rest > 0 ? clamp((powerToDecibels(rest / own[band]) - FREE) / (MASKED - FREE), 0, 1) : 0;
  }
  smooth(envelope);
  smooth(envelope);
  for (let band = 0; band < BANDS; band++) envelope[band] = lerp(envelope[band], 1, HIGHS[band]);
}

/** A mean over three bands, and so over a width in hertz that grows with frequency. */
function smooth(values: Float64Array): void {
  let previous = values[0];
  for (let band = 0; band < BANDS; band++) {
    const value = values[band];
    values[band] = (previous + value + values[Math.min(BANDS - 1, band + 1)]) / 3;
    previous = value;
  }
}

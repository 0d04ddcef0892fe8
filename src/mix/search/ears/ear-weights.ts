// What a track's band powers come to at the two ears, as the weights that kernels/two-ears.ts takes.
import type { EarResponses } from "../../../space/head/ears.js";
import { BANDS } from "../../analyze/bands.js";

/** The left ear's power, the right ear's, and the real and imaginary parts of their cross spectrum. */
export const PLANES = 4;
/** The weights for one of a track's band powers: a row of `BANDS` for each plane. */
export const WEIGHTS = PLANES * BANDS;

/**
 * The weights for a mono track's one power, and then for a stereo track's energy, difference and correlation.
 * `responses` are those of a stereo track, at the bands' centers.
 */
export function earWeightsOf(responses: EarResponses): Float32Array {
  const weights = new Float32Array(4 * WEIGHTS);
  for (let band = 0; band < BANDS; band++) {
    /** One channel's response at one ear, times the conjugate of another's at another. */
    const product = (channel: number, ear: number, otherChannel: number, otherEar: number, part: number): number => {
      const [a, b] = [responses[channel][ear], responses[otherChannel][otherEar]];
      const [real, imaginary] = [2 * band, 2 * band + 1];
      return part === 0
        ? a[real] * b[real] + a[imaginary] * b[imaginary]
        : a[imaginary] * b[real] - a[real] * b[imaginary];
    };
    for (let plane = 0; plane < PLANES; plane++) {
      const [ear, otherEar, part] = [Number(plane === 1), Number(plane > 0), Number(plane === 3)];
      const ofLeft = product(0, ear, 0, otherEar, part);
      const ofRight = product(1, ear, 1, otherEar, part);
      const ofBoth = product(0, ear, 1, otherEar, part) + product(1, ear, 0, otherEar, part);
      const at = plane * BANDS + band;
      weights[at] = (ofLeft + ofRight + ofBoth) / 2;
      weights[WEIGHTS + at] = (ofLeft + ofRight) / 2;
      weights[2 * WEIGHTS + at] = (ofRight - ofLeft) / 2;
      weights[3 * WEIGHTS + at] = ofBoth / 2;
    }
  }
  return weights;
}

import type { Hertz, Radians } from "../../core/units.js";
import { decibelsToPower } from "../../dsp/math.js";
import { DEGREE } from "../direction.js";
import type { Measurement } from "./measurements.js";
import type { StereoSpectrum } from "./spectrum.js";

/** Bins on each side of a peak that are measured with it. A lone bin always looks like a single source. */
const PEAK_REACH = 3;

/** Against the mix's mean power. Fainter peaks are mostly the sources' own noise floors, blended. */
const NOISE_FLOOR = decibelsToPower(-80);

/** Other sound turns a peak's angle by about this times the root of the power that no one direction explains. */
const ERROR_PER_IMPURITY = 0.5;

const LEAST_ERROR: Radians = 0.03 * DEGREE;
const MAX_ERROR: Radians = 3 * DEGREE;

/**
 * Lossy codecs round the treble so coarsely that both channels often get the same pattern at the wrong ratio. Such a
 * peak looks pure, so none is trusted to better than a degree here, and less with the square of the frequency.
 */
const COARSE_FREQUENCY: Hertz = 4000;
const COARSEST_ERROR: Radians = 1.8 * DEGREE;

/**
 * Codecs also drop the fainter channel's treble altogether, which looks like a source at the very side. So treble
 * that is this one-sided does not count while it is faint, as measured from the noise floor.
 */
const ONE_SIDED = decibelsToPower(-27);
const FAINT = decibelsToPower(45);

/** Measures the directions of a spectrum's peaks. */
export class PeakMeter {
  private readonly peaks: Int32Array;
  private readonly noisePower: number;

  constructor(
    private readonly spectrum: StereoSpectrum,
    meanPower: number,
  ) {
    this.peaks = spectrum.workspace.ints(spectrum.powers.length >> 1);
    this.noisePower = NOISE_FLOOR * meanPower;
  }

  /** The peaks of the last frame that one direction explains well enough. */
  measure(): Measurement[] {
    const { workspace, powers, first, end } = this.spectrum;
    const count = workspace.kernels.findPeakBins(powers, first, end, this.noisePower, this.peaks);
    const found: Measurement[] = [];
    for (let index = 0; index < count; index++) {
      const measurement = this.measurePeak(this.peaks[index]);
      if (measurement) found.push(measurement);
    }
    return found;
  }

  /** The principal axis of the channels' covariance around a peak (Arberet, Gribonval and Bimbot 2010). */
  private measurePeak(peak: number): Measurement | undefined {
    const { spectrum, noisePower } = this;
    const covariance = spectrum.around(peak, PEAK_REACH);
    const { power } = covariance;
    const variance = (ERROR_PER_IMPURITY ** 2 * (covariance.unexplained + noisePower)) / power;
    if (variance > MAX_ERROR ** 2) return undefined;

    let moment = 0;
    for (let bin = peak - PEAK_REACH; bin <= peak + PEAK_REACH; bin++) moment += spectrum.powers[bin] * bin;
    const frequency = moment / (power * spectrum.size);
    const coarseness = ((frequency * spectrum.sampleRate) / COARSE_FREQUENCY) ** 2;
    const isOneSided = Math.min(covariance.left, covariance.right) < ONE_SIDED * power;
    if (isOneSided && coarseness > 1 && power < FAINT * noisePower) return undefined;
    const codingError = Math.min(COARSEST_ERROR, DEGREE * coarseness);
    const error = Math.sqrt(variance + codingError ** 2 + LEAST_ERROR ** 2);
    return { angle: covariance.angle, phase: covariance.phase, frequency, error };
  }
}

import type { Hertz, Radians, Samples } from "../core/units.js";
import { decibelsToPower } from "../dsp/math.js";
import { Stft } from "../dsp/stft.js";
import { Workspace } from "../dsp/workspace.js";
import { DEGREE, TURN } from "./direction.js";
import type { Measurement } from "./measurements.js";

const LOWEST_FREQUENCY: Hertz = 25;
const HIGHEST_FREQUENCY: Hertz = 16000;

/** Bins on each side of a peak that are measured with it. A lone bin always looks like a single source. */
const PEAK_REACH = 3;

/** Against the mix's mean power. Fainter peaks are mostly the sources' own noise floors, blended. */
const NOISE_FLOOR = decibelsToPower(-80);

/** Other sound turns a peak's angle by about this times the root of the power that no one direction explains. */
const ERROR_PER_IMPURITY = 0.5;

const LEAST_ERROR: Radians = 0.03 * DEGREE;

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

/** Measures the directions of the spectral peaks in frames of a stretch of stereo audio. */
export class PeakMeter {
  /** The stretch, for the caller to fill. */
  readonly samples: Float32Array[];
  private readonly workspace: Workspace;
  private readonly transforms = new Map<Samples, Stft>();
  private readonly spectra: Float32Array[];
  private readonly powers: Float32Array;
  private readonly peaks: Int32Array;
  private readonly noisePower: number;

  /** `lengths` are those of the frames that will be measured, and `capacity` that of the stretch. */
  constructor(
    private readonly sampleRate: Hertz,
    meanPower: number,
    lengths: Iterable<Samples>,
    capacity: Samples,
  ) {
    const sizes = [...new Set(lengths)].map((length) => [length, transformSize(length)]);
    const room = Math.max(capacity, ...sizes.map(([, size]) => size));
    this.workspace = new Workspace(sizes.reduce((floats, [, size]) => floats + 6 * size, 6 * room));
    for (const [length, size] of sizes) this.transforms.set(length, new Stft(this.workspace, size));
    this.samples = this.workspace.channels(2, room);
    this.spectra = this.workspace.channels(2, room);
    this.powers = this.workspace.floats(room);
    this.peaks = this.workspace.ints(room >> 1);
    this.noisePower = NOISE_FLOOR * meanPower;
  }

  /** The peaks of a frame whose error is `maxError` or less; of the `most` strongest only, if that is given. */
  measure(start: Samples, length: Samples, maxError: Radians, most = Number.POSITIVE_INFINITY): Measurement[] {
    const stft = this.transforms.get(length) as Stft;
    const first = start + Math.max(0, (length - stft.size) >> 1);
    for (const side of [0, 1]) stft.analyze(this.samples[side].subarray(first), this.spectra[side]);
    const peaks = this.findPeaks(stft.size, most);
    const found: Measurement[] = [];
    for (let index = 0; index < peaks.length; index++) {
      const measurement = this.measurePeak(peaks[index], stft.size, maxError);
      if (measurement) found.push(measurement);
    }
    return found;
  }

  /** The bins of the `most` strongest peaks above the noise floor. */
  private findPeaks(size: Samples, most: number): Int32Array {
    const { powers, noisePower } = this;
    const { kernels } = this.workspace;
    const first = Math.max(PEAK_REACH + 1, Math.round((LOWEST_FREQUENCY * size) / this.sampleRate));
    const end = Math.min(size / 2 - PEAK_REACH, Math.round((HIGHEST_FREQUENCY * size) / this.sampleRate));
    const peaksAbove = (floor: number): Int32Array =>
      this.peaks.subarray(0, kernels.findPeakBins(powers, first, end, floor, this.peaks));
    kernels.stereoPower(this.spectra[0], this.spectra[1], powers, end + PEAK_REACH);
    if (most >= end) return peaksAbove(noisePower);

    // Lowering a floor until enough peaks show is far quicker than sorting them all.
    let floor = kernels.peak(powers, end);
    while (floor > noisePower && peaksAbove(floor).length < most) floor /= 4;
    const peaks = peaksAbove(Math.max(floor, noisePower));
    const least = new Float32Array(peaks).map((bin) => powers[bin]).sort()[Math.max(0, peaks.length - most)];
    return peaks.filter((bin) => powers[bin] >= least).subarray(0, most);
  }

  /** The principal axis of the channels' covariance around a peak (Arberet, Gribonval and Bimbot 2010). */
  private measurePeak(peak: number, size: Samples, maxError: Radians): Measurement | undefined {
    const left = this.spectra[0];
    const right = this.spectra[1];
    let leftPower = 0;
    let rightPower = 0;
    let real = 0;
    let imaginary = 0;
    let moment = 0;
    for (let bin = peak - PEAK_REACH; bin <= peak + PEAK_REACH; bin++) {
      const at = 2 * bin;
      leftPower += left[at] * left[at] + left[at + 1] * left[at + 1];
      rightPower += right[at] * right[at] + right[at + 1] * right[at + 1];
      real += left[at] * right[at] + left[at + 1] * right[at + 1];
      imaginary += left[at + 1] * right[at] - left[at] * right[at + 1];
      moment += this.powers[bin] * bin;
    }
    const power = leftPower + rightPower;
    const difference = leftPower - rightPower;
    const cross = 2 * Math.sqrt(real * real + imaginary * imaginary);
    const unexplained = Math.max(0, power - Math.sqrt(difference * difference + cross * cross)) / 2;
    const variance = (ERROR_PER_IMPURITY ** 2 * (unexplained + this.noisePower)) / power;
    if (variance > maxError * maxError) return undefined;

    const frequency = moment / (power * size);
    const coarseness = ((frequency * this.sampleRate) / COARSE_FREQUENCY) ** 2;
    const isOneSided = Math.min(leftPower, rightPower) < ONE_SIDED * power;
    if (isOneSided && coarseness > 1 && power < FAINT * this.noisePower) return undefined;
    const codingError = Math.min(COARSEST_ERROR, DEGREE * coarseness);
    return {
      angle: Math.atan2(cross, difference) / 2,
      phase: Math.atan2(imaginary, real) / TURN,
      frequency,
      error: Math.sqrt(variance + codingError ** 2 + LEAST_ERROR ** 2),
    };
  }
}

/** The largest size that fits in `length` and that the FFT can do. */
function transformSize(length: Samples): Samples {
  const isSmooth = (n: number): boolean => n === 1 || [2, 3, 5].some((prime) => n % prime === 0 && isSmooth(n / prime));
  let multiple = Math.max(2, Math.floor(length / 32));
  while (!isSmooth(multiple)) multiple--;
  return 32 * multiple;
}

import type { Audio } from "../../audio/audio.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz, Radians, Samples, Span } from "../../core/units.js";
import { DEGREE, decibelsToPower } from "../../dsp/math.js";
import { frameSizeAt } from "../../dsp/stft.js";
import type { Measurement } from "../measure/measurements.js";
import { Reservoir } from "../measure/reservoir.js";
import { StereoSpectrum } from "../measure/spectrum.js";

/** How many measurements are kept, however long the file is. */
const SAMPLE_SIZE = 20000;

/** At 44.1 kHz. A drum or a consonant stands alone only in frames far shorter than a segment. */
const SHORT_FRAMES: readonly Samples[] = [1024, 4096];

/** The treble has most of the peaks. Above this, they are thinned to about as many in each octave. */
const THINNING_FREQUENCY: Hertz = 700;

/** Below this error, all peaks are about as likely to be kept, so that a dry lead does not crowd out the rest. */
const AMPLE_ERROR: Radians = 0.3 * DEGREE;

/** Bins on each side of a peak that are measured with it. A lone bin always looks like a single source. */
const PEAK_REACH = 3;

/** Relative to the mix's mean power. Fainter peaks are mostly the sources' own noise floors, blended. */
const NOISE_FLOOR = decibelsToPower(-80);

/** A peak's angle is off by about this factor times the root of the share of power that its direction leaves over. */
const ERROR_PER_IMPURITY = 0.5;

const LEAST_ERROR: Radians = 0.03 * DEGREE;
const MAX_ERROR: Radians = 3 * DEGREE;

/**
 * Lossy codecs round the treble so coarsely that both channels often get the same pattern at the wrong ratio. Such a
 * peak looks pure, so each gets an error of a degree at this frequency, which grows with the frequency squared.
 */
const COARSE_FREQUENCY: Hertz = 4000;
const COARSEST_ERROR: Radians = 1.8 * DEGREE;

/**
 * Codecs also drop the fainter channel's treble altogether, which looks like a source at the very side. So treble
 * that is this one-sided does not count while it is faint, as measured from the noise floor.
 */
const ONE_SIDED = decibelsToPower(-27);
const FAINT = decibelsToPower(45);

/** Measures each segment, whole and in short frames, and keeps a sample that favors the purest peaks. */
export async function measurePeaks(
  audio: Audio,
  segments: readonly Span[],
  meanPower: number,
  task: TaskOptions,
): Promise<Measurement[]> {
  const { sampleRate } = audio;
  const lengths = new Set(segments.map(({ start, end }) => end - start));
  const frameSizes = SHORT_FRAMES.map((size) => frameSizeAt(sampleRate, size));
  const overhang = Math.max(...frameSizes) / 2;
  const spectrum = new StereoSpectrum(sampleRate, [...lengths, ...frameSizes], Math.max(...lengths) + 2 * overhang);
  const { workspace, powers } = spectrum;
  const peakBins = workspace.ints(powers.length >> 1);
  const noisePower = NOISE_FLOOR * meanPower;
  const reservoir = new Reservoir(SAMPLE_SIZE);
  const measure = (start: Samples, length: Samples): void => {
    spectrum.analyze(overhang + start, length);
    const count = workspace.kernels.findPeakBins(powers, spectrum.first, spectrum.end, noisePower, peakBins);
    for (let index = 0; index < count; index++) {
      const peak = measurePeak(spectrum, peakBins[index], noisePower);
      if (!peak) continue;
      reservoir.offer(peak, 1 / ((peak.error + AMPLE_ERROR) * (peak.frequency * sampleRate + THINNING_FREQUENCY)));
    }
  };

  const advance = startStage("measuring", task);
  for (const { start, end } of segments) {
    const stretch = spectrum.samples.map((channel) => channel.subarray(0, end - start + 2 * overhang));
    await audio.read(start - overhang, stretch);
    measure(0, end - start);
    for (const size of frameSizes) {
      const hop = size / 2;
      for (let center = Math.ceil(start / hop) * hop; center < end; center += hop) measure(center - hop - start, size);
    }
    await advance(end / audio.length);
  }
  return reservoir.sample();
}

/**
 * The direction of the peak at bin `peak`, if one direction explains it well enough: the principal axis of the
 * channels' covariance around it (Arberet, Gribonval and Bimbot 2010).
 */
function measurePeak(spectrum: StereoSpectrum, peak: number, noisePower: number): Measurement | undefined {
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

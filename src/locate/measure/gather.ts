import type { Audio } from "../../audio/audio.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz, Radians, Samples, Span } from "../../core/units.js";
import { frameSizeAt } from "../../dsp/stft.js";
import { DEGREE } from "../direction.js";
import type { Measurement } from "./measurements.js";
import { PeakMeter } from "./peaks.js";
import { Reservoir } from "./reservoir.js";
import { StereoSpectrum } from "./spectrum.js";

/** How many measurements stand for a file of any length. */
const SAMPLE_SIZE = 20000;

/** At 44.1 kHz. A drum or a consonant stands alone only in frames far shorter than a segment. */
const SHORT_FRAMES: readonly Samples[] = [1024, 4096];

/** The treble has most of the peaks. Above this, they are thinned to about as many in each octave. */
const THINNING_FREQUENCY: Hertz = 700;

/** Below this error, one peak is as welcome as another, so that a dry lead does not crowd out the rest. */
const AMPLE_ERROR: Radians = 0.3 * DEGREE;

/** Measures each segment, whole and in short frames, and keeps a sample that favors the purest peaks. */
export async function gatherMeasurements(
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
  const meter = new PeakMeter(spectrum, meanPower);
  const reservoir = new Reservoir(SAMPLE_SIZE);
  const measure = (start: Samples, length: Samples): void => {
    spectrum.analyze(overhang + start, length);
    for (const peak of meter.measure()) {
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

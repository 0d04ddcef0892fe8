// The paper's measurements: an angle and a delay from each bin of a segment's spectrum (eq. 4). It leaves open which
// bins count, and that decides the result.
import type { Audio } from "../../audio/audio.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Span } from "../../core/units.js";
import { decibelsToPower } from "../../dsp/math.js";
import type { Measurement } from "../measure/measurements.js";
import { Reservoir } from "../measure/reservoir.js";
import { StereoSpectrum } from "../measure/spectrum.js";

/** How many measurements are kept, however long the file is. */
const SAMPLE_SIZE = 4000;

/** Relative to the mix's mean power. Fainter bins are many, and mostly hold several sources' noise floors. */
const FLOOR = decibelsToPower(-40);

/** Eq. 4 needs a bin that holds one source (eq. 2), so at most this share of the power around it may be off-axis. */
const IMPURITY = decibelsToPower(-30);
const REACH = 2;

/** The bins of all segments that one source has to itself, sampled by amplitude so that a pure tone counts too. */
export async function measureSegments(
  audio: Audio,
  segments: readonly Span[],
  meanPower: number,
  task: TaskOptions,
): Promise<Measurement[]> {
  const lengths = new Set(segments.map(({ start, end }) => end - start));
  const spectrum = new StereoSpectrum(audio.sampleRate, lengths, Math.max(...lengths));
  const reservoir = new Reservoir(SAMPLE_SIZE);
  const advance = startStage("measuring", task);
  for (const { start, end } of segments) {
    const stretch = spectrum.samples.map((channel) => channel.subarray(0, end - start));
    await audio.read(start, stretch);
    spectrum.analyze(0, end - start);
    for (let bin = spectrum.first; bin < spectrum.end; bin++) {
      if (spectrum.powers[bin] <= FLOOR * meanPower) continue;
      const { unexplained, power } = spectrum.around(bin, REACH);
      if (unexplained > IMPURITY * power) continue;
      reservoir.offer(measureBin(spectrum, bin), (end - start) * Math.sqrt(spectrum.powers[bin]));
    }
    await advance(end / audio.length);
  }
  return reservoir.sample();
}

/** The `count` strongest bins of the last frame, or as many as are above the floor. */
export function strongestBins(spectrum: StereoSpectrum, count: number, meanPower: number): Measurement[] {
  const { powers, first, end } = spectrum;
  const bins: number[] = [];
  for (let bin = first; bin < end; bin++) if (powers[bin] > FLOOR * meanPower) bins.push(bin);
  return bins
    .sort((a, b) => powers[b] - powers[a])
    .slice(0, count)
    .map((bin) => measureBin(spectrum, bin));
}

function measureBin(spectrum: StereoSpectrum, bin: number): Measurement {
  const { angle, phase } = spectrum.around(bin, 0);
  return { angle, phase, frequency: bin / spectrum.size, error: 0 };
}

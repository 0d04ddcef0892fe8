import type { Audio } from "../../audio/audio.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Decibels, Hertz } from "../../core/units.js";
import { clamp, powerToDecibels, sum } from "../../dsp/math.js";
import type { Direction } from "../direction.js";
import type { Spectrogram } from "../result.js";
import { Separator } from "./separator.js";

/** A long file is judged by this many frames, spread evenly. */
const MAX_FRAMES = 800;

const ROWS = 120;
const [LOW, HIGH]: Hertz[] = [40, 20000];
const DEEPEST: Decibels = -120;

/** Each source's share of the energy, as `splitSources` would divide it, and a spectrogram from the same frames. */
export async function survey(
  audio: Audio,
  directions: readonly Direction[],
  task: TaskOptions,
): Promise<{ shares: number[]; spectrogram: Spectrogram }> {
  const separator = new Separator(directions, audio.sampleRate);
  const { workspace, stft, spectra, power } = separator;
  const samples = workspace.channels(2, stft.size);
  const frameCount = Math.min(MAX_FRAMES, Math.ceil(audio.length / (1.5 * stft.hop)));
  const high = Math.min(HIGH, audio.sampleRate / 2);
  const edges = Array.from({ length: ROWS + 1 }, (_, row) =>
    Math.min(stft.bins - 1, Math.round((LOW * (high / LOW) ** (row / ROWS) * stft.size) / audio.sampleRate)),
  );
  // The parts are correlated, so their energies do not sum to the mix's. Their dot products with the mix do.
  const productWithMix = (part: readonly Float32Array[]): number =>
    sum(part.map((spectrum, side) => workspace.kernels.dot(spectrum, spectra[side], stft.size)));

  const advance = startStage("weighing", task);
  const energies = directions.map(() => 0);
  const columns: Float32Array[] = [];
  let [energy, loudest] = [0, Number.MIN_VALUE];
  for (let frame = 0; frame < frameCount; frame++) {
    await audio.read(Math.round(((frame + 0.5) / frameCount) * audio.length) - stft.size / 2, samples);
    separator.analyze(samples);
    energy += productWithMix(spectra);
    for (const source of energies.keys()) energies[source] += productWithMix(separator.imageOf(source));
    columns.push(rowMeans(power, edges));
    loudest = Math.max(loudest, ...columns[frame]);
    await advance(frame / frameCount);
  }
  const levels = columns.map((column) => column.map((cell) => Math.max(DEEPEST, powerToDecibels(cell / loudest))));
  return {
    shares: energies.map((part) => clamp(part / energy || 0, 0, 1)),
    spectrogram: { low: LOW, high, columns: levels },
  };
}

function rowMeans(power: Float32Array, edges: readonly number[]): Float32Array {
  const means = new Float32Array(ROWS);
  for (let row = 0; row < ROWS; row++) {
    const end = Math.max(edges[row] + 1, edges[row + 1]);
    for (let bin = edges[row]; bin < end; bin++) means[row] += power[bin] / (end - edges[row]);
  }
  return means;
}

// The stereo panning spectrum (Tom, Reiss and Depalle 2019, section 4.1). Each bin of each frame has the index
// (1 − ψ) · sign(|R| − |L|), where ψ = 2|L||R| / (|L|² + |R|²): 0 in the center, ±1 in one speaker alone.
import type { Hertz } from "../core/units.js";
import { decibelsToPower, sum } from "../dsp/math.js";
import { positionOfGains } from "../dsp/pan.js";
import { erbSpaced } from "../hearing/erb.js";
import type { Density } from "./goniometer.js";
import { RunningSums, type StereoSpectra } from "./spectra.js";

/** The panning index in one band; null where there is no sound. */
interface PanningBand {
  readonly lowHz: Hertz;
  readonly highHz: Hertz;
  /** Which way the band leans, from -1 to 1. */
  readonly mean: number | null;
  /** How far from the center its sound is, from 0 to 1. */
  readonly rms: number | null;
}

export interface Panning {
  /** The panning index's root mean square: overall, below 250 Hz, from there to 2.5 kHz, and above. */
  readonly panningRms: Readonly<Record<"overall" | "low" | "mid" | "high", number | null>>;
  /** In 40 bands about one ERB wide, from 20 Hz to 20 kHz. */
  readonly panningSpectrum: readonly PanningBand[];
  /** The share of the energy at each pan pot position (across, from -1 to 1) in each of those bands (up). */
  readonly field: Density;
}

const EDGES = erbSpaced(20, 20000, 41);
const POSITIONS = 61;
const SHARE_STEPS = 4096;

/**
 * Bins far under their frame's power are leakage and dither, whose panning is chance. Like music's spectrum, the floor
 * falls 3 dB an octave: this is the first bin's, which makes about -60 dB at 100 Hz and -80 dB at 10 kHz.
 */
const FLOOR = decibelsToPower(-53);

/** A band that sounds for less than this share of the whole gets no figure. */
const LEAST_PRESENCE = 0.01;

/** Listens to `spectra`, and returns the function that reads the result. */
export function followPanning(spectra: StereoSpectra): () => Panning {
  const { workspace, stft } = spectra;
  const { bins } = stft;
  const [leftPower, rightPower] = workspace.channels(2, bins);
  const moments = new RunningSums(workspace, 3 * bins);
  const field = stereoField(spectra);
  let totalWeight = 0;

  spectra.listen((left, right) => {
    const power = workspace.kernels.dot(left, left, stft.size) + workspace.kernels.dot(right, right, stft.size);
    if (power === 0) return;
    // Frames are weighted by their amplitude, so that the hiss between two songs does not count as width.
    const weight = Math.sqrt(power);
    stft.power(left, leftPower);
    stft.power(right, rightPower);
    workspace.kernels.addPanningMoments(leftPower, rightPower, bins, FLOOR * power, weight, moments.recent);
    moments.endFrame();
    field.add(leftPower, rightPower);
    totalWeight += weight;
  });

  const band = (lowHz: Hertz, highHz: Hertz): PanningBand => {
    const totals = moments.totals();
    const [weight, first, second] = [0, 1, 2].map((row) =>
      spectra.sumBetween(totals.subarray(row * bins, (row + 1) * bins), lowHz, highHz),
    );
    if (weight <= LEAST_PRESENCE * totalWeight) return { lowHz, highHz, mean: null, rms: null };
    return { lowHz, highHz, mean: first / weight, rms: Math.sqrt(second / weight) };
  };
  return () => ({
    panningRms: {
      overall: band(0, 20000).rms,
      low: band(0, 250).rms,
      mid: band(250, 2500).rms,
      high: band(2500, 20000).rms,
    },
    panningSpectrum: EDGES.slice(1).map((high, index) => band(EDGES[index], high)),
    field: field.read(),
  });
}

/** Gathers each bin's power at the position where a pan pot would give its two levels. */
function stereoField({ workspace, stft, binWidth }: StereoSpectra) {
  const rows = EDGES.length - 1;
  const energies = workspace.doubles((rows + 1) * POSITIONS); // The extra row takes what lies outside the bands.
  const rowStarts = workspace.ints(stft.bins);
  const columns = workspace.ints(SHARE_STEPS + 1);
  for (let bin = 0; bin < stft.bins; bin++) {
    const row = EDGES.findLastIndex((edge) => edge <= bin * binWidth);
    rowStarts[bin] = (row < 0 ? rows : row) * POSITIONS;
  }
  for (let step = 0; step <= SHARE_STEPS; step++) {
    const position = positionOfGains(Math.sqrt(SHARE_STEPS - step), Math.sqrt(step));
    columns[step] = Math.min(POSITIONS - 1, Math.floor(((position + 1) / 2) * POSITIONS));
  }
  return {
    add(leftPower: Float32Array, rightPower: Float32Array): void {
      workspace.kernels.addToField(leftPower, rightPower, stft.bins, rowStarts, columns, SHARE_STEPS, energies);
    },
    read(): Density {
      const total = sum(energies) || 1;
      const values = Float32Array.from(energies.subarray(0, rows * POSITIONS), (energy) => energy / total);
      return { columns: POSITIONS, rows, values };
    },
  };
}

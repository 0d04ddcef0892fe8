import type { Decibels, Hertz } from "../../../core/units.js";
import { FilterBank } from "../../../dsp/filter-bank.js";
import type { Workspace } from "../../../dsp/workspace.js";
import { fillBand } from "../bands.js";

/** A frame's spectrum in broad strokes. */
export interface Spectrum {
  readonly power: number;
  /** The power between each two of `OCTAVE_EDGES`. */
  readonly octaves: readonly number[];
  /** The level between each two of `FORMANT_EDGES`, against their mean. It changes with a vowel, not with loudness. */
  readonly formants: readonly Decibels[];
  /** The mean of the octaves' indexes, weighted by their amplitudes. */
  readonly centroid: number;
  /** The frequency that a tenth of the power lies under, up to 500 Hz. It follows the lowest note. */
  readonly bottom: Hertz;
}

/** What lies higher is left out, so that the sample rate and a lossy codec matter little. */
const OCTAVE_EDGES: readonly Hertz[] = [0, 70, 130, 250, 500, 1000, 2000, 4000, 7000, 11000];
const FORMANT_EDGES: readonly Hertz[] = [250, 450, 680, 950, 1300, 1750, 2350, 3100, 4200];
const OCTAVES = OCTAVE_EDGES.length - 1;
const FORMANTS = FORMANT_EDGES.length - 1;
const HIGHEST_BOTTOM: Hertz = 500;
/** A band more than 30 dB under the formants' sum holds only noise. */
const FLOOR = 1e-3;

export class SpectrumMeter {
  private readonly bank: FilterBank;
  private readonly bands: Float32Array;

  constructor(
    workspace: Workspace,
    bins: number,
    private readonly binWidth: Hertz,
  ) {
    const rows = [OCTAVE_EDGES, FORMANT_EDGES].flatMap((edges) =>
      edges.slice(1).map((high, band) => fillBand(new Float32Array(bins), binWidth, edges[band], high)),
    );
    this.bank = new FilterBank(workspace, rows);
    this.bands = workspace.floats(rows.length);
  }

  measure(bins: Float32Array): Spectrum {
    const { bands } = this;
    this.bank.apply(bins, bands);
    const octaves: number[] = [];
    let power = 0;
    let amplitude = 1e-30;
    let moment = 0;
    for (let octave = 0; octave < OCTAVES; octave++) {
      octaves.push(bands[octave]);
      power += bands[octave];
      amplitude += Math.sqrt(bands[octave]);
      moment += octave * Math.sqrt(bands[octave]);
    }
    const floor = FLOOR * (octaves[3] + octaves[4] + octaves[5] + octaves[6]) + 1e-30;
    const formants: Decibels[] = [];
    let mean = 0;
    for (let band = 0; band < FORMANTS; band++) {
      formants.push(10 * Math.log10(bands[OCTAVES + band] + floor));
      mean += formants[band] / FORMANTS;
    }
    for (let band = 0; band < FORMANTS; band++) formants[band] -= mean;
    return { power, octaves, formants, centroid: moment / amplitude, bottom: this.frequencyOver(bins, power / 10) };
  }

  private frequencyOver(bins: Float32Array, power: number): Hertz {
    const end = Math.min(bins.length, HIGHEST_BOTTOM / this.binWidth);
    for (let bin = 0, left = power; bin < end; left -= bins[bin++]) {
      if (bins[bin] > left) return (bin - 0.5 + left / bins[bin]) * this.binWidth;
    }
    return HIGHEST_BOTTOM;
  }
}

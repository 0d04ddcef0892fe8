import type { Hertz } from "../../../core/units.js";
import type { Fft } from "../../../dsp/fft.js";
import type { Workspace } from "../../../dsp/workspace.js";

/** A frame's pitch. */
export interface Pitch {
  /** In semitones, as MIDI counts them. */
  readonly note: number;
  /** How periodic the frame is: about 0.2 for noise, and 1 for one steady note. */
  readonly clarity: number;
}

const LOWEST: Hertz = 70;
const HIGHEST: Hertz = 1100;
/** The partials up to here decide. */
const TOP: Hertz = 3500;
const SIZE = 1024;

/**
 * Finds the pitch at the peak of the generalized autocorrelation (Tolonen and Karjalainen 2000). That is the inverse
 * transform of the magnitudes, in which a strong formant counts for less than it does in the powers.
 */
export class PitchFinder {
  private readonly fft: Fft;
  private readonly magnitudes: Float32Array;
  private readonly correlation: Float32Array;
  /** The root of what the frame's Hann window leaves of each lag. */
  private readonly taper: Float64Array;
  private readonly lagsPerSecond: Hertz;
  private readonly bins: number;

  constructor(workspace: Workspace, binWidth: Hertz) {
    this.fft = workspace.fft(SIZE);
    [this.magnitudes, this.correlation] = workspace.channels(2, SIZE);
    this.lagsPerSecond = SIZE * binWidth;
    this.bins = Math.min(SIZE / 2, Math.floor(TOP / binWidth));
    const length = Math.min(SIZE / 3, Math.ceil(this.lagsPerSecond / LOWEST));
    this.taper = Float64Array.from({ length }, (_, lag) => Math.cos((Math.PI * lag) / SIZE));
  }

  find(power: Float32Array): Pitch {
    const { magnitudes, correlation, taper } = this;
    const bins = Math.min(this.bins, power.length);
    for (let bin = 2; bin < bins; bin++) magnitudes[2 * bin] = Math.sqrt(power[bin]);
    this.fft.inverse(magnitudes, correlation);
    // Divided by only the root of the taper, a period stays ahead of its multiples.
    let best = 0;
    let height = 0;
    for (let lag = Math.ceil(this.lagsPerSecond / HIGHEST); lag < taper.length; lag++) {
      const value = correlation[lag];
      if (value > height * taper[lag] && value > correlation[lag - 1] && value >= correlation[lag + 1]) {
        best = lag;
        height = value / taper[lag];
      }
    }
    if (best === 0) return { note: 0, clarity: 0 };
    const before = correlation[best - 1];
    const after = correlation[best + 1];
    const period = best + (before - after) / (2 * (before - 2 * correlation[best] + after));
    return {
      note: 69 + 12 * Math.log2(this.lagsPerSecond / period / 440),
      clarity: Math.min(1, height / taper[best] / correlation[0]),
    };
  }
}

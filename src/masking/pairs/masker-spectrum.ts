import type { Hertz } from "../../core/units.js";
import { FILTER_EDGES } from "../../hearing/excitation.js";
import { BANDS, type Listener } from "../listening/listener.js";
import type { IndexRange } from "./extent.js";

/** A track's main bands are those around its strongest that hold this share of its power. */
const MAIN_SHARE = 0.5;
/** A bass's or a kick's fundamentals lie below this, even where an amplifier makes a harmonic stronger. */
const FUNDAMENTALS: Hertz = 200;

/** A track's spectrum over the whole song, for working out what a cut on it would do. */
export class MaskerSpectrum {
  /** For each auditory filter, the share of the track's excitation that comes from below each of `FILTER_EDGES`. */
  readonly feeds: readonly Float64Array[];
  /** The shares of its power and of its loudness below each edge. */
  private readonly power: Float64Array;
  private readonly loudness: Float64Array;

  /** `spectrum` is by bin, and `loudness` by auditory filter. */
  constructor(spectrum: Float32Array, loudness: Float32Array, { excitationWeights, binFrequencies }: Listener) {
    const byBand = (weights?: Float32Array): Float64Array => {
      const sums = new Float64Array(BANDS);
      for (let band = 0, bin = 0; band < BANDS; band++) {
        for (; binFrequencies[bin] < FILTER_EDGES[band + 1]; bin++) sums[band] += (weights?.[bin] ?? 1) * spectrum[bin];
      }
      return sums;
    };
    this.feeds = excitationWeights.map((weights) => sharesBelow(byBand(weights)));
    this.power = sharesBelow(byBand());
    this.loudness = sharesBelow(loudness);
  }

  powerIn([low, end]: IndexRange): number {
    return this.power[end] - this.power[low];
  }

  loudnessIn([low, end]: IndexRange): number {
    return this.loudness[end] - this.loudness[low];
  }

  /** The track's main bands, which no cut may touch; null for silence. For one that `carriesLows`, they reach all the way down. */
  mainBands(carriesLows: boolean): IndexRange | null {
    const shares = Array.from({ length: BANDS }, (_, band) => this.powerIn([band, band + 1]));
    if (!shares.some(Boolean)) return null;
    let low = shares.indexOf(Math.max(...shares));
    let end = low + 1;
    while (this.powerIn([low, end]) < MAIN_SHARE) {
      if ((shares[low - 1] ?? -1) > (shares[end] ?? -1)) low--;
      else end++;
    }
    const aboveFundamentals = FILTER_EDGES.findIndex((edge) => edge >= FUNDAMENTALS);
    return carriesLows ? [0, Math.max(end, aboveFundamentals)] : [low, end];
  }
}

function sharesBelow(byBand: ArrayLike<number>): Float64Array {
  const below = new Float64Array(BANDS + 1);
  for (let band = 0; band < BANDS; band++) below[band + 1] = below[band] + byBand[band];
  const total = below[BANDS];
  return below.map((value) => (total > 0 ? value / total : 0));
}

// Auditory filters have skirts, so a masker also acts from outside the range where it clashes, mostly from below.
// A cut over that range alone would fall short. It is widened to take in what feeds the clash, as far as is safe.
import type { Decibels, Hertz } from "../../core/units.js";
import { decibelsToPower, powerToDecibels, sum } from "../../dsp/math.js";
import { FILTER_EDGES } from "../../hearing/excitation.js";
import { BANDS } from "../listening/listener.js";
import type { Cut } from "../result.js";
import type { IndexRange } from "./extent.js";
import type { MaskerSpectrum } from "./masker-spectrum.js";

/** No advice goes further, with an equalizer or a fader. */
export const LARGEST_CHANGE: Decibels = 6;
/** A cut that does less for the ratio is not worth making. */
export const LEAST_EFFECT: Decibels = 1;
/** Nor is one that gains less than this share of its depth: it would cost the masker more than it helps. */
const LEAST_YIELD = 0.5;
/** How far a cut's effect may fall short of the best, for the sake of a narrower range. */
const TOLERANCE: Decibels = 0.15;
/** A cut's range holds no more of the masker's power than this, nor of its loudness. More is a fader's job. */
const [MOST_POWER, MOST_LOUDNESS] = [1 / 3, 1 / 2];
/** A cut that takes in the lowest band is a low shelf, and is given from here. */
const LOWEST: Hertz = 20;

/** What must be known of a clash to find a cut for it. */
interface CutRequest {
  readonly bands: IndexRange;
  /** How much each band counts toward the ratio. */
  readonly weights: Float32Array;
  readonly smr: Decibels;
  readonly target: Decibels;
  /** Whether the masker is a bass or a kick. */
  readonly carriesLows: boolean;
  readonly nyquist: Hertz;
}

/**
 * The cut that does most for the ratio, below or above the masker's main bands; null if neither does
 * enough. It goes on all of the masker's `group`, so it must be safe for each.
 */
export function suggestCut(request: CutRequest, masker: MaskerSpectrum, group: readonly MaskerSpectrum[]): Cut | null {
  const { bands, weights, smr, target, carriesLows, nyquist } = request;
  const depth = Math.min(LARGEST_CHANGE, target - smr);
  if (depth < LEAST_EFFECT) return null;
  const removed = 1 - decibelsToPower(-depth);
  const effectOf = ([low, end]: IndexRange): Decibels => {
    let total = 0;
    for (let band = bands[0]; band < bands[1]; band++) {
      total -= weights[band] * powerToDecibels(1 - removed * (masker.feeds[band][end] - masker.feeds[band][low]));
    }
    return total / sum(weights.subarray(...bands));
  };
  const isSafe = (span: IndexRange): boolean =>
    group.every((track) => track.powerIn(span) <= MOST_POWER && track.loudnessIn(span) <= MOST_LOUDNESS);
  const mainBands = group.flatMap((track) => track.mainBands(carriesLows) ?? []);

  const cuts = [...spansIn(0, Math.min(...mainBands), bands), ...spansIn(Math.max(...mainBands), BANDS, bands)]
    .filter(isSafe)
    .map((span) => ({ span, effect: effectOf(span) }));
  const best = Math.max(...cuts.map((cut) => cut.effect));
  if (!(best >= Math.max(LEAST_EFFECT, LEAST_YIELD * depth))) return null;
  const width = ({ span }: { span: IndexRange }): number => span[1] - span[0];
  const [{ span, effect }] = cuts
    .filter((cut) => cut.effect >= best - TOLERANCE)
    .sort((a, b) => width(a) - width(b) || b.effect - a.effect);
  return {
    depth,
    lowHz: span[0] === 0 ? LOWEST : Math.min(nyquist, FILTER_EDGES[span[0]]),
    highHz: Math.min(nyquist, FILTER_EDGES[span[1]]),
    smr: smr + effect,
  };
}

/** Every span from `first` up to `last` that overlaps `clash`. */
function spansIn(first: number, last: number, clash: IndexRange): IndexRange[] {
  const spans: IndexRange[] = [];
  for (let low = first; low < Math.min(last, clash[1]); low++) {
    for (let end = Math.max(low, clash[0]) + 1; end <= last; end++) spans.push([low, end]);
  }
  return spans;
}

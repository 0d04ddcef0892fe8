import { decibelsToPower, quantile } from "../../../dsp/math.js";
import type { Frame } from "./excerpts.js";

type OfFrame = (frame: Frame) => number;
type OfPair = (before: Frame, after: Frame) => number;

/** The pairs of frames that count, each by the index of its first. */
interface Pairs {
  readonly firsts: number[];
  readonly weights: number[];
  total: number;
}

/** Frames this far under a track's strong ones hold a pause, or another player's spill. */
const PAUSE = decibelsToPower(-27);

/** Means over the frames of a track's excerpts, in which loud frames count most. */
export class Statistics {
  readonly frames: readonly Frame[];
  /** The power that one frame in twenty exceeds. */
  readonly strong: number;
  private readonly pairs = new Map<OfPair, Pairs[]>();

  constructor(private readonly excerpts: readonly (readonly Frame[])[]) {
    this.frames = ([] as Frame[]).concat(...excerpts);
    const powers = this.frames.map(({ spectrum }) => spectrum.power);
    this.strong = Math.max(quantile(powers, 0.95), Math.max(...powers) / 100) || 1;
  }

  /** A frame's amplitude against the strong ones', up to 1. */
  readonly weightOf: OfFrame = ({ spectrum }) => {
    const share = spectrum.power / this.strong;
    return share < PAUSE ? 0 : Math.sqrt(Math.min(1, share));
  };

  mean(value: OfFrame, weightOf = this.weightOf): number {
    return this.meanOfPairs(0, value, weightOf);
  }

  deviation(value: OfFrame): number {
    const mean = this.mean(value);
    return Math.sqrt(this.mean((frame) => (value(frame) - mean) ** 2));
  }

  /** Over frames that lie `lag` apart. `doubt` is the weight of a 0 that is mixed in, which a few pairs cannot outweigh. */
  meanOfPairs(lag: number, value: OfPair, weightOf = this.weightOfPair, doubt = 1e-30): number {
    const { firsts, weights, total } = this.pairsOf(lag, weightOf);
    const { frames } = this;
    let weighted = 0;
    for (let pair = 0; pair < firsts.length; pair++) {
      weighted += weights[pair] * value(frames[firsts[pair]], frames[firsts[pair] + lag]);
    }
    return weighted / (total + doubt);
  }

  private readonly weightOfPair: OfPair = (before, after) => Math.min(this.weightOf(before), this.weightOf(after));

  /** Many traits weigh their frames alike, so the weights are kept. */
  private pairsOf(lag: number, weightOf: OfPair): Pairs {
    const byLag = this.pairs.get(weightOf) ?? [];
    if (byLag[lag]) return byLag[lag];
    const pairs: Pairs = { firsts: [], weights: [], total: 0 };
    let start = 0;
    for (const frames of this.excerpts) {
      for (let first = 0; first + lag < frames.length; first++) {
        const weight = weightOf(frames[first], frames[first + lag]);
        if (weight === 0) continue;
        pairs.firsts.push(start + first);
        pairs.weights.push(weight);
        pairs.total += weight;
      }
      start += frames.length;
    }
    byLag[lag] = pairs;
    this.pairs.set(weightOf, byLag);
    return pairs;
  }

  /** Pearson's, of the amplitudes that go with two powers. Pauses count too. */
  correlation(first: OfFrame, second: OfFrame): number {
    let [a, b, aa, bb, ab] = [0, 0, 0, 0, 0];
    for (const frame of this.frames) {
      const x = first(frame);
      const y = second(frame);
      a += Math.sqrt(x);
      b += Math.sqrt(y);
      aa += x;
      bb += y;
      ab += Math.sqrt(x * y);
    }
    const count = this.frames.length;
    return (count * ab - a * b) / (Math.sqrt((count * aa - a * a) * (count * bb - b * b)) || Infinity);
  }

  /** The share of an excerpt that a steady sound would have to fill, to vary as much as this power does. */
  evenness(powerOf: OfFrame): number {
    let [filled, whole] = [0, 1e-30];
    for (const frames of this.excerpts) {
      let [total, squares] = [0, 1e-60];
      for (const frame of frames) {
        const power = powerOf(frame);
        total += power;
        squares += power * power;
      }
      filled += total ** 3 / (frames.length * squares);
      whole += total;
    }
    return filled / whole;
  }
}

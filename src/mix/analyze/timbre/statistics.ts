import { decibelsToPower, quantile } from "../../../dsp/math.js";
import type { Frame } from "./excerpts.js";

type OfFrame = (frame: Frame) => number;
type OfPair = (before: Frame, after: Frame) => number;

/** Frames this far under a track's strong ones hold a pause, or another player's spill. */
const PAUSE = decibelsToPower(-27);

/** Means over the frames of a track's excerpts, in which loud frames count most. */
export class Statistics {
  readonly frames: readonly Frame[];
  /** The power that one frame in twenty exceeds. */
  readonly strong: number;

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

  private readonly weightOfPair: OfPair = (before, after) => Math.min(this.weightOf(before), this.weightOf(after));

  mean(value: OfFrame, weightOf = this.weightOf): number {
    return this.meanOfPairs(0, value, weightOf);
  }

  deviation(value: OfFrame, weightOf = this.weightOf): number {
    const mean = this.mean(value, weightOf);
    return Math.sqrt(this.mean((frame) => (value(frame) - mean) ** 2, weightOf));
  }

  /** Over frames that lie `lag` apart. `doubt` is the weight of a 0 that is mixed in, which a few pairs cannot outweigh. */
  meanOfPairs(lag: number, value: OfPair, weightOf = this.weightOfPair, doubt = 1e-30): number {
    let total = 0;
    let weights = doubt;
    for (const frames of this.excerpts) {
      for (let after = lag; after < frames.length; after++) {
        const weight = weightOf(frames[after - lag], frames[after]);
        if (weight > 0) total += weight * value(frames[after - lag], frames[after]);
        weights += weight;
      }
    }
    return total / weights;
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

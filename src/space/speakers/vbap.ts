import type { Encoder } from "../encoder.js";
import { cross, dot, scale } from "../vectors.js";
import { channelMaskOf, directionsOf, type Speaker } from "./layouts.js";
import { meshOf } from "./mesh.js";

/** A weight smaller than this is rounding error: the source is on the triangle's edge. */
const ROUNDING = 1e-12;

/** Vector base amplitude panning (Pulkki 1997): a source is the weighted sum of the corners of its triangle. */
export class VbapEncoder implements Encoder {
  readonly channelCount: number;
  readonly channelMask: number;
  readonly feedsSpeakers = true;
  /** For each corner of each triangle, the channels that it feeds, and its row of the triangle's inverse matrix. */
  private readonly feeds: number[][];
  private readonly rows: Float64Array;
  private readonly weights: Float64Array;
  private readonly opposite: Float64Array;

  constructor(readonly speakers: readonly Speaker[]) {
    const sounding = directionsOf(speakers);
    const mesh = meshOf(sounding.map(({ direction }) => direction));
    this.channelCount = speakers.length;
    this.channelMask = channelMaskOf(speakers);
    this.feeds = mesh.flat().map((corner) => corner.speakers.map((index) => sounding[index].channel));
    this.rows = Float64Array.from(
      mesh.flatMap(([{ point: a }, { point: b }, { point: c }]) =>
        [cross(b, c), cross(c, a), cross(a, b)].flatMap((row) => scale(row, 1 / dot(a, cross(b, c)))),
      ),
    );
    this.weights = new Float64Array(this.feeds.length);
    this.opposite = new Float64Array(speakers.length);
  }

  encode(source: Float64Array, gains: Float64Array): void {
    const { rows, weights, opposite } = this;
    for (let corner = 0; corner < weights.length; corner++) {
      weights[corner] =
        rows[3 * corner] * source[0] + rows[3 * corner + 1] * source[1] + rows[3 * corner + 2] * source[2];
    }
    this.writeGains(1, gains);
    if (source[3] === 1) return;

    this.writeGains(-1, opposite);
    const share = Math.tan(((1 - source[3]) * Math.PI) / 4);
    for (let channel = 0; channel < gains.length; channel++) gains[channel] += share * opposite[channel];
    normalizePower(gains);
  }

  /** The gains for the source, or with a `sign` of -1 for its opposite point. */
  private writeGains(sign: number, gains: Float64Array): void {
    const { weights } = this;
    // Only the triangle around the source has no negative weight.
    let best = 0;
    let bestLeast = Number.NEGATIVE_INFINITY;
    for (let first = 0; first < weights.length; first += 3) {
      const least = Math.min(sign * weights[first], sign * weights[first + 1], sign * weights[first + 2]);
      if (least <= bestLeast) continue;
      best = first;
      bestLeast = least;
    }

    gains.fill(0);
    for (let corner = best; corner < best + 3; corner++) {
      const weight = sign * weights[corner];
      const channels = this.feeds[corner];
      for (let i = 0; i < channels.length && weight > ROUNDING; i++) gains[channels[i]] += weight / channels.length;
    }
    normalizePower(gains);
  }
}

function normalizePower(gains: Float64Array): void {
  let power = 0;
  for (let channel = 0; channel < gains.length; channel++) power += gains[channel] ** 2;
  const factor = 1 / Math.sqrt(power);
  for (let channel = 0; channel < gains.length; channel++) gains[channel] *= factor;
}

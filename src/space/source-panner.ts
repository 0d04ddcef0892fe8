import type { Degrees } from "../core/units.js";
import { DEGREE } from "../dsp/math.js";
import { CENTER_GAIN } from "../dsp/pan.js";
import type { Encoder } from "./encoder.js";

/** Where a sound is, in a form that can be changed in place on the audio thread. */
export interface Source {
  /** 0 is ahead and 90 is to the left. */
  azimuth: Degrees;
  /** 90 is overhead. */
  elevation: Degrees;
  /** From 1, at the speakers, to 0, at the listener. */
  inside: number;
  /** The angle between the two channels of a stereo sound. */
  spread: Degrees;
}

/** When the two sides' gains differ by less than this, the side signal fades out instead of being boosted. */
const LEAST_DIFFERENCE = 0.25;

/** Gives a mono or stereo sound its gains in a 3D format. A stereo one is two points, one on each side of its place. */
export class SourcePanner {
  private readonly point = new Float64Array(4);
  private readonly sides: Float64Array[];

  /** `shares` is each channel's share in the power that a stereo sound is to keep. Without it each side is at -3 dB. */
  constructor(
    readonly encoder: Encoder,
    private readonly shares: Float64Array | undefined = encoder.feedsSpeakers
      ? new Float64Array(encoder.channelCount).fill(1)
      : undefined,
  ) {
    this.sides = [new Float64Array(encoder.channelCount), new Float64Array(encoder.channelCount)];
  }

  /** Writes the first input channel's gain to each output, and then the second's, if `gains` has room for them. */
  pan(source: Readonly<Source>, gains: Float64Array): void {
    const { point } = this;
    const azimuth = source.azimuth * DEGREE;
    const elevation = source.elevation * DEGREE;
    const stereo = gains.length > this.encoder.channelCount;
    for (let side = 0; side <= Number(stereo); side++) {
      // The offset is along the source's own left, not in azimuth, so a pair stays apart overhead too.
      const offset = stereo ? (0.5 - side) * source.spread * DEGREE : 0;
      const ahead = Math.cos(offset) * Math.cos(elevation);
      point[0] = ahead * Math.cos(azimuth) - Math.sin(offset) * Math.sin(azimuth);
      point[1] = ahead * Math.sin(azimuth) + Math.sin(offset) * Math.cos(azimuth);
      point[2] = Math.cos(offset) * Math.sin(elevation);
      point[3] = source.inside;
      this.encoder.encode(point, stereo ? this.sides[side] : gains);
    }
    if (stereo) this.joinSides(gains);
  }

  /**
   * Two sides that share a speaker would add up louder. So the mid and side gains, which are orthogonal, are each
   * scaled to unit power, and any stereo signal keeps its power.
   */
  private joinSides(gains: Float64Array): void {
    const { shares } = this;
    const { channelCount } = this.encoder;
    const left = this.sides[0];
    const right = this.sides[1];
    let overlap = 0;
    for (let channel = 0; shares && channel < channelCount; channel++) {
      overlap += shares[channel] * left[channel] * right[channel];
    }
    const sumLength = shares ? Math.sqrt(2 + 2 * overlap) : 2;
    const differenceLength = shares ? Math.sqrt(Math.max(2 - 2 * overlap, LEAST_DIFFERENCE ** 2)) : 2;
    for (let channel = 0; channel < channelCount; channel++) {
      const mid = (left[channel] + right[channel]) / sumLength;
      const side = (left[channel] - right[channel]) / differenceLength;
      gains[channel] = CENTER_GAIN * (mid + side);
      gains[channelCount + channel] = CENTER_GAIN * (mid - side);
    }
  }
}

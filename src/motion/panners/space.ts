import { DEGREE, lerp } from "../../dsp/math.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import type { SpaceSettings } from "../settings/settings.js";
import type { Encoder, Panner } from "./panner.js";

/** When the two sides' gains differ by less than this, the side signal fades out instead of being boosted. */
const LEAST_DIFFERENCE = 0.25;

/** Pans along a route in 3D. A stereo input is two sources, one on each side of the place. */
export class SpacePanner implements Panner {
  readonly channelCount: number;
  readonly channelMask: number;
  readonly feedsSpeakers: boolean;
  private readonly source = new Float64Array(4);
  private readonly sides: Float64Array[];

  constructor(
    private readonly route: SpaceSettings,
    readonly encoder: Encoder,
  ) {
    ({ channelCount: this.channelCount, channelMask: this.channelMask, feedsSpeakers: this.feedsSpeakers } = encoder);
    this.sides = [new Float64Array(this.channelCount), new Float64Array(this.channelCount)];
  }

  pan(point: { readonly amount: number }, gains: Float64Array): void {
    const { source, route } = this;
    const azimuth = lerp(route.from.azimuth, route.to.azimuth, point.amount) * DEGREE;
    const elevation = lerp(route.from.elevation, route.to.elevation, point.amount) * DEGREE;
    const stereo = gains.length > this.channelCount;
    for (let side = 0; side <= Number(stereo); side++) {
      // The offset is along the source's own left, not in azimuth, so a pair stays apart overhead too.
      const offset = stereo ? (0.5 - side) * route.spread * DEGREE : 0;
      const ahead = Math.cos(offset) * Math.cos(elevation);
      source[0] = ahead * Math.cos(azimuth) - Math.sin(offset) * Math.sin(azimuth);
      source[1] = ahead * Math.sin(azimuth) + Math.sin(offset) * Math.cos(azimuth);
      source[2] = Math.cos(offset) * Math.sin(elevation);
      source[3] = lerp(route.from.inside, route.to.inside, point.amount);
      this.encoder.encode(source, stereo ? this.sides[side] : gains);
    }
    if (stereo) this.joinSides(gains);
  }

  /**
   * Ambisonics takes each side at -3 dB. On speakers, two sides that share a speaker would add up louder. So the mid
   * and side gains, which are orthogonal, are each scaled to unit power, and any stereo signal keeps its power.
   */
  private joinSides(gains: Float64Array): void {
    const { channelCount, feedsSpeakers } = this;
    const left = this.sides[0];
    const right = this.sides[1];
    let overlap = 0;
    for (let channel = 0; channel < channelCount; channel++) overlap += left[channel] * right[channel];
    const sumLength = feedsSpeakers ? Math.sqrt(2 + 2 * overlap) : 2;
    const differenceLength = feedsSpeakers ? Math.sqrt(Math.max(2 - 2 * overlap, LEAST_DIFFERENCE ** 2)) : 2;
    for (let channel = 0; channel < channelCount; channel++) {
      const mid = (left[channel] + right[channel]) / sumLength;
      const side = (left[channel] - right[channel]) / differenceLength;
      gains[channel] = CENTER_GAIN * (mid + side);
      gains[channelCount + channel] = CENTER_GAIN * (mid - side);
    }
  }
}

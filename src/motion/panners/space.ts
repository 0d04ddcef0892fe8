import { lerp } from "../../dsp/math.js";
import type { Encoder } from "../../space/encoder.js";
import { type Source, SourcePanner } from "../../space/source-panner.js";
import type { SpaceSettings } from "../settings/settings.js";
import type { Panner } from "./panner.js";

/** Pans along a route in 3D. */
export class SpacePanner implements Panner {
  readonly channelCount: number;
  readonly channelMask: number;
  readonly feedsSpeakers: boolean;
  private readonly panner: SourcePanner;
  private readonly source: Source;

  constructor(
    private readonly route: SpaceSettings,
    readonly encoder: Encoder,
  ) {
    ({ channelCount: this.channelCount, channelMask: this.channelMask, feedsSpeakers: this.feedsSpeakers } = encoder);
    this.panner = new SourcePanner(encoder);
    this.source = { ...route.from, spread: route.spread };
  }

  pan(point: { readonly amount: number }, gains: Float64Array): void {
    const { source } = this;
    const { from, to } = this.route;
    source.azimuth = lerp(from.azimuth, to.azimuth, point.amount);
    source.elevation = lerp(from.elevation, to.elevation, point.amount);
    source.inside = lerp(from.inside, to.inside, point.amount);
    this.panner.pan(source, gains);
  }
}

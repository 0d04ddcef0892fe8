import type { Position } from "../../core/units.js";
import { lerp } from "../../dsp/math.js";
import { CENTER_GAIN, panAngle } from "../../dsp/pan.js";
import type { Panner } from "./panner.js";

/** The rotation of dsp/pan, written in place: the sine/cosine law for mono, and no folding of stereo. */
export class StereoPanner implements Panner {
  readonly channelCount = 2;
  readonly channelMask = 0b11;
  readonly feedsSpeakers = true;

  constructor(private readonly route: { readonly from: Position; readonly to: Position }) {}

  pan(point: { readonly amount: number }, gains: Float64Array): void {
    const angle = panAngle(lerp(this.route.from, this.route.to, point.amount));
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    if (gains.length === 2) {
      gains[0] = CENTER_GAIN * (cos - sin);
      gains[1] = CENTER_GAIN * (cos + sin);
    } else {
      gains[0] = gains[3] = cos;
      gains[1] = sin;
      gains[2] = -sin;
    }
  }
}

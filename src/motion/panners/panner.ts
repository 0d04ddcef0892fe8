import type { Channels } from "../../space/encoder.js";

/** Turns a point on a route into gains. */
export interface Panner extends Channels {
  /** Writes the first input channel's gain to each output, and then the second's, if `gains` has room for them. */
  pan(point: { readonly amount: number }, gains: Float64Array): void;
}

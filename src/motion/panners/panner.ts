/** What an output format's channels are. */
interface Channels {
  readonly channelCount: number;
  /** WAV's channel mask; 0 where the channels are no speakers that WAV knows. */
  readonly channelMask: number;
  /** Whether the channels feed speakers, and so must keep their summed power. */
  readonly feedsSpeakers: boolean;
}

/** Turns a point on a route into gains. */
export interface Panner extends Channels {
  /** Writes the first input channel's gain to each output, and then the second's, if `gains` has room for them. */
  pan(point: { readonly amount: number }, gains: Float64Array): void;
}

/** A 3D format. */
export interface Encoder extends Channels {
  /** Writes the gains for `source`, which is [x, y, z, inside]: a unit vector, and the distance as in `Place`. */
  encode(source: Float64Array, gains: Float64Array): void;
}

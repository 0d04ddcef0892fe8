/** What an output format's channels are. */
export interface Channels {
  readonly channelCount: number;
  /** WAV's channel mask; 0 where the channels are no speakers that WAV knows. */
  readonly channelMask: number;
  /** Whether the channels feed speakers, and so must keep their summed power. */
  readonly feedsSpeakers: boolean;
}

/** A 3D format that places a sound by gains alone. */
export interface Encoder extends Channels {
  /** Writes the gains for `source`, which is [x, y, z, inside]: a unit vector, and a distance from 1 down to 0. */
  encode(source: Float64Array, gains: Float64Array): void;
}

import type { Hertz, Samples } from "../core/units.js";

/** What is known about audio before a sample is read. */
export interface AudioShape {
  readonly sampleRate: Hertz;
  readonly channelCount: number;
  readonly length: Samples;
  /** Where the first sample stands on a DAW's timeline (Broadcast WAV). */
  readonly timeReference?: Samples;
  /** Which speaker each channel feeds, as the bits of WAV's channel mask. */
  readonly channelMask?: number;
}

/** Only the shape of `audio`, to spread into audio that is made from it. */
export function shapeOf(audio: AudioShape): AudioShape {
  const { sampleRate, channelCount, length, timeReference, channelMask } = audio;
  return { sampleRate, channelCount, length, timeReference, channelMask };
}

// What a stream is made from, so that writing it can refuse to replace one of its own inputs.

const parents = new WeakMap<AudioShape, readonly AudioShape[]>();

export function madeFrom<Made extends AudioShape>(sources: readonly AudioShape[], made: Made): Made {
  parents.set(made, sources);
  return made;
}

/** `audio` itself, and all that it is made from. */
export function lineageOf(audio: AudioShape): AudioShape[] {
  return [audio, ...(parents.get(audio) ?? []).flatMap(lineageOf)];
}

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
  /** Set where the channels are known to be AmbiX. No file format says so, but panweave marks its own files. */
  readonly ambix?: boolean;
}

/** Only the shape of `audio`, to spread into audio that is made from it. */
export function shapeOf(audio: AudioShape): AudioShape {
  const { sampleRate, channelCount, length, timeReference, channelMask, ambix } = audio;
  return { sampleRate, channelCount, length, timeReference, channelMask, ...(ambix && { ambix }) };
}

/** Whether the channels are as many as Ambisonics has, and no speakers. */
export function mayBeAmbix({ channelCount, channelMask }: AudioShape): boolean {
  return !channelMask && channelCount >= 4 && Number.isInteger(Math.sqrt(channelCount));
}

/** Some of its channels, or a fold-down, may inherit the mark of AmbiX, and are not that. */
export function isAmbix(shape: AudioShape): boolean {
  return shape.ambix === true && mayBeAmbix(shape);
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

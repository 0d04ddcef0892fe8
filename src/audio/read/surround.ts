// Surround layouts, as the bits of WAV's channel mask, and their fold to stereo.
import { CENTER_GAIN } from "../../dsp/pan.js";
import { newChannels } from "../audio.js";
import type { AudioShape } from "../shape.js";

type Gains = readonly [left: number, right: number];

const LEFT: Gains = [CENTER_GAIN, 0];
const RIGHT: Gains = [0, CENTER_GAIN];
const MIDDLE: Gains = [0.5, 0.5];
const LFE = 3;

/** ITU-R BS.775, by the mask's bits: the center and the surrounds at -3 dB, and no LFE. Heights fold as surrounds. */
const FOLD: readonly Gains[] = [
  [1, 0],
  [0, 1],
  [CENTER_GAIN, CENTER_GAIN],
  [0, 0],
  LEFT,
  RIGHT,
  [1, 0],
  [0, 1],
  MIDDLE,
  LEFT,
  RIGHT,
  MIDDLE,
  LEFT,
  MIDDLE,
  RIGHT,
  LEFT,
  MIDDLE,
  RIGHT,
];

const USUAL_MASKS: Readonly<Record<number, number>> = { 3: 0x7, 4: 0x33, 5: 0x607, 6: 0x60f, 7: 0x70f, 8: 0x63f };

/** The layout that FLAC, Vorbis and Opus define for a number of channels. */
export function usualChannelMask(channelCount: number): number | undefined {
  return USUAL_MASKS[channelCount];
}

/** Whether there are more than two channels, and each has its speaker. */
export function isSurround(shape: AudioShape): boolean {
  return shape.channelCount > 2 && speakersOf(shape).length === shape.channelCount;
}

export function hasLfe(shape: AudioShape): boolean {
  return speakersOf(shape).includes(LFE);
}

export function foldToStereo(block: readonly Float32Array[], shape: AudioShape): Float32Array[] {
  const stereo = newChannels(2, block[0].length);
  for (const [channel, speaker] of speakersOf(shape).entries()) {
    for (const [side, gain] of FOLD[speaker].entries()) {
      const [input, output] = [block[channel], stereo[side]];
      if (gain !== 0) for (let i = 0; i < input.length; i++) output[i] += gain * input[i];
    }
  }
  return stereo;
}

function speakersOf({ channelMask = 0 }: AudioShape): number[] {
  return [...FOLD.keys()].filter((bit) => channelMask & (1 << bit));
}

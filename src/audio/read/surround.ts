// Surround layouts, as the bits of WAV's channel mask, and their downmix to stereo.
import { CENTER_GAIN } from "../../dsp/pan.js";
import { newChannels } from "../audio.js";
import type { AudioShape } from "../shape.js";

/** The speakers in the order of the mask's bits, by Core Audio's abbreviations: `Ls` is at the side, `Rls` at the rear. */
export const SPEAKERS = "L R C LFE Rls Rrs Lc Rc Cs Ls Rs Ts Vhl Vhc Vhr Tbl Tbc Tbr".split(" ");

/** The downmix of ITU-R BS.775: the center and the surrounds at -3 dB, and no LFE. Heights count as surrounds. */
const DOWNMIX = [
  { speakers: ["L", "Lc"], gains: [1, 0] },
  { speakers: ["R", "Rc"], gains: [0, 1] },
  { speakers: ["C"], gains: [CENTER_GAIN, CENTER_GAIN] },
  { speakers: ["Ls", "Rls", "Vhl", "Tbl"], gains: [CENTER_GAIN, 0] },
  { speakers: ["Rs", "Rrs", "Vhr", "Tbr"], gains: [0, CENTER_GAIN] },
  { speakers: ["Cs", "Ts", "Vhc", "Tbc"], gains: [0.5, 0.5] },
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
  return speakersOf(shape).includes("LFE");
}

export function foldToStereo(block: readonly Float32Array[], shape: AudioShape): Float32Array[] {
  const stereo = newChannels(2, block[0].length);
  for (const [channel, speaker] of speakersOf(shape).entries()) {
    const gains = DOWNMIX.find(({ speakers }) => speakers.includes(speaker))?.gains ?? [];
    for (const [side, gain] of gains.entries()) {
      const [input, output] = [block[channel], stereo[side]];
      if (gain !== 0) for (let i = 0; i < input.length; i++) output[i] += gain * input[i];
    }
  }
  return stereo;
}

export function speakersOf({ channelMask = 0 }: Pick<AudioShape, "channelMask">): string[] {
  return SPEAKERS.filter((_, bit) => channelMask & (1 << bit));
}

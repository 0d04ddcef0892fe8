// What a file's channels are to the meter, by the bits of WAV's channel mask.
import { usualChannelMask } from "../audio/read/surround.js";
import type { AudioShape } from "../audio/shape.js";
import type { Notice } from "../core/errors.js";

const FRONT_PAIR = 0x3;
const CENTER = 0x4;
const LOW_FREQUENCY_EFFECTS = 0x8;
const BACK_PAIR = 0x30;
const SIDE_PAIR = 0x600;

/**
 * A mask of 0 says that the channels are no speakers. Where a file says nothing, five and six are taken for 5.0 and
 * 5.1, as the EBU's own test signals need, and other numbers for separate tracks.
 */
function maskOf({ channelCount, channelMask }: AudioShape): number {
  return channelMask ?? (([5, 6].includes(channelCount) && usualChannelMask(channelCount)) || 0);
}

/** Each channel's share in the loudness: none for LFE, and 1.5 dB more from 60° to 120° (ITU-R BS.1770-4, annex 3). */
export function channelWeights(shape: AudioShape): number[] {
  if (shape.channelCount === 1) return [1];
  const mask = maskOf(shape);
  const speakers = Array.from({ length: 18 }, (_, bit) => 1 << bit).filter((speaker) => mask & speaker);
  // The back pair stands at 110° in 5.1, but at 135° in quad and behind a side pair.
  const surrounds = mask & CENTER && !(mask & SIDE_PAIR) ? BACK_PAIR : SIDE_PAIR;
  return Array.from({ length: shape.channelCount }, (_, channel) => {
    const speaker = speakers[channel] ?? 0;
    return speaker === LOW_FREQUENCY_EFFECTS ? 0 : speaker & surrounds ? 1.41 : 1;
  });
}

/** Whether the first two channels, or the only one, make a stereo image. */
export function hasLeftAndRight(shape: AudioShape): boolean {
  return shape.channelCount <= 2 || (maskOf(shape) & FRONT_PAIR) === FRONT_PAIR;
}

/** What the figures cover, where there are more than two channels. */
export function speakerNotices(shape: AudioShape): Notice[] {
  const { channelCount, channelMask } = shape;
  if (channelCount <= 2) return [];
  const covered = `Loudness and true peak cover all ${channelCount} channels`;
  if (!hasLeftAndRight(shape)) {
    const message = `${covered}. The file names no left and right speakers, so it has no stereo figures.`;
    return [{ code: "no-speakers", message }];
  }
  const guess = channelMask === undefined ? `, taken for ${channelCount === 5 ? "5.0" : "5.1"}` : "";
  return [{ code: "front-pair", message: `${covered}${guess}; the stereo figures only the first two.` }];
}

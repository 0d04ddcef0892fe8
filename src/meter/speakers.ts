// How the meter counts the channels of a surround file.
import { speakersOf, usualChannelMask } from "../audio/read/surround.js";
import { type AudioShape, isAmbix, mayBeAmbix, shapeOf } from "../audio/shape.js";
import { type Notice, PanweaveError } from "../core/errors.js";

/**
 * A mask of 0 says that the channels are not speaker feeds. Where a file says nothing, five and six are taken for 5.0 and
 * 5.1, as the EBU's own test signals need, and other numbers for separate tracks.
 */
function layoutOf({ channelCount, channelMask }: AudioShape): string[] {
  return speakersOf({
    channelMask: channelMask ?? ([5, 6].includes(channelCount) ? usualChannelMask(channelCount) : 0),
  });
}

/**
 * Each channel's share in the loudness: none for LFE, and 1.5 dB more from 60° to 120° (ITU-R BS.1770-4, annex 3).
 * That has no rule for Ambisonics, where W alone counts.
 */
export function channelWeights(shape: AudioShape): number[] {
  if (shape.channelCount === 1) return [1];
  if (isAmbix(shape)) return Array.from({ length: shape.channelCount }, (_, channel) => Number(channel === 0));
  const speakers = layoutOf(shape);
  // The back pair stands at 110° in 5.1, but at 135° in quad and behind a side pair.
  const isBackAt110 = speakers.includes("C") && !speakers.includes("Ls") && !speakers.includes("Rs");
  const surrounds = isBackAt110 ? ["Rls", "Rrs"] : ["Ls", "Rs"];
  const weightOf = (speaker: string): number => (speaker === "LFE" ? 0 : surrounds.includes(speaker) ? 1.41 : 1);
  return Array.from({ length: shape.channelCount }, (_, channel) => weightOf(speakers[channel]));
}

/** The shape of audio that the user knows to be AmbiX. Programs often give such a file the mask of quad. */
export function asAmbix(audio: AudioShape): AudioShape {
  const shape = { ...shapeOf(audio), channelMask: 0, ambix: true };
  if (isAmbix(shape)) return shape;
  throw new PanweaveError(
    "invalid-option",
    `AmbiX has 4, 9, 16 or more channels, a square number, not ${audio.channelCount}.`,
  );
}

/** Whether the first two channels, or the only one, make a stereo image. */
export function hasLeftAndRight(shape: AudioShape): boolean {
  return shape.channelCount <= 2 || ["L", "R"].every((speaker) => layoutOf(shape).includes(speaker));
}

/** What the figures cover, where there are more than two channels. */
export function speakerNotices(shape: AudioShape): Notice[] {
  const { channelCount, channelMask } = shape;
  if (channelCount <= 2) return [];
  const covered = `Loudness and true peak cover all ${channelCount} channels`;
  if (isAmbix(shape)) {
    const message = `This is AmbiX: the loudness is that of W, and true peak covers all ${channelCount} channels. It has no stereo figures.`;
    return [{ code: "no-speakers", message }];
  }
  if (!hasLeftAndRight(shape)) {
    const doubt = mayBeAmbix(shape) ? " It does not say whether it is AmbiX: if so, --ambix measures W alone." : "";
    const message = `${covered}. The file names no left and right speakers, so it has no stereo figures.${doubt}`;
    return [{ code: "no-speakers", message }];
  }
  const guess = channelMask === undefined ? `, taken for ${channelCount === 5 ? "5.0" : "5.1"}` : "";
  return [{ code: "front-pair", message: `${covered}${guess}; the stereo figures only the first two.` }];
}

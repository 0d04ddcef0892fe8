// What each of a format's channels counts for: in a fold-down to stereo, and in the loudness.
import { CENTER_GAIN } from "../dsp/pan.js";
import { HEIGHT } from "./arcs.js";
import { channelsOf, type FieldFormat, type Format } from "./format.js";
import { speakersOf } from "./speakers/layouts.js";
import { wrapAzimuth } from "./vectors.js";

/**
 * For the left and the right of a fold-down, the gain from each channel. Speakers follow ITU-R BS.775, with heights as
 * surrounds. Ambisonics gives two cardioids that face left and right.
 */
export function foldDownOf(format: FieldFormat): Float64Array[] {
  return [1, -1].map((side) => {
    if (format.format === "ambix") {
      return Float64Array.from({ length: (format.order + 1) ** 2 }, (_, acn) => CENTER_GAIN * ([1, side][acn] ?? 0));
    }
    return Float64Array.from(speakersOf(format.layout), (speaker) => {
      if (speaker.silent) return 0;
      const azimuth = side * wrapAzimuth(speaker.azimuth);
      const gain = Math.abs(azimuth) <= 60 && (speaker.elevation ?? 0) < HEIGHT ? 1 : CENTER_GAIN;
      return Math.abs(azimuth) % 180 === 0 ? CENTER_GAIN * gain : azimuth > 0 ? gain : 0;
    });
  });
}

/**
 * Each channel's weight by ITU-R BS.1770-4, annex 3: 1.5 dB more from 60° to 120°, and none for the LFE. That has no
 * rule for Ambisonics, where W alone counts.
 */
export function loudnessWeightsOf(format: Format | undefined): number[] {
  const { channelCount } = channelsOf(format);
  if (format?.format !== "vbap" || format.headphones) {
    return Array.from({ length: channelCount }, (_, channel) => Number(channelCount === 2 || channel === 0));
  }
  return speakersOf(format.layout).map((speaker) => {
    if (speaker.silent) return 0;
    const azimuth = Math.abs(wrapAzimuth(speaker.azimuth));
    return azimuth >= 60 && azimuth <= 120 && Math.abs(speaker.elevation ?? 0) < 30 ? 1.41 : 1;
  });
}

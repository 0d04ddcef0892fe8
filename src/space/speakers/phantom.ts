import type { Degrees } from "../../core/units.js";
import { HEIGHT } from "../arcs.js";
import { wrapAzimuth } from "../vectors.js";
import type { Speaker } from "./layouts.js";

const ON_THE_MIDLINE: Degrees = 5;

/** The layout with its center speaker silent, if it has one, and a speaker on each side to stand in for it. */
export function withoutCenter(speakers: readonly Speaker[]): Speaker[] | undefined {
  const isWithin = (speaker: Speaker, low: Degrees, high: Degrees): boolean =>
    !speaker.silent &&
    (speaker.elevation ?? 0) < HEIGHT &&
    wrapAzimuth(speaker.azimuth) > low &&
    wrapAzimuth(speaker.azimuth) <= high;
  const isCenter = (speaker: Speaker): boolean => isWithin(speaker, -ON_THE_MIDLINE, ON_THE_MIDLINE);
  const hasSides = [
    [-61, -ON_THE_MIDLINE],
    [ON_THE_MIDLINE, 60],
  ].every(([low, high]) => speakers.some((one) => isWithin(one, low, high)));
  return hasSides && speakers.some(isCenter)
    ? speakers.map((speaker) => (isCenter(speaker) ? { silent: true } : speaker))
    : undefined;
}

// Whether a track brings a room of its own.

import type { Decibels } from "../../core/units.js";
import { clamp, powerToDecibels, quantile } from "../../dsp/math.js";
import { loudLevelOf } from "./lead.js";
import type { Survey } from "./survey.js";
import { widthOf } from "./traits.js";

/** A dry sound can fall by the first of these in a fifth of a second. In a room of 1.5 s it falls by the second at most. */
const [DRY_FALL, WET_FALL]: Decibels[] = [16, 8];
/** From this width on, a stereo track is taken to have its own ambience. */
const AMBIENT_WIDTH = 0.15;

/** From 0 for a dry track to 1 for one that is wide, or whose notes all die away slowly. */
export function wetnessOf({ analysis, sources }: Survey, track: number): number {
  const powers = sources.find((source) => source.tracks.includes(track))?.powers ?? new Float64Array();
  const least = loudLevelOf(powers) / 30;
  const fallOver = (steps: number, step: number): Decibels =>
    powerToDecibels(powers[step] / (powers[step + steps] + 1e-20));
  // A sound that never stops says nothing of its room.
  const endings = [...powers.keys()].filter((step) => powers[step] > least && fallOver(8, step) > 20);
  const fastest = quantile(
    endings.map((step) => fallOver(2, step)),
    0.95,
  );
  const byDecay = clamp((DRY_FALL - fastest) / (DRY_FALL - WET_FALL), 0, 1) || 0;
  return Math.max(byDecay, Math.min(1, widthOf(analysis.tracks[track]) / AMBIENT_WIDTH));
}

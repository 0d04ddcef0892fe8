// How a room's two unrelated channels are spread around the listener.
import type { Seconds } from "../core/units.js";
import type { Format } from "./format.js";
import { speakersOf } from "./speakers/layouts.js";
import { type Direction, directionOf } from "./vectors.js";

/** One of the room's channels, from one direction. */
export interface Feed extends Direction {
  readonly side: number;
  readonly gain: number;
  readonly delay: Seconds;
}

/** From ±60° the ears hear the lows alike and the highs unrelated, about as they do in a diffuse field. */
const AROUND_A_HEAD: readonly Direction[] = [60, -60].map((azimuth) => ({ azimuth, elevation: 0 }));
/** It fits inside the part of a track's filters that is not tapered. */
const LONGEST_DELAY: Seconds = 0.008;

/** Each channel feeds all directions on its side, and keeps its power. Later copies keep those from adding in phase. */
export function feedsOf(format: Format): Feed[] {
  const directions =
    format.format === "binaural"
      ? AROUND_A_HEAD
      : speakersOf(format.format === "vbap" ? format.layout : "cube").flatMap((speaker) =>
          speaker.silent ? [] : [{ azimuth: speaker.azimuth, elevation: speaker.elevation ?? 0 }],
        );
  return [1, -1].flatMap((sign, side) => {
    const beside = directions.filter(({ azimuth, elevation }) => sign * directionOf(azimuth, elevation)[1] > 0.01);
    const own = beside.length > 0 ? beside : directions;
    // Uneven steps, so that no two pairs of copies comb alike.
    const delayAt = (rank: number): Seconds => (LONGEST_DELAY * Math.log1p(rank)) / Math.log(Math.max(2, own.length));
    return own.map((direction, rank) => ({ ...direction, side, gain: own.length ** -0.5, delay: delayAt(rank) }));
  });
}

// A stage runs from left to right. An arc lays it out around the listener.
import { round } from "../core/format.js";
import type { Degrees, Position } from "../core/units.js";
import { clamp, DEGREE } from "../dsp/math.js";
import { panAngle } from "../dsp/pan.js";
import type { Format } from "./format.js";
import { speakersOf } from "./speakers/layouts.js";
import { type Direction, directionOf, wrapAzimuth } from "./vectors.js";

export type Arc = (position: Position) => Direction;
export type ArcName = "front" | "wide" | "behind" | "above";
export type Arcs = Partial<Record<ArcName, Arc>> & { readonly front: Arc };

/** Around a head, a position of 1 is at the right ear. */
const EAR: Degrees = 90;
/** Further out, a sound between a front and a surround speaker no longer holds still. */
const WIDE: Degrees = 65;
/** A speaker this high up, or higher, is a height speaker. */
export const HEIGHT: Degrees = 20;

/** The arcs that a format has the speakers for. A `pan` in a plan lies on the front one. */
export function arcsOf(format: Format): Arcs {
  if (format.format === "binaural") return { front: (position) => ({ azimuth: -EAR * position + 0, elevation: 0 }) };
  if (format.format === "ambix") return { front: overTheEars(0), behind: overTheEars(180), above: overTheEars(55) };

  const speakers = speakersOf(format.layout).flatMap((speaker) =>
    speaker.silent ? [] : [{ azimuth: Math.abs(wrapAzimuth(speaker.azimuth)), elevation: speaker.elevation ?? 0 }],
  );
  const nearest = (azimuth: Degrees, isWanted: (speaker: Direction) => boolean): Direction | undefined =>
    speakers.filter(isWanted).sort((a, b) => Math.abs(a.azimuth - azimuth) - Math.abs(b.azimuth - azimuth))[0];
  const front = nearest(30, ({ azimuth, elevation }) => azimuth > 5 && elevation < HEIGHT);
  const back = nearest(135, ({ azimuth, elevation }) => azimuth >= 100 && elevation < HEIGHT);
  const top = nearest(45, ({ elevation }) => elevation >= HEIGHT);
  const edge = clamp(front?.azimuth ?? 30, 15, WIDE);
  return {
    front: between(edge),
    ...(edge < WIDE && speakers.some(({ azimuth }) => azimuth >= WIDE) && { wide: between(WIDE) }),
    ...(back && { behind: between(Math.min(back.azimuth, 150)) }),
    ...(top && { above: between(clamp(top.azimuth, 30, 60), Math.min(top.elevation, 60)) }),
  };
}

/** The position on the front arc that is as far to the side as `direction`, or its end. */
export function positionOf(format: Format, { azimuth, elevation }: Direction): Position {
  const side = Math.asin(-directionOf(azimuth, elevation)[1]);
  const edge = arcsOf(format).front(-1).azimuth * DEGREE;
  const position = {
    binaural: side / edge,
    vbap: Math.atan2(Math.tan(side), Math.tan(edge)) / panAngle(1),
    ambix: Math.atan(Math.sin(side)) / panAngle(1),
  }[format.format];
  return round(clamp(position, -1, 1), 3) + 0;
}

/**
 * Half a circle from the left ear to the right, tipped up from the front by `tilt`. Two cardioids that face left and
 * right hear each position on it just where a pan pot has it.
 */
function overTheEars(tilt: Degrees): Arc {
  const [x, , z] = directionOf(0, tilt);
  return (position) => {
    const left = -Math.tan(panAngle(position));
    const rest = Math.sqrt(Math.max(0, 1 - left * left));
    return directionTo(rest * x, left, rest * z);
  };
}

/** Where a pan pot puts a sound between a speaker at this direction and its mirror image: the tangent law. */
function between(azimuth: Degrees, elevation: Degrees = 0): Arc {
  const [x, y, z] = directionOf(azimuth, elevation);
  return (position) => directionTo(x, -y * Math.tan(panAngle(position)), z);
}

function directionTo(ahead: number, left: number, up: number): Direction {
  return { azimuth: Math.atan2(left + 0, ahead) / DEGREE, elevation: Math.atan2(up, Math.hypot(ahead, left)) / DEGREE };
}

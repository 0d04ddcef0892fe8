// The picture from above, in pixels from the head. A player stands in its direction, further out where there is no room.
import type { Degrees } from "../../../src/core/units.js";
import { DEGREE } from "../../../src/dsp/math.js";

/** How far the middle of a player may be from the head. */
export interface Room {
  readonly side: number;
  readonly ahead: number;
  readonly behind: number;
}

interface Seated {
  readonly azimuth: Degrees;
  /** From 0 for the nearest to 1. */
  readonly far: number;
  /** The width of its name. */
  readonly width: number;
}

/** Players get smaller until all have room. */
const SIZES = [44, 38, 32, 26, 22];
const [NEAREST, NAME_HEIGHT, STEP] = [66, 16, 4];

/** To the right, and down. */
export function pointAt(azimuth: Degrees, radius: number): [x: number, y: number] {
  return [-radius * Math.sin(azimuth * DEGREE), -radius * Math.cos(azimuth * DEGREE)];
}

/** The distance to the picture's edge in a direction. */
export function reachAt(azimuth: Degrees, { side, ahead, behind }: Room): number {
  const [x, y] = pointAt(azimuth, 1);
  return Math.min(side / Math.abs(x), (y < 0 ? ahead : behind) / Math.abs(y));
}

/** The size of a player, and each one's distance from the head. `isCrowded` if some still cover each other. */
export function seatsAround(players: readonly Seated[], room: Room) {
  const tries = SIZES.flatMap((size) => [1, 0.5, 0].map((depth) => ({ size, depth })));
  for (const { size, depth } of tries.slice(0, -1)) {
    const seats = seat(players, room, size, depth);
    if (!seats.isCrowded) return seats;
  }
  return seat(players, room, Math.min(...SIZES), 0);
}

/** With a `depth` of 0 all stand as near as they can, and only their order tells their distance. */
function seat(players: readonly Seated[], room: Room, size: number, depth: number) {
  const radii: number[] = [];
  let isCrowded = false;
  for (const [index, { azimuth, far, width }] of [...players.entries()].sort(([, a], [, b]) => a.far - b.far)) {
    const reach = reachAt(azimuth, room);
    const wanted = Math.min(reach, NEAREST + depth * (0.25 + 0.75 * far) * (room.ahead - NEAREST));
    const isFree = (radius: number): boolean =>
      radii.every((taken, other) => {
        const [[x, y], [otherX, otherY]] = [pointAt(azimuth, radius), pointAt(players[other].azimuth, taken)];
        const across = (Math.max(size, width) + Math.max(size, players[other].width)) / 2 + STEP;
        return Math.abs(x - otherX) >= across || Math.abs(y - otherY) >= size + NAME_HEIGHT;
      });
    const open = Array.from(
      { length: Math.max(0, reach - NEAREST) / STEP + 1 },
      (_, step) => NEAREST + step * STEP,
    ).filter(isFree);
    const found = open.find((radius) => radius >= wanted);
    isCrowded ||= found === undefined;
    radii[index] = found ?? wanted;
  }
  return { size, radii, isCrowded };
}

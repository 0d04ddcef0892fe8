// The picture from above, in pixels from the head. A player stands in its direction, further out where there is no room.
import type { Degrees } from "../../../src/core/units.js";
import { clamp, DEGREE } from "../../../src/dsp/math.js";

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
const MOST_STRETCH = 2.5;
/** If a larger share of the players find no room, all go without their names. */
const MOST_COVERED = 0.2;

/** A tall picture is stretched from front to back, or the players at the sides would have no room. */
export function stretchOf({ side, ahead }: Room): number {
  return clamp(ahead / side, 1, MOST_STRETCH);
}

/** To the right, and down. */
export function pointAt(azimuth: Degrees, radius: number, room: Room): [x: number, y: number] {
  const [x, y] = [-Math.sin(azimuth * DEGREE), -stretchOf(room) * Math.cos(azimuth * DEGREE)];
  return [(radius * x) / Math.hypot(x, y), (radius * y) / Math.hypot(x, y)];
}

export function azimuthAt(x: number, y: number, room: Room): Degrees {
  return Math.atan2(-x, -y / stretchOf(room)) / DEGREE;
}

/** The distance to the picture's edge in a direction. */
export function reachAt(azimuth: Degrees, room: Room): number {
  const { side, ahead, behind } = room;
  const [x, y] = pointAt(azimuth, 1, room);
  return Math.min(side / Math.abs(x), (y < 0 ? ahead : behind) / Math.abs(y));
}

/** The size of a player, and each one's distance from the head. `covered` counts those that found no room. */
export function seatsAround(players: readonly Seated[], room: Room) {
  const tries = SIZES.flatMap((size) => [1, 0.5, 0].map((depth) => ({ size, depth })));
  for (const { size, depth } of tries.slice(0, -1)) {
    const seats = seat(players, room, size, depth);
    if (seats.covered === 0) return seats;
  }
  const tightest = seat(players, room, Math.min(...SIZES), 0);
  return tightest.covered > MOST_COVERED * players.length ? seat(players, room, tightest.size, 0, false) : tightest;
}

/** With a `depth` of 0 all stand as near as they can, and only their order tells their distance. */
function seat(players: readonly Seated[], room: Room, size: number, depth: number, hasNames = true) {
  const radii: number[] = [];
  const taken: { x: number; y: number; width: number }[] = [];
  const height = hasNames ? size + NAME_HEIGHT : size;
  let covered = 0;
  for (const [index, { azimuth, far, ...name }] of [...players.entries()].sort(([, a], [, b]) => a.far - b.far)) {
    const width = Math.max(size, hasNames ? name.width : 0);
    const reach = reachAt(azimuth, room);
    const wanted = Math.min(reach, NEAREST + depth * (0.25 + 0.75 * far) * (room.ahead - NEAREST));
    /** The area that it would share with those that are seated. */
    const overlapAt = (radius: number): number => {
      const [x, y] = pointAt(azimuth, radius, room);
      return taken.reduce((area, other) => {
        const across = (width + other.width) / 2 + STEP - Math.abs(x - other.x);
        return area + Math.max(0, across) * Math.max(0, height - Math.abs(y - other.y));
      }, 0);
    };
    const steps = Array.from({ length: Math.max(0, reach - NEAREST) / STEP + 1 }, (_, step) => NEAREST + step * STEP);
    const overlaps = steps.map(overlapAt);
    const found = steps.find((radius, step) => radius >= wanted && overlaps[step] === 0);
    if (found === undefined) covered++;
    radii[index] = found ?? steps[overlaps.indexOf(Math.min(...overlaps))];
    const [x, y] = pointAt(azimuth, radii[index], room);
    taken.push({ x, y, width });
  }
  return { size, radii, covered, hasNames };
}

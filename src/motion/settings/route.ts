// The route from one end of a move to the other: reading its ends, points along it, its length and its Doppler shift.
import { checkNumber, invalidOption } from "../../core/checks.js";
import { round } from "../../core/format.js";
import type { Degrees, Position } from "../../core/units.js";
import { DEGREE, lerp } from "../../dsp/math.js";
import { checkPosition, formatPosition } from "../../dsp/pan.js";
import { angleBetween, directionOf } from "../../space/vectors.js";
import { GLIDE, type Place } from "./options.js";

export type Route = { readonly from: Position; readonly to: Position } | { readonly from: Place; readonly to: Place };

const ANGLE = { min: -360, max: 360, unit: "°" };

/** Whether `end` can only mean a point in 3D. `0,5` could as well be a position with a decimal comma. */
export function isPlace(end: unknown): boolean {
  return typeof end === "string" ? end.split(",").length > 2 : typeof end === "object";
}

/** Reads a position, or degrees between speakers that are `aperture` apart (eq. 4). */
export function checkStereoEnd(name: string, value: unknown, aperture?: Degrees): Position {
  if (aperture !== undefined && !/^\s*[lcr]/i.test(String(value))) {
    const range = { min: -aperture / 2, max: aperture / 2, unit: "°" };
    return checkNumber(`${name}, at an aperture of ${aperture}°,`, value, range) / range.max;
  }
  try {
    return checkPosition(name, value);
  } catch {
    const expected = "a position from -1 to 1 or L100 to R100 (degrees need an aperture, and AZ,EL,R a 3D format)";
    throw invalidOption(name, expected, typeof value === "object" ? JSON.stringify(value) : value);
  }
}

/** Reads a place, or `AZ,EL,R` as text or a list. The elevation defaults to 0, and R to 1 (at the speakers). */
export function checkPlace(name: string, value: unknown): Place {
  const parts = fieldsOf(value);
  if (parts.length > 3) throw invalidOption(name, "AZ,EL,R, such as 90,0,1", value);
  const [azimuth = 0, elevation = 0, inside = 1] = parts;
  return {
    azimuth: checkNumber(`The azimuth of ${name}`, azimuth, ANGLE),
    elevation: checkNumber(`The elevation of ${name}`, elevation, ANGLE),
    inside: checkNumber(`The R (inside) of ${name}`, inside, { min: 0, max: 1 }),
  };
}

function fieldsOf(value: unknown): readonly unknown[] {
  if (typeof value === "string") return value.split(",");
  if (Array.isArray(value)) return value;
  if (typeof value !== "object" || value === null) return [value];
  const { azimuth, elevation, inside }: Partial<Place> = value;
  return [azimuth, elevation, inside];
}

/** The point `amount` of the way along. Angles run as they were typed, so 0° to 360° is a full circle. */
export function pointAlong({ from, to }: Route, amount: number): Position | Place {
  if (typeof from === "number" || typeof to === "number") return lerp(Number(from), Number(to), amount);
  return placeBetween(from, to, amount);
}

export function placeBetween(from: Place, to: Place, amount: number): Place {
  return {
    azimuth: lerp(from.azimuth, to.azimuth, amount),
    elevation: lerp(from.elevation, to.elevation, amount),
    inside: lerp(from.inside, to.inside, amount),
  };
}

/**
 * The length of a route when the speakers are 1 away. In stereo it lies on the line between them (figure 15). In 3D
 * it is the great-circle distance (eq. 15), summed over pieces if the route goes the long way around.
 */
export function routeLength({ from, to }: Route, aperture: Degrees): number {
  if (typeof from === "number" || typeof to === "number") {
    return Math.abs(Number(to) - Number(from)) * Math.sin((aperture / 2) * DEGREE);
  }
  const turn = Math.max(Math.abs(to.azimuth - from.azimuth), Math.abs(to.elevation - from.elevation));
  const pieces = turn > 180 ? Math.ceil(turn) : 1;
  const directionAt = (piece: number) => {
    const { azimuth, elevation } = placeBetween(from, to, piece / pieces);
    return directionOf(azimuth, elevation);
  };
  let arc = 0;
  for (let piece = 0; piece < pieces; piece++) arc += angleBetween(directionAt(piece), directionAt(piece + 1));
  return Math.max(arc, Math.abs(to.inside - from.inside));
}

/** `L35`, or `90°, 0°, R 1`. */
export function formatPoint(point: Position | Place): string {
  if (typeof point === "number") return formatPosition(point);
  return `${round(point.azimuth, 0)}°, ${round(point.elevation, 0)}°, R ${round(point.inside, 2)}`;
}

/** In meters a second. */
const SPEED_OF_SOUND = 340;

/** The change of pitch of a real source that came straight at the listener as fast as a move can go. */
interface Doppler {
  /** In meters a second. */
  readonly speed: number;
  /** The frequency heard over the frequency sent. */
  readonly ratio: number;
  readonly cents: number;
}

/** The largest Doppler shift (Morrell and Reiss 2009, eq. 12), at the quicker of attack and release. */
export function largestDoppler({ travel, attack, release }: Record<"travel" | "attack" | "release", number>): Doppler {
  const speed = (1000 * travel) / Math.max(GLIDE, Math.min(attack, release));
  const ratio = 1 + speed / SPEED_OF_SOUND;
  return { speed, ratio, cents: 1200 * Math.log2(ratio) };
}

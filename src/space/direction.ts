// Directions as people type and read them.
import { checkNumber, invalidOption, type Range } from "../core/checks.js";
import { round } from "../core/format.js";
import { type Direction, wrapAzimuth } from "./vectors.js";

export const AZIMUTH_RANGE: Range = { min: -360, max: 360, unit: "°" };
export const ELEVATION_RANGE: Range = { min: -90, max: 90, unit: "°" };

const UNIT = /\s*(?:°|deg(?:rees?)?)/gi;
const TYPED = /^([LR]) ?(\d[\d.]*)$|^([-+−]?[\d.]+)$/i;

/** Whether `value` is meant as a direction, and not as a position. */
export function isDirection(value: unknown): boolean {
  return typeof value === "string" ? value.search(UNIT) >= 0 : typeof value === "object" && value !== null;
}

/** Reads a direction, or its text: `L60deg`, `R60°`, an azimuth such as `-60deg`, or one of those and `,30deg` up. */
export function checkDirection(name: string, value: unknown): Direction {
  const { azimuth, elevation = 0 } = typeof value === "string" ? parseDirection(name, value) : Object(value);
  return {
    azimuth: wrapAzimuth(checkNumber(`The azimuth of ${name}`, azimuth, AZIMUTH_RANGE)),
    elevation: checkNumber(`The elevation of ${name}`, elevation, ELEVATION_RANGE),
  };
}

function parseDirection(name: string, text: string): { azimuth: string; elevation?: string } {
  const [first, elevation, extra] = text.split(",").map((angle) => angle.replace(UNIT, ""));
  const match = TYPED.exec(first.trim());
  // Without a unit before the comma, L22,5deg may be meant as 22.5°.
  if (!match || extra !== undefined || !isDirection(text.split(",")[0]))
    throw invalidOption(name, "a direction such as L60deg, R22.5deg or L45deg,30deg", text);
  const [, side = "", angle, signed] = match;
  return { azimuth: signed ?? `${side.toUpperCase() === "R" ? "-" : ""}${angle}`, elevation };
}

/** As it is read: `L60°`, `0°`, `R110°`, or with an elevation `L45°,30°`. `checkDirection` reads it back. */
export function formatDirection({ azimuth, elevation }: Direction): string {
  const [around, up] = [wrapAzimuth(round(azimuth, 0)), round(elevation, 0)];
  return `${around % 180 === 0 ? "" : around > 0 ? "L" : "R"}${Math.abs(around)}°${up === 0 ? "" : `,${up}°`}`;
}

import { PanweaveError } from "../../core/errors.js";
import type { Degrees } from "../../core/units.js";
import { DEGREE } from "../../dsp/math.js";
import { angleBetween, directionOf, type Vector } from "../vectors.js";

/** One output channel. Azimuth is positive to the left; a `silent` channel, such as the LFE, has no direction. */
export type Speaker =
  | { readonly name?: string; readonly azimuth: Degrees; readonly elevation?: Degrees; readonly silent?: false }
  | { readonly name?: string; readonly silent: true };

export const LAYOUT_NAMES = ["quad", "5.1", "7.1", "7.1.4", "octagon", "cube"] as const;
export type LayoutName = (typeof LAYOUT_NAMES)[number];

export const MAX_SPEAKERS = 64;
const LEAST_SEPARATION: Degrees = 0.5;

/** WAV's speakers, in the order of its channels and of the bits in its mask. */
const WAV_SPEAKERS = "FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR".split(" ");

/** The elevation of a cube's upper corners, seen from its middle. */
const CUBE_CORNER: Degrees = Math.atan(Math.SQRT1_2) / DEGREE;
const CENTER: Speaker = { name: "FC", azimuth: 0, elevation: 0 };
const BACK_CENTER: Speaker = { name: "BC", azimuth: 180, elevation: 0 };
const LFE: Speaker = { name: "LFE", silent: true };

function pair(prefix: string, azimuth: Degrees, elevation: Degrees = 0): Speaker[] {
  return [
    { name: `${prefix}L`, azimuth, elevation },
    { name: `${prefix}R`, azimuth: -azimuth, elevation },
  ];
}

function square(prefix: string, elevation: Degrees): Speaker[] {
  return [...pair(`${prefix}F`, 45, elevation), ...pair(`${prefix}B`, 135, elevation)];
}

const LAYOUTS: Record<LayoutName, () => Speaker[]> = {
  quad: () => square("", 0),
  "5.1": () => [...pair("F", 30), CENTER, LFE, ...pair("B", 110)],
  "7.1": () => [...pair("F", 30), CENTER, LFE, ...pair("B", 135), ...pair("S", 90)],
  "7.1.4": () => [...speakersOf("7.1"), ...square("T", 45)],
  octagon: () => [...pair("F", 45), CENTER, ...pair("B", 135), BACK_CENTER, ...pair("S", 90)],
  cube: () => [...square("", -CUBE_CORNER), ...square("T", CUBE_CORNER)],
};

/** A named layout's speakers, in WAV's order. */
export function speakersOf(layout: LayoutName | readonly Speaker[]): readonly Speaker[] {
  return typeof layout === "string" ? LAYOUTS[layout]() : layout;
}

/** WAV's channel mask if the speakers have WAV's names and order; otherwise 0, which assigns no channel. */
export function channelMaskOf(speakers: readonly Speaker[]): number {
  const bits = speakers.map(({ name }) => WAV_SPEAKERS.indexOf(name?.toUpperCase() ?? ""));
  const inOrder = bits.every((bit, index) => bit > (bits[index - 1] ?? -1));
  return inOrder ? bits.reduce((mask, bit) => mask | (1 << bit), 0) : 0;
}

/** The channels that sound, each with its direction. */
export function directionsOf(speakers: readonly Speaker[]): { channel: number; direction: Vector }[] {
  return speakers.flatMap((speaker, channel) =>
    speaker.silent ? [] : [{ channel, direction: directionOf(speaker.azimuth, speaker.elevation ?? 0) }],
  );
}

/** Returns `speakers` if a sound can be panned among them. `what` names the layout in an error. */
export function checkSpeakers(what: string, speakers: readonly Speaker[]): readonly Speaker[] {
  const invalid = (problem: string) => new PanweaveError("invalid-layout", `${what}: ${problem}.`);
  const label = (channel: number): string => {
    const name = speakers[channel]?.name;
    return name ? `${channel + 1} ("${name}")` : `${channel + 1}`;
  };
  if (speakers.length > MAX_SPEAKERS) throw invalid(`it has ${speakers.length} channels; the most is ${MAX_SPEAKERS}`);
  speakers.forEach((speaker, channel) => {
    if (speaker?.silent) return;
    const { azimuth, elevation = 0 } = speaker ?? {};
    for (const [key, angle, limit] of [["azimuth", azimuth, 360] as const, ["elevation", elevation, 90] as const]) {
      if (typeof angle === "number" && Math.abs(angle) <= limit) continue;
      throw invalid(`the ${key} of speaker ${label(channel)} must be from -${limit} to ${limit} degrees, not ${angle}`);
    }
  });

  const sounding = directionsOf(speakers);
  if (sounding.length < 2) {
    throw invalid(`it has ${sounding.length === 1 ? "only one speaker" : "no speakers"}; panning needs at least two`);
  }
  for (const speaker of sounding) {
    const twin = sounding.find((other) => angleBetween(speaker.direction, other.direction) < LEAST_SEPARATION * DEGREE);
    if (twin && twin !== speaker) {
      throw invalid(
        `speakers ${label(twin.channel)} and ${label(speaker.channel)} are in the same place; move or remove one`,
      );
    }
  }
  return speakers;
}

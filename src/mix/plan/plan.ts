import type { Align, MonoSource } from "../../audio/tracks/song.js";
import { nameKey } from "../../audio/tracks/track-names.js";
import type { Range } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Decibels, Degrees, Hertz, Position, Samples, Seconds } from "../../core/units.js";
import { decibelsToGain, interpolate } from "../../dsp/math.js";
import { panGains } from "../../dsp/pan.js";
import { smoothStep } from "../../dsp/window.js";
import { hertzToErb } from "../../hearing/erb.js";
import type { FormatOptions } from "../../space/format.js";

/** A plan has the lowest version that holds it, so that earlier releases read all that they can. */
export const PLAN_VERSIONS = [1, 2, 3] as const;
export type PlanVersion = (typeof PLAN_VERSIONS)[number];

/** Positions at rising frequencies. The curve runs straight between them on the ERB scale, and is level beyond. */
export type Curve = readonly (readonly [frequency: Hertz, position: Position])[];

/** The positions open to a track. They always include the center. */
export type PanRange = readonly [leftmost: Position, rightmost: Position];

/** What is done to one track. */
export interface TrackPlan {
  readonly name: string;
  /** Set where a stereo file is taken as mono. It needs version 2. */
  readonly mono?: MonoSource;
  /** How late the track starts, as a list of files said. It needs version 3. */
  readonly start?: Seconds;
  /** The names of the two mono files that it is decoded from. It needs version 3. */
  readonly midSide?: readonly [mid: string, side: string];
  readonly gain: Decibels;
  /**
   * One position, or a curve over frequency. A stereo track is turned by this much, and keeps its image.
   * `auto` leaves it to a method that decides frame by frame.
   */
  readonly pan: Position | Curve | "auto";
  /** In a format other than stereo, a direction in place of `pan`: 0 is ahead and 90 is to the left. */
  readonly azimuth?: Degrees;
  readonly elevation?: Degrees;
  /** For `vbap`: the share of its power, from 0 to 1, that may use the center speaker. By default none does. */
  readonly centerSpeaker?: number;
  /** For `vbap`: whether a little of it plays in front too, so that a fold-down does not turn it down. */
  readonly keepLevel?: boolean;
  /** In a format other than stereo: whether it comes from all around, as a room does. */
  readonly diffuse?: boolean;
  /** For `auto`: how far the track may be turned, where that is less than the plan's width. */
  readonly room?: PanRange;
  /** For `auto`: the name of a track that this one moves with. */
  readonly follows?: string;
  /** Whether the panning fades in around 200 Hz. Without that it is a plain pan pot. */
  readonly centerLows: boolean;
  /** Why the track was held, pinned or tied to another, or has little room. For people only. */
  readonly reason?: string;
}

/** What every plan has. The lists of methods and of steps, which stand above this folder, make it `Plan`. */
export interface PlanOf<MethodName extends string = string> extends FormatOptions {
  readonly version: PlanVersion;
  /** The method that made the plan. */
  readonly method: MethodName;
  /** The farthest position that the method was allowed. */
  readonly width: number;
  readonly seed: number;
  /** For a method that decides frame by frame: the length of a frame, and the step from one to the next. */
  readonly window?: Samples;
  readonly hop?: Samples;
  /** Which song or take it is for, where the folder holds several. It needs version 3. */
  readonly song?: string;
  readonly tracks: readonly TrackPlan[];
  /** The names of stems that the user left out. It needs version 2. */
  readonly exclude?: readonly string[];
  /** Set where the stems start at their time references, and not together. It needs version 3. */
  readonly align?: Align;
  /** The target in LUFS. `mixSong` measures the mix to reach it, and `render` does not. It needs version 3. */
  readonly loudness?: Decibels;
  /** For `swarm`: the cost of the ordered solution, then the lowest after each iteration. For people only. */
  readonly costs?: readonly number[];
}

/** Whether every track has its position or curve, so that any stretch of the song can be rendered by itself. */
export function isCurvesOnly({ tracks }: Pick<PlanOf, "tracks">): boolean {
  return tracks.every((track) => track.pan !== "auto");
}

/** The positions open to an `auto` track. */
export function panRangeIn({ width }: PlanOf, { room = [-1, 1] }: TrackPlan): PanRange {
  return [Math.max(-width, room[0]), Math.min(width, room[1])];
}

/** The positions open to all of several tracks. */
export function commonRange(ranges: readonly PanRange[]): PanRange {
  return [Math.max(...ranges.map((range) => range[0])), Math.min(...ranges.map((range) => range[1]))];
}

/** Cuts a position to the three decimals of a plan file: toward the center, so inside any bound. */
export function truncatePosition(position: Position): Position {
  return Math.trunc(1000 * position * (1 + 1e-9)) / 1000 + 0;
}

const LOW_FADE: Range = { min: 130, max: 270 };

/** The share of its position that a track takes at `frequency` when its lows are centered. */
export function lowFade(frequency: Hertz): number {
  return smoothStep((frequency - LOW_FADE.min) / (LOW_FADE.max - LOW_FADE.min));
}

/** The position of a track that has the same one at every frequency, so that a pan pot can place it. */
export function plainPositionOf({ pan, centerLows }: TrackPlan): Position | undefined {
  if (pan === "auto") return undefined;
  const [first, ...others] = typeof pan === "number" ? [pan] : pan.map(([, position]) => position);
  return others.every((position) => position === first) && (first === 0 || !centerLows) ? first : undefined;
}

/** The fader and the pan law together: for each of a track's channels, its gain to the left and to the right. */
export function stripGains(fader: Decibels, position: Position, channelCount: number): number[][] {
  const gain = decibelsToGain(fader);
  return panGains(position, channelCount).map(([left, right]) => [gain * left, gain * right]);
}

/** Where a plan puts a track at each of `frequencies`. Throws for an `auto` track, which has no fixed place. */
export function positionsAt({ name, pan, centerLows }: TrackPlan, frequencies: readonly Hertz[]): Position[] {
  if (pan === "auto") throw new PanweaveError("invalid-plan", `"${name}" is panned frame by frame: it has no curve.`);
  const points: Curve = typeof pan === "number" ? [] : pan.map(([at, position]) => [hertzToErb(at), position]);
  const curveAt = (at: Hertz): Position => (typeof pan === "number" ? pan : interpolate(points, hertzToErb(at)));
  return frequencies.map((at) => curveAt(at) * (centerLows ? lowFade(at) : 1));
}

/** The plan's entry for each of `tracks`, in their order. Throws, naming the differences, if it is for other stems. */
export function matchPlan(plan: PlanOf, tracks: readonly { readonly name: string }[]): TrackPlan[] {
  const unused = [...plan.tracks];
  const missing: string[] = [];
  const entries = tracks.flatMap(({ name }) => {
    const exact = unused.findIndex((entry) => entry.name === name);
    const index = exact >= 0 ? exact : unused.findIndex((entry) => nameKey(entry.name) === nameKey(name));
    if (index < 0) missing.push(name);
    return index < 0 ? [] : unused.splice(index, 1);
  });
  if (missing.length === 0 && unused.length === 0) return entries;
  const differences = [
    missing.length > 0 ? ` Not in the plan: ${missing.join(", ")}.` : "",
    unused.length > 0 ? ` Not among the stems: ${unused.map((entry) => entry.name).join(", ")}.` : "",
  ];
  throw new PanweaveError("plan-mismatch", `The plan does not fit these stems.${differences.join("")}`);
}

/** The indexes of the tracks that are summed into one stereo pair. */
export type Bus = readonly number[];

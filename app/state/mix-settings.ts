// What the user has chosen, and how that is said to the library.
import type { Decibels, Position } from "../../src/core/units.js";
import type { MixOptions } from "../../src/mix/brief.js";
import type { Plan, TrackPlan } from "../../src/mix/plan.js";
import { DEFAULT_SEED, DEFAULT_WIDTH, METHOD_NAMES, type MethodName } from "../../src/mix/settings.js";

/** A position pins the track there. */
export type Placement = "auto" | "center" | "free" | Position;

export interface TrackSettings {
  readonly name: string;
  readonly place: Placement;
  readonly gain: Decibels;
}

export interface MixSettings {
  readonly method: MethodName;
  readonly width: number;
  readonly seed: number;
  readonly tracks: readonly TrackSettings[];
  /** A plan from a file, with its tracks in the song's order. It holds as it is until the next change. */
  readonly loaded?: Plan;
}

export function initialSettings(names: readonly string[]): MixSettings {
  const tracks = names.map((name): TrackSettings => ({ name, place: "auto", gain: 0 }));
  return { method: METHOD_NAMES[0], width: DEFAULT_WIDTH, seed: DEFAULT_SEED, tracks };
}

export function optionsOf({ method, width, seed, tracks }: MixSettings): MixOptions {
  const placed = (place: Placement): string[] => tracks.flatMap((track) => (track.place === place ? track.name : []));
  const pan = new Map(tracks.flatMap(({ name, place }) => (typeof place === "number" ? [[name, place]] : [])));
  const gain = new Map(tracks.map((track) => [track.name, track.gain]));
  return { method, width, seed, center: placed("center"), free: placed("free"), pan, gain };
}

/** Whether the track stands on a plain pan pot, out of the method's hands. */
export function isHeld(track: TrackPlan): boolean {
  return typeof track.pan === "number" && !track.centerLows;
}

/** The choices that lead to `plan`, told from how it differs from `usual`, the plan made with no choices. */
export function settingsOf(plan: Plan, usual: Plan): MixSettings {
  const placeOf = (track: TrackPlan, usually: TrackPlan): Placement => {
    if (typeof track.pan !== "number" || !isHeld(track)) return isHeld(usually) ? "free" : "auto";
    if (track.pan !== 0) return track.pan;
    return isHeld(usually) ? "auto" : "center";
  };
  const tracks = usual.tracks.map((usually, index) => {
    const track = plan.tracks[index];
    return { name: usually.name, gain: track.gain, place: placeOf(track, usually) };
  });
  return { method: plan.method, width: plan.width, seed: plan.seed, tracks, loaded: plan };
}

/** `plan` with the pins and gains of `settings`, which can be heard at once while the rest is planned again. */
export function sketchPlan(plan: Plan, settings: MixSettings): Plan {
  const tracks = plan.tracks.map((track, index) => {
    const { place, gain } = settings.tracks[index];
    const pan = place === "center" ? 0 : place;
    return typeof pan === "number" ? { name: track.name, gain, pan, centerLows: false } : { ...track, gain };
  });
  return { ...plan, tracks };
}

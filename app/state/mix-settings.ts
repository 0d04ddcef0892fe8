// What the user has chosen, and the library's options that follow from it.

import { GAIN_RANGE } from "../../src/audio/tracks/per-track.js";
import type { Decibels, Position } from "../../src/core/units.js";
import { clamp } from "../../src/dsp/math.js";
import type { Instrument } from "../../src/lineup/instruments.js";
import type { TrackLevel } from "../../src/mix/finish/auto-level.js";
import { finishingSteps, type SongTraits } from "../../src/mix/finish/options.js";
import { METHOD_NAMES, type MethodName } from "../../src/mix/methods/list.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { DEFAULT_SEED, DEFAULT_WIDTH } from "../../src/mix/plan/settings.js";
import type { Format } from "../../src/space/format.js";
import type { Head } from "../../src/space/head/head.js";
import type { Direction } from "../../src/space/vectors.js";

/** A position pins the track there. */
export type Placement = "auto" | "center" | "free" | Position;

export interface TrackSettings {
  readonly name: string;
  readonly place: Placement;
  /** Of a pin that was set around the head. Stereo goes by `place`, which is as far to the side. */
  readonly direction?: Direction;
  /** On top of what auto-level gives it. */
  readonly gain: Decibels;
  readonly muted: boolean;
  /** In place of what it was found to be. */
  readonly instrument?: Instrument;
  /** How far back its part stands in the room, from 0 to 1, in place of its usual distance. */
  readonly far?: number;
}

/** The steps of finishing that are only switched. Each is left out while it is off. */
export const SWITCHES = ["alignMics", "ride", "reverb", "limit"] as const;

export interface MixSettings extends Partial<Readonly<Record<(typeof SWITCHES)[number], true>>> {
  /** Left out for stereo. */
  readonly format?: Format;
  /** The listener's own head. It is kept apart from `format`, so that it outlasts a switch to stereo. */
  readonly hrtf?: Head;
  readonly method: MethodName;
  readonly width: number;
  readonly seed: number;
  readonly autoLevel: boolean;
  /** For the lead vocal, or for the part of the track with this name. */
  readonly unmask: boolean | string;
  readonly unmaskDepth?: Decibels;
  /** The target in LUFS. */
  readonly loudness?: Decibels;
  /** Only those that have been touched. A track that is left out keeps its settings for when it comes back. */
  readonly tracks: readonly TrackSettings[];
  /** Names of tracks that are one part, whatever was found. */
  readonly parts: readonly (readonly string[])[];
  /** The window and the hop of a plan from a file. They count for its method only. */
  readonly framing?: Pick<Plan, "method" | "window" | "hop">;
  /** A plan from a file. It holds as it is until the next change. */
  readonly loaded?: Plan;
}

export const USUAL_SETTINGS: MixSettings = {
  method: METHOD_NAMES[0],
  width: DEFAULT_WIDTH,
  seed: DEFAULT_SEED,
  autoLevel: false,
  unmask: false,
  tracks: [],
  parts: [],
};

export function trackOf({ tracks }: MixSettings, name: string): TrackSettings {
  return tracks.find((track) => track.name === name) ?? { name, place: "auto", gain: 0, muted: false };
}

/** A muted track has its fader all the way down, so that it is silent in an export too. */
export function gainOf({ gain, muted }: TrackSettings, level: Decibels = 0): Decibels {
  return clamp((muted ? GAIN_RANGE.min : gain) + level, GAIN_RANGE.min, GAIN_RANGE.max);
}

/** The options of the library's job for a song with these tracks. They are plain data, so their JSON can key a cache. */
export function optionsOf(settings: MixSettings, names: readonly string[]) {
  const { method, width, seed, autoLevel, alignMics, ride, reverb, limit, unmask, unmaskDepth, framing } = settings;
  const { format, hrtf } = settings;
  const tracks = names.map((name) => trackOf(settings, name));
  const placed = (place: Placement): string[] => tracks.flatMap((track) => (track.place === place ? track.name : []));
  const byTrack = <Value>(pick: (track: TrackSettings) => Value | undefined): Record<string, Value> =>
    Object.fromEntries(tracks.map((track) => [track.name, pick(track)]).filter(([, value]) => value !== undefined));
  return {
    ...(framing?.method === method && framing),
    ...(format && { ...format, hrtf }),
    method,
    width,
    seed,
    autoLevel,
    alignMics,
    ride,
    reverb,
    limit,
    far: reverb && byTrack((track) => track.far),
    ...((typeof unmask === "string" ? names.includes(unmask) : unmask) && { unmask, unmaskDepth }),
    instrument: byTrack((track) => track.instrument),
    part: settings.parts.map((part) => part.filter((name) => names.includes(name))).filter((part) => part.length > 0),
    center: placed("center"),
    free: placed("free"),
    pan: byTrack(({ place, direction }) => (typeof place === "number" ? (format && direction) || place : undefined)),
    gain: byTrack((track) => gainOf(track) || undefined),
  };
}

export type JobOptions = ReturnType<typeof optionsOf>;

/** The settings that `--finish` stands for in a song of this kind. With `isOn` false, all of its steps are off. */
export function finishSettings(traits: SongTraits, isOn: boolean): Partial<MixSettings> {
  const steps = finishingSteps(traits);
  return {
    ...Object.fromEntries(SWITCHES.map((name) => [name, (isOn && steps[name]) || undefined])),
    autoLevel: isOn && steps.autoLevel,
    unmask: isOn && steps.unmask,
    loudness: isOn ? steps.loudness : undefined,
  };
}

/** Whether every step of `--finish` is on, at whatever setting. */
export function isFinished(settings: MixSettings, traits: SongTraits): boolean {
  return Object.entries(finishSettings(traits, true)).every(
    ([name, wanted]) => !wanted || settings[name as keyof MixSettings],
  );
}

/** `plan` with the pins and gains of `settings`, which can be heard at once while the rest is planned again. */
export function sketchPlan(plan: Plan, settings: MixSettings, levels?: readonly TrackLevel[]): Plan {
  const tracks = plan.tracks.map((track, index) => {
    const chosen = trackOf(settings, track.name);
    const gain = gainOf(chosen, settings.autoLevel ? levels?.[index].gain : 0);
    const pan = chosen.place === "center" ? 0 : chosen.place;
    if (plan.format && chosen.direction && typeof chosen.place === "number") {
      const centerSpeaker = plan.format === "vbap" ? (track.centerSpeaker ?? 1) : undefined;
      return { name: track.name, gain, pan: 0, ...chosen.direction, centerSpeaker, centerLows: false };
    }
    return typeof pan === "number" ? { name: track.name, gain, pan, centerLows: false } : { ...track, gain };
  });
  return { ...plan, tracks };
}

// All that the user has done to a song: what undo goes through, and what is kept between visits.

import * as z from "zod/mini";
import { GAIN_RANGE } from "../../src/audio/tracks/per-track.js";
import { ALIGNMENTS } from "../../src/audio/tracks/song.js";
import { formatCount } from "../../src/core/format.js";
import { checkedBy, numberIn } from "../../src/core/schema.js";
import { checkPosition } from "../../src/dsp/pan.js";
import { SEED_RANGE } from "../../src/dsp/random.js";
import { INSTRUMENTS } from "../../src/lineup/instruments.js";
import { METHOD_NAMES } from "../../src/mix/methods/list.js";
import { checkPlan } from "../../src/mix/methods/plans.js";
import { FAR_RANGE, LOUDNESS_RANGE, WIDTH_RANGE } from "../../src/mix/plan/settings.js";
import { checkDirection } from "../../src/space/direction.js";
import { formatOf } from "../../src/space/format.js";
import { checkHead } from "../../src/space/head/head.js";
import type { Reading } from "../engine/open.js";
import { type MixSettings, SWITCHES, trackOf, USUAL_SETTINGS } from "./mix-settings.js";

export interface Edits {
  /** Which tracks the song has. The snapshots share it. */
  readonly reading: Reading;
  /** A, and B once it has been made. */
  readonly snapshots: readonly MixSettings[];
  /** The one that is heard and edited. */
  readonly current: number;
}

export const NO_EDITS: Edits = {
  reading: { include: [], exclude: [], mono: [] },
  snapshots: [USUAL_SETTINGS],
  current: 0,
};

/** Whatever an earlier release saved must open whole. Version 2 has the steps of finishing, and the formats. */
const VERSIONS = [1, 2] as const;

const names = z.array(z.string());
const method = z.enum(METHOD_NAMES);
const isOn = z.optional(z.literal(true));

const trackSchema = z.object({
  name: z.string(),
  place: z.union([z.enum(["auto", "center", "free"]), checkedBy(checkPosition)]),
  direction: z.optional(checkedBy(checkDirection)),
  gain: numberIn(GAIN_RANGE),
  muted: z.boolean(),
  instrument: z.optional(z.enum(INSTRUMENTS)),
  far: z.optional(numberIn(FAR_RANGE)),
});

const settingsSchema = z.object({
  format: z.optional(checkedBy((_, format) => formatOf(Object(format)))),
  hrtf: z.optional(checkedBy(checkHead)),
  method,
  width: numberIn(WIDTH_RANGE),
  seed: numberIn(SEED_RANGE),
  autoLevel: z.boolean(),
  alignMics: isOn,
  ride: isOn,
  reverb: isOn,
  limit: isOn,
  unmask: z.union([z.boolean(), z.string()]),
  unmaskDepth: z.optional(z.number()),
  loudness: z.optional(numberIn(LOUDNESS_RANGE)),
  tracks: z.array(trackSchema),
  parts: z.array(names),
  framing: z.optional(z.object({ method, window: z.optional(z.number()), hop: z.optional(z.number()) })),
  loaded: z.optional(checkedBy((_, plan) => checkPlan(plan))),
});

const savedSchema = z.object({
  version: z.literal(VERSIONS),
  reading: z.object({ include: names, exclude: names, mono: names, align: z.optional(z.enum(ALIGNMENTS)) }),
  snapshots: z.array(settingsSchema).check(z.maxLength(2)),
  current: z.number(),
});

/** Edits have the lowest version that holds them, as plans do. */
export function formatEdits(edits: Edits): string {
  const needsVersion2 = (settings: MixSettings): boolean =>
    [...SWITCHES, "format" as const, "hrtf" as const].some((name) => settings[name]) ||
    settings.tracks.some(({ far, direction }) => far !== undefined || direction);
  return JSON.stringify({ version: edits.snapshots.some(needsVersion2) ? 2 : 1, ...edits });
}

export function parseEdits(text: string): Edits {
  const { reading, snapshots, current } = savedSchema.parse(JSON.parse(text));
  if (!(current in snapshots)) throw new Error("The current snapshot is missing.");
  return { reading, snapshots, current };
}

/** Whether anything at all differs from a song that was just opened. A track that was put back as it was does not. */
export function hasEdits(edits: Edits): boolean {
  const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
  const snapshots = edits.snapshots.map((settings) => ({
    ...settings,
    tracks: settings.tracks.filter((track) => differ(track, trackOf(USUAL_SETTINGS, track.name))),
  }));
  return differ({ ...edits, snapshots }, NO_EDITS);
}

/** The edits that are worth telling the user of, such as `2 positions` and `auto-level`. */
export function describeEdits({ reading, snapshots, current }: Edits): string[] {
  const { tracks, parts, loaded, autoLevel, alignMics, ride, unmask, reverb, limit, loudness, width, method } =
    snapshots[current];
  const { format, hrtf } = snapshots[current];
  const counted = (list: readonly unknown[], noun: string, rest = "") =>
    list.length > 0 && formatCount(list.length, noun) + rest;
  const [placed, faded] = [tracks.filter(({ place }) => place !== "auto"), tracks.filter(({ gain }) => gain !== 0)];
  const [muted, named] = [tracks.filter(({ muted }) => muted), tracks.filter(({ instrument }) => instrument)];
  return [
    loaded !== undefined && "a plan from a file",
    format !== undefined && (format.format === "binaural" ? "a mix for headphones" : "a surround mix"),
    hrtf !== undefined && "your own head",
    counted(placed, "position"),
    counted(faded, "fader"),
    counted(muted, "mute"),
    counted(named, "instrument"),
    counted(parts, "part"),
    counted(reading.exclude, "track", " left out"),
    counted(reading.include, "track", " brought back"),
    counted(reading.mono, "track", " taken as mono"),
    reading.align === "timestamps" && "the tracks lined up",
    method !== USUAL_SETTINGS.method && "the method",
    width !== USUAL_SETTINGS.width && "the width",
    autoLevel && "auto-level",
    alignMics === true && "aligned microphones",
    ride === true && "the ride",
    unmask !== false && "room for the lead",
    reverb === true && "reverb",
    limit === true && "the limiter",
    loudness !== undefined && "the loudness target",
    snapshots.length > 1 && "snapshots A and B",
  ].filter((phrase) => phrase !== false);
}

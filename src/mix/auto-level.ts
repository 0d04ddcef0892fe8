// A rough balance for raw multitracks: each instrument as loud against the lead vocal as engineers make it.
import { GAIN_RANGE } from "../audio/tracks/per-track.js";
import type { Song } from "../audio/tracks/song.js";
import { formatDecibels, round } from "../core/format.js";
import type { TaskOptions } from "../core/task.js";
import type { Decibels } from "../core/units.js";
import { clamp, decibelsToPower, powerToDecibels, sum } from "../dsp/math.js";
import type { LineupOptions } from "../lineup/corrections.js";
import type { Instrument } from "../lineup/instruments.js";
import { connect } from "../lineup/parts.js";
import { measureLoudness } from "../meter/loudness.js";
import type { Analysis } from "./analyze/analyze.js";
import { lineupOf } from "./analyze/lineup.js";
import { type MixOptions, planMix } from "./methods/plan-mix.js";
import { renderBuses } from "./render/render.js";
import { setUpPanning } from "./search/setup.js";

/** What `autoLevel` finds for one track. */
export interface TrackLevel {
  readonly name: string;
  /** In LUFS before the gain, together with any other microphones on its source; null for silence. */
  readonly loudness: Decibels | null;
  readonly gain: Decibels;
  /** `equal` is any track but the `lead` that is leveled. A `quiet` one is left as it is. */
  readonly role: "equal" | "lead" | "quiet";
  /** Where it is put against the lead vocal, in LU; null for a quiet one. */
  readonly level: Decibels | null;
}

/**
 * Loudness against the lead vocal, in LU: medians of 90 mixes by engineers (Clemens, MixologyDB). The data has no
 * rooms, whole kits or synths of their own, so those follow from the overheads, the drums' sum and the keys.
 */
// biome-ignore format: a line is a family
const LEVELS: Partial<Record<Instrument, Decibels>> = {
  kick: -10, snare: -8, tom: -14.5, "hi-hat": -15, cymbal: -17.5, overheads: -8.5, room: -13, drums: -4, percussion: -16,
  bass: -5, guitar: 0, keys: -7, synth: -7,
  "lead-vocal": 0, "backing-vocal": -5,
};
const OTHER_LEVEL: Decibels = -6;
/** The level of these is that of all of them together: six guitars are not louder than two. */
const SHARED: readonly (Instrument | null)[] = [
  "kick",
  "snare",
  "overheads",
  "room",
  "drums",
  "bass",
  "guitar",
  "keys",
  "synth",
];

/** Hiss and bleed: a source this far under the loudest, or one under `level` that is still well under it. */
const NEAR_SILENT = { distance: 40, level: -60, distanceAtLevel: 25 };

/**
 * The gains that put each source, while it plays, at its instrument's usual level against the lead vocal. Several
 * microphones on one source count as one, and keep their blend. The song as a whole stays about as loud as it was.
 */
export async function autoLevel(
  song: Song,
  analysis: Analysis,
  options: LineupOptions & TaskOptions = {},
): Promise<TrackLevel[]> {
  const { tracks, sources: microphones, pairs } = lineupOf(analysis, options);
  const stereoPairs = pairs.filter(({ kind, tracks: [a, b] }) => kind === "sides" && tracks[a].part === tracks[b].part);
  const links = [...microphones, ...stereoPairs.map((pair) => pair.tracks)];
  const sources = connect(tracks.length, (a, b) => links.some((link) => link.includes(a) && link.includes(b)));
  const loudness = await measureSources(song, analysis, sources, options);
  const loudest = Math.max(...loudness.filter((level) => level !== null));
  const playing = sources.flatMap((members, source) => {
    const level = loudness[source];
    const instrument = members.map((track) => tracks[track].instrument).find(Boolean) ?? null;
    return level === null || isNearSilent(level, loudest) ? [] : [{ source, level, instrument }];
  });
  const leveled = playing.map(({ instrument, ...one }) => {
    const count = SHARED.includes(instrument) ? playing.filter((other) => other.instrument === instrument).length : 1;
    return {
      ...one,
      instrument,
      lift: (instrument ? (LEVELS[instrument] ?? OTHER_LEVEL) : OTHER_LEVEL) - powerToDecibels(count),
    };
  });
  const together = (levels: Decibels[]): Decibels => powerToDecibels(sum(levels.map(decibelsToPower)));
  const target = together(leveled.map((one) => one.level)) - together(leveled.map((one) => one.lift));

  return song.tracks.map(({ name }, track) => {
    const source = sources.findIndex((members) => members.includes(track));
    const found = leveled.find((one) => one.source === source);
    if (!found) return { name, loudness: loudness[source], gain: 0, role: "quiet", level: null };
    const { level, lift, instrument } = found;
    const role = instrument === "lead-vocal" ? "lead" : "equal";
    return { name, loudness: level, gain: round(target + lift - level, 1), role, level: round(lift, 1) };
  });
}

/** The same options for `planMix`, with each of `levels` added to the gain that they give its track. */
export function withLevels(analysis: Analysis, levels: readonly TrackLevel[], options: MixOptions = {}): MixOptions {
  const gains = setUpPanning(analysis, options).tracks.map(({ gain }, track) => {
    const total = round(gain + levels[track].gain, 6);
    return [levels[track].name, clamp(total, GAIN_RANGE.min, GAIN_RANGE.max)] as const;
  });
  return { ...options, gain: new Map(gains), baseGains: levels.map((level) => level.gain) };
}

/** What `autoLevel` did with a track, in a few words. */
export function describeLevel({ role, loudness, level }: TrackLevel): string {
  if (role === "quiet") return `${loudness === null ? "no loudness to measure" : "nearly silent"}, left as it is`;
  return role === "lead"
    ? "the lead"
    : level === 0
      ? "as loud as the lead"
      : `${formatDecibels(-(level ?? 0), "LU")} under the lead`;
}

function isNearSilent(level: Decibels, loudest: Decibels): boolean {
  return loudest - level > (level < NEAR_SILENT.level ? NEAR_SILENT.distanceAtLevel : NEAR_SILENT.distance);
}

async function measureSources(
  song: Song,
  analysis: Analysis,
  sources: readonly (readonly number[])[],
  { signal, onProgress }: TaskOptions,
): Promise<(Decibels | null)[]> {
  const plain = planMix(analysis, { method: "none" });
  const levels: (Decibels | null)[] = [];
  for (const [index, tracks] of sources.entries()) {
    const audio =
      tracks.length === 1 ? song.tracks[tracks[0]].audio : renderBuses(song, { plan: plain, buses: [tracks] });
    const { integrated } = await measureLoudness(audio, {
      signal,
      onProgress: ({ fraction }) => onProgress?.({ stage: "leveling", fraction: (index + fraction) / sources.length }),
    });
    levels.push(integrated);
  }
  return levels;
}

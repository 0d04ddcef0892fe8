// A rough balance for raw multitracks: each instrument as loud against the lead vocal as engineers make it.
import { GAIN_RANGE } from "../../audio/tracks/per-track.js";
import type { Song } from "../../audio/tracks/song.js";
import { formatDecibels, round } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import { clamp, decibelsToPower, powerToDecibels, sum } from "../../dsp/math.js";
import type { LineupOptions } from "../../lineup/corrections.js";
import type { Instrument } from "../../lineup/instruments.js";
import type { Lineup } from "../../lineup/lineup.js";
import { leadingTracks } from "../../lineup/tune.js";
import type { Analysis } from "../analyze/analyze.js";
import { lineupOf } from "../analyze/lineup.js";
import type { MixOptions } from "../methods/plan-mix.js";
import { setUpPanning } from "../search/setup.js";
import { leadAndBand, usualLevelOf } from "./lead.js";
import { type Survey, surveyTracks } from "./survey.js";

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
/** Main microphones are the picture, and the spots only add to it. */
const MAINS_LEVEL: Decibels = 4;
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

/** Engineers put the lead about level with all the rest together (De Man and others 2014). */
const LEAD_OVER_BAND: Decibels = 0;
/** How far the lead may move from the table's level for that. A voice over one quiet instrument stays above it. */
const LEAD_SHIFT = { min: -5, max: 12 };

/**
 * The gains that put each source, while it plays, at its instrument's usual level, and the lead level with the whole
 * band. Several microphones on one source count as one, and keep their blend. The song stays about as loud as it was.
 */
export async function autoLevel(
  song: Song,
  analysis: Analysis,
  options: LineupOptions & TaskOptions = {},
): Promise<TrackLevel[]> {
  const survey = await surveyTracks(song, analysis, { ...options, alignMics: false, measuresSources: true });
  return levelsFor(survey, lineupOf(analysis, options));
}

/** As `autoLevel`, for a song that has been surveyed. */
export function levelsFor({ sources }: Survey, lineup: Lineup): TrackLevel[] {
  const leading = leadingTracks(lineup);
  const loudest = Math.max(...sources.flatMap(({ loudness }) => loudness ?? []));
  const playing = sources.flatMap((source) => {
    const { tracks, loudness } = source;
    const kinds = tracks.flatMap((track) => lineup.tracks[track].instrument ?? []);
    const instrument = kinds.find((kind) => kind !== "effects") ?? kinds.at(0) ?? null;
    const leads = leading.includes(tracks[0]);
    const isLead = instrument === "lead-vocal" || (leads && lineup.lead.length === 0);
    return loudness === null || isNearSilent(loudness, loudest)
      ? []
      : [{ ...source, loudness, instrument, leads, isLead }];
  });
  const usual = playing.map(({ tracks, instrument, isLead }) => {
    if (lineup.ensemble.mains.some((main) => tracks.includes(main.track))) return MAINS_LEVEL;
    const alike = playing.filter((other) => other.instrument === instrument && !other.isLead);
    const level = (instrument && LEVELS[instrument]) ?? OTHER_LEVEL;
    return isLead ? 0 : level - powerToDecibels(SHARED.includes(instrument) ? alike.length : 1);
  });
  const sourceOf = lineup.tracks.map((_, track) => playing.findIndex((source) => source.tracks.includes(track)));
  const gains = sourceOf.map((source) => (source < 0 ? 0 : usual[source] - playing[source].loudness));
  const overBand = usualLevelOf(leadAndBand(playing, gains)) ?? LEAD_OVER_BAND;
  const shift = clamp(LEAD_OVER_BAND - overBand, LEAD_SHIFT.min, LEAD_SHIFT.max);
  const levels = usual.map((level, source) => (playing[source].leads ? level : level - shift));

  const together = (all: Decibels[]): Decibels => powerToDecibels(sum(all.map(decibelsToPower)));
  const target = together(playing.map((source) => source.loudness)) - together(levels);
  return lineup.tracks.map(({ name }, track) => {
    const loudness = sources.find((source) => source.tracks.includes(track))?.loudness ?? null;
    const [source, level] = [playing[sourceOf[track]], levels[sourceOf[track]]];
    if (!source) return { name, loudness, gain: 0, role: "quiet", level: null };
    const gain = round(target + level - source.loudness, 1);
    return { name, loudness, gain, role: source.isLead ? "lead" : "equal", level: round(level, 1) };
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
  if (role === "lead") return "the lead";
  if (!level) return "as loud as the lead";
  return `${formatDecibels(Math.abs(level), "LU")} ${level < 0 ? "under" : "over"} the lead`;
}

function isNearSilent(level: Decibels, loudest: Decibels): boolean {
  return loudest - level > (level < NEAR_SILENT.level ? NEAR_SILENT.distanceAtLevel : NEAR_SILENT.distance);
}

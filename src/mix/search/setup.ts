// Works out from the user's options which tracks a method may move, how far, and which move together.
import { gainsByTrack, type PerTrack, valuesByTrack } from "../../audio/tracks/per-track.js";
import { namedTracks, type TrackName } from "../../audio/tracks/track-names.js";
import { checkNumber } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Decibels, Position } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { checkPosition } from "../../dsp/pan.js";
import { SEED_RANGE } from "../../dsp/random.js";
import { checkCorrections, type LineupOptions } from "../../lineup/corrections.js";
import { seatedIn } from "../../lineup/ensemble/ensemble.js";
import { type Instrument, instrumentInWords, isAmbient } from "../../lineup/instruments.js";
import type { Lineup } from "../../lineup/lineup.js";
import { type ArcName, positionOf } from "../../space/arcs.js";
import { checkDirection, isDirection } from "../../space/direction.js";
import { type Format, type FormatOptions, formatOf } from "../../space/format.js";
import type { Direction } from "../../space/vectors.js";
import type { Analysis } from "../analyze/analyze.js";
import { lineupOf } from "../analyze/lineup.js";
import { commonRange, type PanRange } from "../plan/plan.js";
import { DEFAULT_SEED, DEFAULT_WIDTH, WIDTH_RANGE } from "../plan/settings.js";
import { followersOf, holdInEnsemble, isHeardAlone } from "./ensemble-holds.js";
import { panRangeOf } from "./pan-range.js";

/** Tracks are named in any letter case, or by a glob such as `gtr*`. */
export interface PanOptions extends LineupOptions, FormatOptions {
  /** The farthest position allowed, from 0 to 1; 0.8 by default. */
  readonly width?: number;
  /** Tracks to hold in the center. */
  readonly center?: readonly string[];
  /** Tracks that may move although they would be held. */
  readonly free?: readonly string[];
  /** Whether kick, snare, bass and lead vocal are found and held in the center; true by default. */
  readonly autoCenter?: boolean;
  /**
   * Tracks to pin as a pan pot would, from -1 to 1 or as `L35`, `C`, `R35`. The others adapt. Beyond stereo a pin may
   * also be a direction, or its text such as `L110deg`.
   */
  readonly pan?: PerTrack<Position | string | Direction>;
  readonly gain?: PerTrack<Decibels>;
  /** @internal The part of each track's gain that is not the user's, and so counts when sides are chosen. */
  readonly baseGains?: readonly Decibels[];
  /** The same analysis, options and seed give the same plan. */
  readonly seed?: number;
}

export interface TrackSetup {
  readonly gain: Decibels;
  /** Where the track stays, if it is not the method's to place. */
  readonly fixed?: Position;
  /** Set where it was pinned in degrees. `fixed` is then as far to the side. */
  readonly direction?: Direction;
  readonly reason?: string;
  /** Whether the user has freed it from every rule. */
  readonly isFree?: boolean;
  /** Whether it is held as a main microphone, which is no pin although it may be off center. */
  readonly isMain?: boolean;
}

/** Tracks that move as one. Most often that is a single track. */
export interface PanGroup {
  readonly tracks: readonly number[];
  readonly range: PanRange;
}

export interface PanSetup {
  readonly analysis: Analysis;
  readonly lineup: Lineup;
  /** What all this was worked out from. */
  readonly options: PanOptions;
  readonly width: number;
  readonly seed: number;
  readonly tracks: readonly TrackSetup[];
  /** What the method is to place: every track that is not fixed is in one of these. */
  readonly groups: readonly PanGroup[];
  /** Undefined for stereo. */
  readonly format?: Format;
  /** For each track, the arc that its position lies on. Without this all are in front. */
  readonly arcs?: readonly ArcName[];
}

/** Engineers center these nearly always. */
const CENTERED: readonly (Instrument | null)[] = ["kick", "snare", "bass", "lead-vocal"];

type Hold = Omit<TrackSetup, "gain">;

/** A stereo track with less than this share of the field open to it is reported as too wide. A hard-panned one has half. */
const NARROW_RANGE = 1 / 3;
export const PINNED = "pinned";
export const CENTERED_AS_ASKED = "centered as asked";
const TOO_WIDE = "too wide to turn far";

/** `staged` is for the methods that keep the rules of the stage. The published ones hold only what is centered. */
export function setUpPanning(analysis: Analysis, options: PanOptions, staged = false): PanSetup {
  const names = analysis.tracks;
  const lineup = lineupOf(analysis, options);
  const { format, width, seed, centered, freed, pins, gains } = checkPanOptions(names, options);

  const asked = (track: number): Hold | undefined => {
    if (pins.has(track)) return { ...pins.get(track), reason: PINNED };
    return centered.has(track) && !freed.has(track) ? { fixed: 0, reason: CENTERED_AS_ASKED } : undefined;
  };
  const isLeftAlone = (track: number): boolean => !asked(track) && !freed.has(track);
  const followers = new Map(staged ? followersOf(analysis, lineup).filter(([track]) => isLeftAlone(track)) : []);
  const found = (track: number): Hold | undefined => {
    if (sum(analysis.tracks[track].mean.energy) === 0) return { fixed: 0, reason: "silent" };
    if (followers.has(track)) return undefined;
    const held = staged ? holdInEnsemble(lineup, track, width) : undefined;
    if (held || options.autoCenter === false) return held;
    const source = lineup.sources.find((members) => members.includes(track)) ?? [];
    if (staged && seatedIn(lineup.ensemble).includes(source[0])) return undefined;
    const isAlone = (): boolean => staged && isHeardAlone(analysis, lineup, source);
    const reason = reasonToHold(lineup, track, staged) ?? (isAlone() ? "heard alone" : undefined);
    return reason === undefined ? undefined : { fixed: 0, reason };
  };

  const holds: Hold[] = [];
  const groups: PanGroup[] = [];
  for (const microphones of lineup.sources.filter((source) => !followers.has(source[0]))) {
    const returns = [...followers].flatMap(([track, feeder]) => (microphones.includes(feeder) ? [track] : []));
    const source = [...microphones, ...returns];
    // What the user asks of one microphone on a source goes for the others too, unless the user has set those too.
    const holdOf = source.some((track) => asked(track) || freed.has(track)) ? asked : found;
    const leader = source.find(holdOf);
    const moving = source.filter((track) => !holdOf(track) && (leader === undefined || freed.has(track)));
    for (const track of source) {
      const partner = moving.includes(track) ? moving.find((other) => other !== track) : leader;
      const tie = returns.includes(track) ? "the return of" : "one source with";
      const isTied = partner !== undefined && !returns.includes(partner);
      holds[track] =
        holdOf(track) ?? (isTied ? { ...placeIn(holdOf(partner)), reason: `${tie} ${names[partner].name}` } : {});
    }
    if (moving.length === 0) continue;
    const range = commonRange(moving.map((track) => panRangeOf(analysis.tracks[track], width)));
    groups.push({ tracks: moving, range });
    if (moving.length === 1 && range[1] - range[0] < NARROW_RANGE * 2 * width) holds[moving[0]] = { reason: TOO_WIDE };
  }
  const tracks = holds.map((hold, track) => ({ gain: gains[track], ...hold, isFree: freed.has(track) }));
  return { analysis, lineup, options, width, seed, tracks, groups, format };
}

function placeIn({ fixed, direction }: Hold = {}): Hold {
  return { fixed, ...(direction && { direction }) };
}

function reasonToHold({ tracks, pairs, lead, stacks }: Lineup, track: number, staged: boolean): string | undefined {
  const { instrument, by, mayBe } = tracks[track];
  if (pairs.some((pair) => pair.kind === "sides" && pair.tracks.includes(track))) return undefined;
  if (mayBe) return `held, since it may be the ${instrumentInWords(mayBe)}`;
  if (instrument === null) return undefined;
  const known = `${instrumentInWords(instrument)}, ${by === "user" ? "as told" : `by its ${by}`}`;
  if (CENTERED.includes(instrument)) return known;
  if (!staged) return undefined;
  if (isAmbient(instrument)) return `${known}; left as recorded`;
  const isLoneDouble = lead.includes(track) && !stacks.some((stack) => tracks[stack[0]].instrument === "vocal-double");
  return isLoneDouble ? "a single double, behind the lead" : undefined;
}

/** The options by track, with their defaults. It needs no analysis, so a wrong option can be refused before that. */
export function checkPanOptions(tracks: readonly TrackName[], options: PanOptions) {
  checkCorrections(tracks, options);
  const format = formatOf(options);
  return {
    format,
    width: checkNumber("width", options.width ?? DEFAULT_WIDTH, WIDTH_RANGE),
    seed: checkNumber("seed", options.seed ?? DEFAULT_SEED, SEED_RANGE),
    centered: namedTracks(tracks, "center", options.center),
    freed: namedTracks(tracks, "free", options.free),
    pins: valuesByTrack(tracks, "pan", options.pan, (name, value) => checkPin(name, value, format)),
    gains: gainsByTrack(tracks, options.gain),
  };
}

function checkPin(name: string, value: unknown, format?: Format): Hold {
  if (!isDirection(value)) return { fixed: checkPosition(name, value) };
  if (!format)
    throw new PanweaveError("invalid-option", `${name} is in degrees, which need a format other than stereo.`);
  const direction = checkDirection(name, value);
  return { fixed: positionOf(format, direction), direction };
}

/** A head gives the lows to both ears about equally by itself, and their delay is what unmasks them. */
export function centersLows({ format }: PanSetup): boolean {
  return format?.format !== "binaural";
}

export function gainsOf({ tracks }: PanSetup): Decibels[] {
  return tracks.map((track) => track.gain);
}

/** Whether the user has put any track off center. */
export function hasPins({ tracks }: PanSetup): boolean {
  return tracks.some(({ fixed, isMain }) => fixed && !isMain);
}

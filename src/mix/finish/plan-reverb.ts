// Decides how far back each part stands, and how much of it the room gets.

import { distinctNames } from "../../audio/tracks/file-names.js";
import { GAIN_RANGE, valuesByTrack } from "../../audio/tracks/per-track.js";
import { checkNumber } from "../../core/checks.js";
import { round } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import { clamp, decibelsToPower, dot, lerp, powerToDecibels, sum } from "../../dsp/math.js";
import type { Instrument } from "../../lineup/instruments.js";
import type { Lineup } from "../../lineup/lineup.js";
import { leadingTracks } from "../../lineup/tune.js";
import { kWeightAt } from "../../meter/k-weighting.js";
import { positionOf } from "../../space/arcs.js";
import { type FormatOptions, formatOf } from "../../space/format.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import { positionsAt, type TrackPlan } from "../plan/plan.js";
import { DEFAULT_REVERB, FAR_RANGE } from "../plan/settings.js";
import { roomPowerAt } from "../steps/reverb/response.js";
import { type ReverbPlan, USUAL_DECAY } from "../steps/reverb/reverb.js";
import type { FinishOptions } from "./options.js";
import type { Survey } from "./survey.js";
import { wetnessOf } from "./wetness.js";

/**
 * How far back each instrument usually stands, and its send in dB apart from that. The sends follow how often 90 mixes
 * by engineers have reverb on it (Clemens, MixologyDB), and are lower for what would boom or has a room of its own.
 */
// biome-ignore format: a line is a family
const USUAL: Partial<Record<Instrument, readonly [far: number, send: Decibels]>> = {
  kick: [0.8, -18], snare: [0.8, -3], tom: [0.8, -3], "hi-hat": [0.8, -10], cymbal: [0.8, -10], overheads: [0.8, -10],
  room: [0.8, -Infinity], drums: [0.8, -8], percussion: [0.8, -3],
  bass: [0.5, -18], guitar: [0.4, -4], keys: [0.5, -3], synth: [0.5, -4], strings: [0.6, 0], brass: [0.6, -1], woodwind: [0.6, 0],
  "vocal-double": [0.3, 0], "backing-vocal": [0.6, -1],
  effects: [0.5, -Infinity], band: [0.5, -8],
};
const [LEAD, SPEAKER, OTHER] = [
  [0.1, 0],
  [0, -15],
  [0.5, -4],
] as const;
/** What distance adds to a send, from the front of the stage to its back. */
const [NEAREST, FARTHEST]: Decibels[] = [-4, 8];
/** What a track loses of its send if it is clearly wet already. */
const WHEN_WET: Decibels = -8;
/** A song of only kick and bass is not drenched in order to reach the default level. */
const MOST_GAIN: Decibels = 6;

const K_WEIGHTS = BAND_CENTERS.map(kWeightAt);
const IN_ROOM = BAND_CENTERS.map((center) => kWeightAt(center) * roomPowerAt(center));

/** Where each track stands if nobody says otherwise, from 0 at the front to 1 at the back. A part stands together. */
export function usualDistances(lineup: Lineup): number[] {
  const own = usualsOf(lineup).map(([far]) => far);
  return own.map((_, track) => Math.min(...partOf(lineup, track).map((member) => own[member])));
}

/** `entries` are the plan's tracks, in the song's order. */
export function planReverb(
  survey: Survey,
  lineup: Lineup,
  entries: readonly TrackPlan[],
  options: FinishOptions & FormatOptions,
): ReverbPlan {
  const { tracks } = survey.analysis;
  const usual = usualDistances(lineup);
  const distances = withAsked(usual, lineup, survey, options);
  const trims = usualsOf(lineup).map(([, send]) => send);
  const sendsAt = (far: readonly number[]): Decibels[] =>
    trims.map((trim, track) => trim + lerp(NEAREST, FARTHEST, far[track]));
  const sends = sendsAt(distances).map((send, track) => send + WHEN_WET * wetnessOf(survey, track));

  const powerOf = (weights: readonly number[], gains: readonly Decibels[]): number =>
    sum(
      tracks.map(({ mean }, track) => dot(mean.energy, weights) * decibelsToPower(entries[track].gain + gains[track])),
    );
  const dry = powerOf(
    K_WEIGHTS,
    sends.map(() => 0),
  );
  const levelOf = (gains: readonly Decibels[]): Decibels => powerToDecibels(powerOf(IN_ROOM, gains) / dry);
  // A level that is asked for is met. The default is that of dry tracks in their usual places, and wet ones get less.
  const wanted =
    typeof options.reverb === "number" ? options.reverb - levelOf(sends) : DEFAULT_REVERB - levelOf(sendsAt(usual));
  const gain = clamp(wanted || 0, GAIN_RANGE.min, typeof options.reverb === "number" ? GAIN_RANGE.max : MOST_GAIN);
  const level = levelOf(sends) + gain;
  return {
    name: distinctNames([...entries.map(({ name }) => name), "Reverb"])[entries.length],
    decay: USUAL_DECAY,
    gain: round(gain, 1),
    ...(Number.isFinite(level) && { level: round(level, 1) }),
    sends: entries.flatMap((entry, track) => {
      if (!Number.isFinite(sends[track])) return [];
      const { energy } = tracks[track].mean;
      const { azimuth, elevation = 0 } = entry;
      const format = formatOf(options);
      const pan =
        format && azimuth !== undefined
          ? positionOf(format, { azimuth, elevation })
          : entry.pan === "auto"
            ? 0
            : dot(positionsAt(entry, BAND_CENTERS), energy) / sum(energy) || 0;
      return [{ name: entry.name, gain: round(sends[track], 1), pan: round(pan, 2), far: distances[track] }];
    }),
  };
}

function usualsOf(lineup: Lineup): (readonly [far: number, send: Decibels])[] {
  const leading = leadingTracks(lineup);
  return lineup.tracks.map(({ instrument }, track) => {
    if (lineup.ensemble.speakers.includes(track)) return SPEAKER;
    const usual = (instrument && USUAL[instrument]) ?? OTHER;
    return leading.includes(track) && instrument !== "effects" && instrument !== "vocal-double" ? LEAD : usual;
  });
}

function partOf({ parts }: Lineup, track: number): readonly number[] {
  return parts.find((part) => part.tracks.includes(track))?.tracks ?? [track];
}

/** `far` may name a part or any of its tracks, and moves the whole part. */
function withAsked(usual: readonly number[], lineup: Lineup, { analysis }: Survey, { far }: FinishOptions): number[] {
  const groups = lineup.parts.filter(({ name }) => !analysis.tracks.some((track) => track.name === name));
  const asked = valuesByTrack([...analysis.tracks, ...groups], "far", far, (name, value) =>
    checkNumber(name, value, FAR_RANGE),
  );
  const distances = [...usual];
  for (const [index, distance] of asked) {
    const members = index < usual.length ? partOf(lineup, index) : groups[index - usual.length].tracks;
    for (const track of members) distances[track] = distance;
  }
  return distances;
}

// The stage of an ensemble that is not a rock band: who is held where, and the zones of the others.
import type { Position } from "../../core/units.js";
import { clamp, decibelsToPower, quantile, sum } from "../../dsp/math.js";
import { seatedIn } from "../../lineup/ensemble.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../analyze/analyze.js";
import { levelsOf } from "../analyze/features.js";
import { DEFAULT_WIDTH } from "../plan/settings.js";
import { GAP, type Zone, type Zones } from "./zone.js";

/** How far a spot may stand from where the main microphones hear it. */
const SPOT_PLAY: Position = 0.03;
/** The two microphones of a stereo spot stand this far to either side of their player. */
const SPOT_WIDTH: Position = 0.2;
/** The outer players of a row stand this far out, and neighbors no further apart than `WIDEST_STEP`. */
const ROW_REACH: Position = 0.65;
const WIDEST_STEP: Position = 0.9;
const SEAT_PLAY: Position = 0.1;
/** One voice at 0.2 makes its passage lean by 2.8 dB, and the rule allows 3. */
const TALK_REACH: Position = 0.19;
/** To keep the mix even, a row may be drawn in to this share of its width. */
const NARROWEST_ROW = 0.55;
/** The others are silent while they are this far under their loud passages. */
const SILENT = decibelsToPower(-20);
/** A track is heard alone if this share of its energy falls in their silence. */
const ALONE = 0.75;

export function ensembleZones({ ensemble, pairs, tracks }: Lineup, width: Position): Zones {
  const zones: Zones = new Map();
  for (const track of ensemble.soloists) {
    zones.set(track, { span: [0, DEFAULT_WIDTH], axis: track, facing: 0 });
  }
  for (const row of ensemble.rows) {
    const reason = tracks[row[0]].instrument === "backing-vocal" ? "in the choir" : "in its section";
    const reach = Math.min(ROW_REACH, (WIDEST_STEP * (row.length - 1)) / 2);
    setRow(zones, row, reach, SEAT_PLAY, `${reason}, from high to low`);
  }
  if (ensemble.isTalk && ensemble.speakers.length > 1)
    setRow(zones, ensemble.speakers, TALK_REACH, 0, "one of several who talk");
  // The main microphones' picture is as wide as it was recorded, and so a zone is not scaled with the mix's width.
  const unscaled = 1 / Math.min(1, width / DEFAULT_WIDTH || 1);
  const heardAt = (track: number) => ensemble.spots.find((spot) => spot.track === track)?.position;
  const scale = ensemble.mains.some(({ side, isExtra }) => side !== 0 && !isExtra) ? width : 1;
  for (const { track, position } of ensemble.spots) {
    const pair = pairs.find(({ kind, tracks }) => kind === "sides" && tracks.includes(track))?.tracks;
    const middle = pair ? sum(pair.map((one) => heardAt(one) ?? position)) / 2 : position;
    const at = scale * middle + (pair ? (2 * pair.indexOf(track) - 1) * SPOT_WIDTH : 0);
    const [left, right] = [at - SPOT_PLAY, at + SPOT_PLAY].map((edge) => unscaled * clamp(edge, -width, width));
    const reason = "where the main microphones hear it";
    zones.set(track, {
      span: [left, right],
      axis: track,
      facing: 1,
      isFlat: true,
      heardAt: clamp(at, -width, width),
      reason,
    });
  }
  return zones;
}

/** From left to right, as the audience sees it. */
function setRow(zones: Zones, row: readonly number[], reach: Position, mostPlay: Position, reason: string): void {
  const step = (2 * reach) / (row.length - 1);
  const play = clamp((step - 2 * GAP) / 2, 0, mostPlay);
  const shared: Zone = { axis: row[0], facing: 1, isFlat: true, narrowest: NARROWEST_ROW, reason };
  for (const [rank, track] of row.entries()) {
    const middle = rank * step - reach;
    zones.set(track, { ...shared, span: [middle - play, middle + play] });
  }
}

/** Where the ensemble holds a track, and why. */
export function holdInEnsemble({ ensemble, pairs }: Lineup, track: number, width: Position) {
  const main = ensemble.mains.find((main) => main.track === track);
  if (main) {
    const which = ["the left main microphone", "a main microphone; left as recorded", "the right main microphone"];
    return { fixed: main.side * width + 0, reason: which[main.side + 1], isMain: true };
  }
  if (ensemble.speakers.includes(track) && !(ensemble.isTalk && ensemble.speakers.length > 1))
    return { fixed: 0, reason: "someone who talks" };
  const isSide = pairs.some((pair) => pair.kind === "sides" && pair.tracks.includes(track));
  const isReturn = ensemble.returns.some((one) => one.track === track) && !isSide;
  return isReturn ? { fixed: 0, reason: "an effect's return; left as recorded" } : undefined;
}

/** Whether a source with no partner sounds mostly while all else is silent. Off center, it would be all that leans. */
export function isHeardAlone({ tracks }: Analysis, lineup: Lineup, source: readonly number[]): boolean {
  const { pairs, stacks, toms, ensemble } = lineup;
  const partnered = [...pairs.flatMap((pair) => pair.tracks), ...stacks.flat(), ...toms, ...seatedIn(ensemble)];
  if (source.some((track) => partnered.includes(track))) return false;
  const own = levelsOf(tracks[source[0]].slices.energy);
  const rest = new Float64Array(own.length);
  for (const [track, { slices }] of tracks.entries()) {
    if (!source.includes(track)) for (const [slice, level] of levelsOf(slices.energy).entries()) rest[slice] += level;
  }
  const silence = SILENT * quantile(rest, 0.95);
  return sum(own.filter((_, slice) => rest[slice] < silence)) > ALONE * sum(own);
}

// Where the players of an ensemble stand that is not a rock band.
import type { Position } from "../../core/units.js";
import { clamp, sum } from "../../dsp/math.js";
import type { Lineup } from "../../lineup/lineup.js";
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

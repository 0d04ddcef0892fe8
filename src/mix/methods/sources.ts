// What the published methods share in reading a brief.
import type { Position } from "../../core/units.js";
import { decibelsToPower, sum } from "../../dsp/math.js";
import { rowsOf } from "../../dsp/rows.js";
import { BANDS } from "../analysis/bands.js";
import type { TrackFeatures } from "../analysis/features.js";
import type { Brief } from "../brief.js";
import type { Room } from "../room.js";

/** A source does not sound while it is this far below its loudest moment. */
const GATE = decibelsToPower(-40);

/** The position that lies `share` of the way to the left edge of `room`, if negative, or else to its right edge. */
export function positionIn(room: Room, share: number): Position {
  return share * (share < 0 ? -room[0] : room[1]);
}

/** Some of the powers of several tracks, after their gains, summed. */
export function sumPowers(
  brief: Brief,
  tracks: readonly number[],
  part: (track: TrackFeatures) => Float32Array,
): Float64Array {
  const total = new Float64Array(part(brief.analysis.tracks[0]).length);
  for (const track of tracks) {
    const powers = part(brief.analysis.tracks[track]);
    const gain = decibelsToPower(brief.tracks[track].gain);
    for (let index = 0; index < total.length; index++) total[index] += gain * powers[index];
  }
  return total;
}

/** At each of the analysis's moments: several tracks' power in each band, and whether they sound. */
export function momentsOf(brief: Brief, tracks: readonly number[]): { moments: Float64Array[]; sounding: boolean[] } {
  const moments = rowsOf(
    sumPowers(brief, tracks, (track) => track.moments.energy),
    BANDS,
  );
  const totals = moments.map(sum);
  const gate = GATE * Math.max(...totals);
  return { moments, sounding: totals.map((total) => total > gate) };
}

export function gainsOf({ tracks }: Brief): number[] {
  return tracks.map((track) => track.gain);
}

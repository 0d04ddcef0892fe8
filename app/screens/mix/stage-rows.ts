// The rows of the stage's picture. They keep the players from covering each other, and do not affect the sound.
import type { Position } from "../../../src/core/units.js";
import { type Instrument, isInKit } from "../../../src/lineup/instruments.js";

interface StagePlayer {
  readonly instrument: Instrument | null;
  /** The leftmost and the rightmost of its tracks. */
  readonly extent: readonly [Position, Position];
}

/** From the back of the stage. */
function depthOf(instrument: Instrument | null): number {
  if (isInKit(instrument) || instrument === "percussion" || instrument === "effects") return 0;
  if (instrument === "lead-vocal") return 4;
  if (instrument === "backing-vocal" || instrument === "vocal-double") return 3;
  return instrument === "guitar" ? 2 : 1;
}

/** Each one's row, from 0 at the back, with no row empty. `room` is the distance that two in one row must keep. */
export function rowsOf(players: readonly StagePlayer[], room: number): number[] {
  const order = [...players.entries()].sort(([, a], [, b]) => depthOf(a.instrument) - depthOf(b.instrument));
  const rows: number[] = [];
  for (const [index, { instrument, extent }] of order) {
    const isNear = (other: number): boolean =>
      players[other].extent[0] < extent[1] + room && extent[0] < players[other].extent[1] + room;
    const taken = rows.filter((_, other) => isNear(other));
    rows[index] = instrument === "lead-vocal" ? Math.max(4, ...rows.filter(Number.isFinite)) : depthOf(instrument);
    while (taken.includes(rows[index])) rows[index]++;
  }
  const used = [...new Set(rows)].sort((a, b) => a - b);
  return rows.map((row) => used.indexOf(row));
}

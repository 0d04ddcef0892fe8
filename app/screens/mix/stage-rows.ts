// The rows of the stage's picture. A player takes the row of its distance, or one further back where that is taken.
import type { Position } from "../../../src/core/units.js";

interface StagePlayer {
  /** From 0 at the front to 1 at the back. */
  readonly far: number;
  /** The leftmost and the rightmost of its tracks. */
  readonly extent: readonly [Position, Position];
}

/** The rows that the distances from 0 to 1 are spread over. A crowded stage has more behind them. */
export const USUAL_ROWS = 5;

/** Each one's row, from 0 at the front. `room` is the distance that two in one row must keep. */
export function rowsOf(players: readonly StagePlayer[], room: number): number[] {
  const rows: number[] = [];
  for (const [index, { far, extent }] of [...players.entries()].sort(([, a], [, b]) => a.far - b.far)) {
    const isNear = (other: number): boolean =>
      players[other].extent[0] < extent[1] + room && extent[0] < players[other].extent[1] + room;
    const inFront = rows.filter((_, other) => isNear(other));
    rows[index] = Math.max(Math.floor(far * (USUAL_ROWS - 1) + 0.25), ...inFront.map((row) => row + 1));
  }
  return rows;
}

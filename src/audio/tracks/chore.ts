// Work on a song that comes in separate pieces, so that several threads can share it.
import { type Progress, startStage, type TaskOptions } from "../../core/task.js";
import { sum } from "../../dsp/math.js";
import type { Song } from "./song.js";
import { takeTurns } from "./turns.js";

/** Its settings, pieces and results are plain data. A result must not depend on which pieces came before. */
export interface Chore<Settings, Piece, Result> {
  /** The stage that it reports. Workers know a chore by it. */
  readonly stage: string;
  /** Sets one thread up, and gives the function that does a piece. */
  start(song: Song, settings: Settings): (piece: Piece, task: TaskOptions) => Promise<Result>;
}

/** A chore's input. */
export interface Workload<Settings, Piece> {
  readonly song: Song;
  readonly settings: Settings;
  readonly pieces: readonly Piece[];
}

/** Does a chore, and gives the results in the order of the pieces. */
export type DoChore = <Settings, Piece, Result>(
  chore: Chore<Settings, Piece, Result>,
  workload: Workload<Settings, Piece>,
  task: TaskOptions,
) => Promise<Result[]>;

export const doAlone: DoChore = async (chore, workload, task) => [
  ...(await doInTurn(chore, workload, new Int32Array(workload.pieces.length), task)).values(),
];

/**
 * Runs `count` parts of a chore, sums their progress, and puts their results in order. A failure is thrown only when all
 * have stopped, since the caller may then close their files.
 */
export async function doInParts<Result>(
  count: number,
  { signal, onProgress }: TaskOptions,
  start: (index: number, task: TaskOptions) => Promise<Map<number, Result>>,
): Promise<Result[]> {
  const fractions: number[] = new Array(count).fill(0);
  const parts = fractions.map((_, index) => {
    const report = ({ stage, fraction }: Progress): void => {
      fractions[index] = fraction;
      onProgress?.({ stage, fraction: sum(fractions) });
    };
    return start(index, { signal, onProgress: report });
  });
  await Promise.allSettled(parts);
  const results = (await Promise.all(parts)).flatMap((part) => [...part]);
  return results.sort(([a], [b]) => a - b).map(([, result]) => result);
}

/**
 * One part of a chore: the results of the pieces that it takes, by their indexes. The fractions that all parts
 * report sum to 1.
 */
export async function doInTurn<Settings, Piece, Result>(
  chore: Chore<Settings, Piece, Result>,
  { song, settings, pieces }: Workload<Settings, Piece>,
  taken: Int32Array,
  task: TaskOptions,
): Promise<Map<number, Result>> {
  const advance = startStage(chore.stage, task);
  const results = new Map<number, Result>();
  const overall = (fraction: number): number => (results.size + fraction) / pieces.length;
  const onProgress = ({ fraction }: Progress) => task.onProgress?.({ stage: chore.stage, fraction: overall(fraction) });
  const work = chore.start(song, settings);
  for (const index of takeTurns(taken)) {
    results.set(index, await work(pieces[index], { signal: task.signal, onProgress }));
    await advance(overall(0));
  }
  return results;
}

// Work on a song that comes in separate pieces, so that several threads can share it.
import { type Progress, startStage, type TaskOptions } from "../../core/task.js";
import type { Song } from "./song.js";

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

export const doAlone: DoChore = async (chore, workload, task) => {
  return [...(await doInTurn(chore, workload, workload.pieces.keys(), task)).values()];
};

/**
 * One thread's part of a chore: the results of the pieces whose indexes `turns` gives it. The fractions that all threads
 * report sum to 1.
 */
export async function doInTurn<Settings, Piece, Result>(
  chore: Chore<Settings, Piece, Result>,
  { song, settings, pieces }: Workload<Settings, Piece>,
  turns: Iterable<number>,
  task: TaskOptions,
): Promise<Map<number, Result>> {
  const advance = startStage(chore.stage, task);
  const results = new Map<number, Result>();
  const overall = (fraction: number): number => (results.size + fraction) / pieces.length;
  const onProgress = ({ fraction }: Progress) => task.onProgress?.({ stage: chore.stage, fraction: overall(fraction) });
  const work = chore.start(song, settings);
  for (const index of turns) {
    results.set(index, await work(pieces[index], { signal: task.signal, onProgress }));
    await advance(overall(0));
  }
  return results;
}

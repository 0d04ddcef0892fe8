// What the commands that take stems share: threads, the flags that choose tracks, and a saved plan.
import type { Song } from "../../audio/tracks/song.js";
import type { TaskOptions } from "../../core/task.js";
import { type Plan, parsePlan } from "../../mix/methods/plans.js";
import { readTextFile } from "../../node/files/text-file.js";
import type { Outputs } from "../../node/output/outputs.js";
import { type Threads, withThreads } from "../../node/threads.js";
import type { StemOptions } from "../../stems/stem-file.js";
import { type Outcome, type OutputFlags, runInTerminal } from "../terminal.js";

export interface StemFlags extends OutputFlags, Pick<StemOptions, "song" | "exclude" | "include" | "mono" | "align"> {
  readonly threads?: number;
  readonly plan?: string;
}

export interface StemJob {
  readonly task: TaskOptions;
  readonly outputs: Outputs;
  readonly threads: Threads;
  /** The file of `--plan`. No output may replace it, or any file that `openSong` opens. */
  readonly saved?: Plan;
  openSong(): Promise<Song>;
}

/** Makes a command's action of its work. */
export function onStems<Flags extends StemFlags>(
  work: (paths: string[], flags: Flags, job: StemJob) => Promise<Outcome>,
) {
  return (paths: string[], flags: Flags) =>
    runInTerminal(flags, (task, outputs) =>
      withThreads(flags.threads, (threads) => {
        const saved = readPlan(flags.plan, outputs);
        const openSong = async (): Promise<Song> => {
          const song = await threads.openStems(paths, { ...task, ...stemOptionsIn(flags), plan: saved });
          outputs.protect(song);
          return song;
        };
        return work(paths, flags, { task, outputs, threads, saved, openSong });
      }),
    );
}

export function stemOptionsIn({ song, exclude, include, mono, align }: StemFlags): StemOptions {
  return { song, exclude, include, mono, align };
}

export function readPlan(path: string | undefined, outputs: Outputs): Plan | undefined {
  if (path === undefined) return undefined;
  const plan = parsePlan(readTextFile(path, "invalid-plan"), path);
  outputs.protect(path);
  return plan;
}

// What a worker thread can be asked to do. Everything that goes in and comes out is plain data.
import { type Chore, doInTurn, type Workload } from "../../audio/tracks/chore.js";
import type { TaskOptions } from "../../core/task.js";
import { type Analysis, SCANNING } from "../../mix/analyze/analyze.js";
import { LEVELING } from "../../mix/finish/leveling.js";
import type { MixOptions } from "../../mix/methods/plan-mix.js";
import type { Plan } from "../../mix/methods/plans.js";
import { curveRendererFor, frameRendererFor, type Routing } from "../../mix/render/renderers.js";
import { FileSource, type SharedFile } from "../files/file-source.js";
import { FileScratch } from "../files/scratch.js";
import { KEEPING } from "./keeping.js";
import { type Pipe, send } from "./pipe.js";
import { Relay, type Ring } from "./relay.js";
import { openSharedSong, runConversionJob, type SharedSong } from "./share.js";

const CHORES = [SCANNING, LEVELING, KEEPING] as Chore<unknown, unknown, unknown>[];

interface ChoreJob extends Omit<Workload<unknown, unknown>, "song"> {
  readonly song: SharedSong;
  readonly stage: string;
  readonly taken: Int32Array;
}

interface RenderJob {
  readonly song: SharedSong;
  readonly routing: Routing;
  readonly ring: Ring;
}

interface HelpJob {
  readonly song: SharedSong;
  readonly plan: Plan;
  readonly pipe: Pipe;
}

interface AttemptJob {
  readonly song: SharedSong;
  readonly analysis: Analysis;
  readonly options: MixOptions;
  /** An empty file for the mix, if it is to be kept. */
  readonly scratch?: SharedFile;
}

export const JOBS = {
  convert: runConversionJob,

  chore({ stage, taken, song, ...workload }: ChoreJob, task: TaskOptions): Promise<Map<number, unknown>> {
    const [chore] = CHORES.filter((one) => one.stage === stage);
    return doInTurn(chore, { ...workload, song: openSharedSong(song) }, taken, task);
  },

  render: ({ song, routing, ring }: RenderJob): Promise<void> =>
    new Relay(ring, curveRendererFor(openSharedSong(song), routing)).work(),

  help: ({ song, plan, pipe }: HelpJob): Promise<void> =>
    send(frameRendererFor(openSharedSong(song), { plan, buses: [[]] }).workAhead(), pipe),

  async attempt({ song, analysis, options, scratch }: AttemptJob, task: TaskOptions) {
    const { attemptMethod } = await import("../../mix/compare.js");
    const createScratch = scratch && (() => new FileScratch(FileSource.borrowing(scratch)));
    const { kept, ...attempt } = await attemptMethod(
      openSharedSong(song),
      analysis,
      { ...options, ...task },
      createScratch,
    );
    return { attempt, peak: kept?.peak ?? 0 };
  },
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

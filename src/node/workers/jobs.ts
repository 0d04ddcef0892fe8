// What a worker thread can be asked to do. Everything that goes in and comes out is plain data.
import type { TaskOptions } from "../../core/task.js";
import { startStage } from "../../core/task.js";
import type { Samples } from "../../core/units.js";
import type { TrackFeatures } from "../../mix/analysis/features.js";
import { scannerFor } from "../../mix/analyze.js";
import type { TrackPlan } from "../../mix/plan.js";
import { type Bus, CurveRenderer } from "../../mix/render.js";
import { openSharedSong, runConversionJob, type SharedSong } from "../share.js";

/** The jobs of one batch share a setup, so a worker prepares for them only once. */
interface Batch {
  readonly batch: number;
  readonly song: SharedSong;
}

interface ScanJob extends Batch {
  readonly track: number;
}

interface RenderJob extends Batch {
  readonly tracks: readonly TrackPlan[];
  readonly buses: readonly Bus[];
  readonly first: Samples;
  /** Shared memory, filled from `first` on. */
  readonly into: readonly Float32Array[];
}

const scannerOf = oncePerBatch(({ song }: ScanJob) => {
  const opened = openSharedSong(song);
  return { tracks: opened.tracks, scanner: scannerFor(opened) };
});

const rendererOf = oncePerBatch((job: RenderJob) => new CurveRenderer(openSharedSong(job.song), job.tracks, job.buses));

export const JOBS = {
  convert: runConversionJob,

  scan(job: ScanJob, task: TaskOptions): Promise<TrackFeatures> {
    const { tracks, scanner } = scannerOf(job);
    return scanner.scan(tracks[job.track], startStage("analyzing", task));
  },

  async render(job: RenderJob): Promise<void> {
    const { first, into } = job;
    let done = 0;
    for await (const block of rendererOf(job).blocks(first, first + into[0].length)) {
      for (const [channel, samples] of block.entries()) into[channel].set(samples, done);
      done += block[0].length;
    }
  },
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

function oncePerBatch<Job extends Batch, Setup>(prepare: (job: Job) => Setup): (job: Job) => Setup {
  let last: { batch: number; setup: Setup } | undefined;
  return (job) => {
    if (last?.batch !== job.batch) last = { batch: job.batch, setup: prepare(job) };
    return last.setup;
  };
}

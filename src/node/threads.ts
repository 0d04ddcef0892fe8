import { availableParallelism } from "node:os";
import type { AudioStream } from "../audio/audio.js";
import { PcmAudio, scratchFormat } from "../audio/read/pcm.js";
import { madeFrom, shapeOf } from "../audio/shape.js";
import { type DoChore, doAlone, doInParts, doInTurn } from "../audio/tracks/chore.js";
import type { Song } from "../audio/tracks/song.js";
import type { TaskOptions } from "../core/task.js";
import type { Samples } from "../core/units.js";
import { sum } from "../dsp/math.js";
import type { Analysis } from "../mix/analyze/analyze.js";
import type { Attempter } from "../mix/compare.js";
import type { MixOptions } from "../mix/methods/plan-mix.js";
import type { Plan } from "../mix/methods/plans.js";
import { isCurvesOnly } from "../mix/plan/plan.js";
import type { Kept, MixPlatform } from "../mix/platform.js";
import type { FrameHelper } from "../mix/render/frame-renderer.js";
import { memoryOf, withoutMaster } from "../mix/render/path.js";
import { renderBuses } from "../mix/render/render.js";
import { curveRendererFor, type Routing } from "../mix/render/renderers.js";
import type { StemOptions } from "../stems/stem-file.js";
import { createScratch } from "./files/scratch.js";
import { eachSong, type OpenStemsOptions, openStems, type SongEntry } from "./input/open.js";
import { KEEPING, STRETCHES } from "./workers/keeping.js";
import { receive } from "./workers/pipe.js";
import { Pool } from "./workers/pool.js";
import { newRing, Relay } from "./workers/relay.js";
import { type SharedSong, shareSong } from "./workers/share.js";

const MOST_BY_DEFAULT = 8;
/** Below this, over all tracks, the work is done before a worker has started. */
const WORTH_SHARING: Samples = 2e7;

/** Runs `job` with `count` threads, by default one per core, and ends them. */
export async function withThreads<Result>(
  count: number | undefined,
  job: (threads: Threads) => Promise<Result>,
): Promise<Result> {
  const threads = new Threads(
    count ?? Math.min(availableParallelism(), MOST_BY_DEFAULT),
    count === undefined ? WORTH_SHARING : 0,
  );
  try {
    return await job(threads);
  } finally {
    await threads.close();
  }
}

/**
 * The long steps of a mix, spread over threads. The work is cut along lines that it has anyway, by file, by
 * track and by block, so every bit of the result is what one thread gives.
 */
export class Threads implements MixPlatform {
  readonly createScratch = createScratch;
  private started: Pool | undefined;

  constructor(
    private readonly count: number,
    private readonly worthSharing: Samples,
  ) {}

  openStems(paths: readonly string[], options: StemOptions): Promise<Song> {
    return openStems(paths, { ...this.sharing(options), hasNoLaterPlan: true });
  }

  eachSong(paths: readonly string[], options: StemOptions): AsyncIterable<SongEntry> {
    return eachSong(paths, this.sharing(options));
  }

  private sharing(options: StemOptions): OpenStemsOptions {
    if (this.count === 1) return options;
    let bytes = 0;
    return {
      ...options,
      // Workers take a while to start, so they do that as soon as it is plain that there will be work for them.
      onOpen: (size) => {
        bytes += size;
        if (bytes > Float32Array.BYTES_PER_ELEMENT * this.worthSharing) this.pool();
      },
      runConversion: (job, task) => this.pool().run("convert", job, { ...task, stage: "decoding" }),
    };
  }

  /** Each thread takes a piece that nobody has, so none waits for another. */
  readonly doChore: DoChore = async (chore, workload, task) => {
    const song = this.share(workload.song);
    if (!song) return doAlone(chore, workload, task);
    const taken = new Int32Array(new SharedArrayBuffer(4 * workload.pieces.length));
    const job = { ...workload, song, stage: chore.stage, taken };
    const here = (part: TaskOptions) => doInTurn(chore, workload, taken, part);
    const there = (part: TaskOptions) => this.pool().run("chore", job, { ...part, stage: job.stage });
    // This thread starts last, since setting itself up would hold back the workers' jobs.
    return doInParts(this.count, task, (thread, part) =>
      thread < this.count - 1 ? (there(part) as ReturnType<typeof here>) : here(part),
    );
  };

  /** As `renderBuses`. The workers keep a few stretches ahead of whoever reads the stream. */
  render(song: Song, routing: Routing): AudioStream {
    const alone = renderBuses(song, routing);
    const shared = this.share(song);
    if (!shared || !isCurvesOnly(routing.plan)) return alone;
    return madeFrom([alone], {
      ...shapeOf(alone),
      [Symbol.asyncIterator]: () => {
        const renderer = curveRendererFor(song, routing);
        const ring = newRing(
          alone,
          renderer.blockSize,
          this.count,
          memoryOf(withoutMaster(routing.plan), song.sampleRate),
        );
        if (!ring) return renderer.blocks();
        const job = { song: shared, routing, ring };
        const workers = Array.from({ length: this.count - 1 }, () => this.pool().run("render", job));
        return new Relay(ring, renderer).read(Promise.all(workers));
      },
    });
  }

  /** No reader waits for these blocks, so each thread renders one long run of them, and few run-ins are needed. */
  async keep(song: Song, routing: Routing, task: TaskOptions): Promise<Kept | undefined> {
    if (!isCurvesOnly(routing.plan)) return undefined;
    const { file } = createScratch("The mix");
    const audio = new PcmAudio(file, scratchFormat(renderBuses(song, routing)));
    const workload = { song, settings: { routing, scratch: file.share() }, pieces: [...Array(STRETCHES).keys()] };
    try {
      await this.doChore(KEEPING, workload, task);
    } catch (error) {
      file.close();
      throw error;
    }
    return { audio, close: () => file.close() };
  }

  /** It holds a worker until its stream ends, and cannot do without. So two such streams must not be read in step. */
  helperFor(song: Song, plan: Plan): FrameHelper | undefined {
    const shared = this.share(song);
    return shared && ((into) => receive(into, (pipe) => this.pool().run("help", { song: shared, plan, pipe })));
  }

  /** Each method gets a thread to itself. `options` must be plain data. */
  attempter(song: Song, analysis: Analysis, options: MixOptions, keep: boolean): Attempter {
    const shared = this.share(song);
    let queue: Promise<unknown> = Promise.resolve();
    return async (method, task) => {
      if (!shared) {
        const { attemptMethod } = await import("../mix/compare.js");
        const next = queue.then(() =>
          attemptMethod(song, analysis, { ...options, ...task, method }, keep ? createScratch : undefined),
        );
        queue = next;
        return next;
      }
      const file = keep ? createScratch("The mix").file : undefined;
      const job = { song: shared, analysis, options: { ...options, method }, scratch: file?.share() };
      const { attempt, peak } = await this.pool().run("attempt", job, { ...task, stage: "comparing" });
      const audio = file && new PcmAudio(file, scratchFormat({ ...song, channelCount: 2 }));
      return { ...attempt, kept: audio && { audio, peak, close: () => file.close() } };
    };
  }

  async close(): Promise<void> {
    await this.started?.close();
  }

  /** The workers, which start at the first call. */
  private pool(): Pool {
    this.started ??= new Pool(this.count);
    return this.started;
  }

  private share(song: Song): SharedSong | undefined {
    const samples = sum(song.tracks.map(({ audio }) => audio.channelCount * audio.length));
    return this.count > 1 && samples >= this.worthSharing ? shareSong(song) : undefined;
  }
}

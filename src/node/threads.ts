import { availableParallelism } from "node:os";
import { type AudioStream, shapeOf } from "../audio/audio.js";
import type { Song } from "../audio/song.js";
import type { StemOptions } from "../audio/stems/stem-file.js";
import type { TaskOptions } from "../core/task.js";
import type { Samples } from "../core/units.js";
import { sum } from "../dsp/math.js";
import { type Analysis, analyze, combineScans } from "../mix/analyze.js";
import { blockSizeAt } from "../mix/curve-mixer.js";
import { isCurvesOnly, matchPlan, type Plan } from "../mix/plan.js";
import { type Bus, renderBuses } from "../mix/render.js";
import { openStems } from "./open.js";
import { type SharedSong, shareSong } from "./share.js";
import { Pool } from "./workers/pool.js";

const MOST_BY_DEFAULT = 8;
/** Below this, over all tracks, the work is done before a worker has started. */
const WORTH_SHARING: Samples = 2e7;
/** The samples in all channels of one rendering job. */
const STRETCH: Samples = 2 ** 19;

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
 * The long steps of a mix, spread over worker threads. The work is cut along lines that it has anyway, by file, by
 * track and by block, so every bit of the result is what one thread gives.
 */
export class Threads {
  private started: Pool | undefined;
  private batches = 0;

  constructor(
    private readonly count: number,
    private readonly worthSharing: Samples,
  ) {}

  openStems(paths: readonly string[], options: StemOptions): Promise<Song> {
    if (this.count === 1) return openStems(paths, options);
    return openStems(paths, {
      ...options,
      runConversion: (job, { signal, onProgress }) =>
        this.pool.run("convert", job, {
          signal,
          onFraction: (fraction) => onProgress?.({ stage: "decoding", fraction }),
        }),
    });
  }

  async analyze(song: Song, task: TaskOptions): Promise<Analysis> {
    const shared = this.share(song);
    if (!shared) return analyze(song, task);
    const batch = this.batches++;
    const fractions = song.tracks.map(() => 0);
    const scans = song.tracks.map((_, track) => {
      const onFraction = (fraction: number): void => {
        fractions[track] = fraction;
        task.onProgress?.({ stage: "analyzing", fraction: sum(fractions) / fractions.length });
      };
      return this.pool.run("scan", { batch, song: shared, track }, { signal: task.signal, onFraction });
    });
    return combineScans(song, await Promise.all(scans));
  }

  /** As `renderBuses`. The workers keep a few stretches ahead of whoever reads the stream. */
  render(song: Song, plan: Plan, buses: readonly Bus[]): AudioStream {
    const alone = renderBuses(song, plan, buses);
    const shared = isCurvesOnly(plan) && this.share(song);
    if (!shared) return alone;
    const { pool } = this;
    const { channelCount, length } = alone;
    const setup = { batch: this.batches++, song: shared, tracks: matchPlan(plan, song.tracks), buses };
    const blockSize = blockSizeAt(song.sampleRate);
    const stretch = blockSize * Math.ceil(STRETCH / channelCount / blockSize);
    const start = async (first: Samples, buffers: readonly Float32Array[]): Promise<readonly Float32Array[]> => {
      const into = buffers.map((buffer) => buffer.subarray(0, Math.max(0, length - first)));
      if (first < length) await pool.run("render", { ...setup, first, into });
      return into;
    };
    return {
      ...shapeOf(alone),
      async *[Symbol.asyncIterator]() {
        const slots = Array.from({ length: 2 * pool.size + 1 }, () => sharedChannels(channelCount, stretch));
        const pending = slots.map((slot, index) => quietly(start(index * stretch, slot)));
        for (let index = 0; index * stretch < length; index++) {
          const slot = index % slots.length;
          yield await pending[slot];
          pending[slot] = quietly(start((index + slots.length) * stretch, slots[slot]));
        }
      },
    };
  }

  async close(): Promise<void> {
    await this.started?.close();
  }

  private get pool(): Pool {
    this.started ??= new Pool(this.count);
    return this.started;
  }

  private share(song: Song): SharedSong | undefined {
    const samples = sum(song.tracks.map(({ audio }) => audio.channelCount * audio.length));
    return this.count > 1 && samples >= this.worthSharing ? shareSong(song) : undefined;
  }
}

function sharedChannels(count: number, length: Samples): Float32Array[] {
  const memory = new Float32Array(new SharedArrayBuffer(4 * count * length));
  return Array.from({ length: count }, (_, channel) => memory.subarray(channel * length, (channel + 1) * length));
}

/** A job that fails before its turn, or after the reader has left, must not count as an unhandled rejection. */
function quietly<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}

import { Tinypool } from "tinypool";
import { PanweaveError } from "../../core/errors.js";
import type { TaskOptions } from "../../core/task.js";
import type { JobInput, JobName, JobOutput } from "./jobs.js";
import { FRACTION, type Reply, type Request, STOP } from "./protocol.js";

/** The build puts the worker's entry point beside the command's. */
const WORKER = new URL("./worker.js", import.meta.url);
const POLL_MS = 50;

export interface JobOptions extends TaskOptions {
  /** The stage under which the job's progress is reported. */
  readonly stage?: string;
}

/** Worker threads that run typed jobs. */
export class Pool {
  private readonly pool: Tinypool;

  /** The last of them starts only when a job waits for it, which is when the main thread does not work itself. */
  constructor(size: number) {
    this.pool = new Tinypool({ filename: WORKER.href, minThreads: size - 1, maxThreads: size });
  }

  /** Settles only when the worker has let go of the job, also after an abort, so its files may then be closed. */
  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: JobOptions = {},
  ): Promise<JobOutput<Name>> {
    const { signal, onProgress, stage = name } = options;
    const status = new Float32Array(new SharedArrayBuffer(8));
    const report = () => onProgress?.({ stage, fraction: status[FRACTION] });
    const poll = setInterval(() => {
      status[STOP] = Number(signal?.aborted ?? false);
      report();
    }, POLL_MS);
    try {
      const reply: Reply = await this.pool.run({ name, input, status } satisfies Request);
      if ("code" in reply) throw new PanweaveError(reply.code, reply.message);
      report();
      return reply.output as JobOutput<Name>;
    } finally {
      clearInterval(poll);
    }
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}

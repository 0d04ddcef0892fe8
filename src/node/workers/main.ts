// The entry point of a worker thread.
import { PanweaveError } from "../../core/errors.js";
import type { TaskOptions } from "../../core/task.js";
import { JOBS } from "./jobs.js";
import { FRACTION, type Reply, type Request, STOP } from "./protocol.js";

export default async function answer({ name, input, status }: Request): Promise<Reply> {
  const stop = new AbortController();
  const job = JOBS[name] as (input: unknown, task: TaskOptions) => Promise<unknown>;
  const onProgress: TaskOptions["onProgress"] = ({ fraction }) => {
    status[FRACTION] = fraction;
    if (status[STOP]) stop.abort();
  };
  if (status[STOP]) stop.abort();
  try {
    return { output: await job(input, { signal: stop.signal, onProgress }) };
  } catch (error) {
    if (error instanceof PanweaveError) return { code: error.code, message: error.message };
    throw error;
  }
}

// The entry point of a worker thread.
import { Tinypool } from "tinypool";
import { PanweaveError } from "../../core/errors.js";
import type { TaskOptions } from "../../core/task.js";
import { JOBS } from "./jobs.js";
import { FRACTION, type Reply, type Request, STOP } from "./protocol.js";

export default async function answer({ name, input, status }: Request): Promise<unknown> {
  const stop = new AbortController();
  const job = JOBS[name] as (input: unknown, task: TaskOptions) => Promise<unknown>;
  const onProgress: TaskOptions["onProgress"] = ({ fraction }) => {
    status[FRACTION] = fraction;
    if (status[STOP]) stop.abort();
  };
  if (status[STOP]) stop.abort();
  try {
    return handOver({ output: await job(input, { signal: stop.signal, onProgress }) });
  } catch (error) {
    if (error instanceof PanweaveError) return { code: error.code, message: error.message } satisfies Reply;
    throw error;
  }
}

/** Moves the reply's arrays to the other thread, where a copy of a song's features would take longer than a track. */
function handOver(reply: Reply): unknown {
  const { transferableSymbol, valueSymbol } = Tinypool;
  const moved = { [transferableSymbol]: [...new Set(buffersIn(reply))], [valueSymbol]: reply };
  return Tinypool.move(moved as unknown as Parameters<typeof Tinypool.move>[0]);
}

function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  if (typeof value !== "object" || value === null) return [];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(buffersIn);
}

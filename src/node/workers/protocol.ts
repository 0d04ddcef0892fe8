import type { ErrorCode } from "../../core/errors.js";
import type { JobName } from "./jobs.js";

/** Places in a job's `status`, which both threads see at once: messages would wait for a busy worker. */
export const STOP = 0;
export const FRACTION = 1;

export interface Request {
  readonly name: JobName;
  readonly input: unknown;
  readonly status: Float32Array;
}

/** An error loses its class on the way between threads, so a foreseen one travels as data. */
export type Reply = { readonly output: unknown } | { readonly code: ErrorCode; readonly message: string };

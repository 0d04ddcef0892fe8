import { PanweaveError } from "./errors.js";

/** How far a long call has come. */
export interface Progress {
  /** What is being done, as one word such as `analyzing`. */
  readonly stage: string;
  /** From 0 to 1 within the stage. */
  readonly fraction: number;
}

/** Every long call takes these. */
export interface TaskOptions {
  /** Stops the call, which then throws a `PanweaveError` with the code `aborted`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const PAUSE_EVERY_MS = 60;

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new PanweaveError("aborted", "Stopped.", { cause: signal.reason });
}

/**
 * Starts a stage, and returns the function to await after each piece of its work. That reports progress, throws
 * once the signal is aborted, and now and then lets the event loop run, without which no abort could arrive.
 */
export function startStage(stage: string, options: TaskOptions = {}): (fraction: number) => Promise<void> {
  const { signal, onProgress } = options;
  let lastPause = Date.now();
  throwIfAborted(signal);
  onProgress?.({ stage, fraction: 0 });
  return async (fraction) => {
    onProgress?.({ stage, fraction: Math.min(1, fraction) });
    if (Date.now() - lastPause > PAUSE_EVERY_MS) {
      await new Promise((resume) => setTimeout(resume));
      lastPause = Date.now();
    }
    throwIfAborted(signal);
  };
}

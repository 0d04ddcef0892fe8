// What every command does around its work: progress, notices, Ctrl-C, output files, and the result as text or JSON.
import type { Notice } from "../core/errors.js";
import type { Progress, TaskOptions } from "../core/task.js";
import type { Milliseconds } from "../core/units.js";
import { type Outputs, withOutputs } from "../node/output/outputs.js";
import { printable, STOPPED, warn } from "./text.js";

export interface OutputFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** What a command has to say when it is done. */
export interface Outcome {
  /** For `--json`, which adds the notices. A figure that is not finite becomes null. */
  readonly json: object;
  /** For people, a line each. */
  readonly lines: readonly string[];
  readonly notices: readonly Notice[];
  /** What went wrong with a part of the work. The command fails with it, once the rest is printed. */
  readonly failure?: string;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long work has to stop by itself after Ctrl-C. Exiting clears unfinished outputs away too. */
const GRACE: Milliseconds = 1500;

/** `meanwhile` writes to the terminal while the work goes on, without tearing the progress bar. */
type Work = (task: TaskOptions, outputs: Outputs, meanwhile: (write: () => void) => void) => Promise<Outcome>;

/** Runs a command's work with a progress bar and a signal for Ctrl-C, puts its files in place, and prints its outcome. */
export async function runInTerminal(flags: OutputFlags, work: Work): Promise<void> {
  const stop = new AbortController();
  const bar = process.stderr.isTTY && !flags.quiet ? await startProgressBar() : undefined;
  let deadline: NodeJS.Timeout | undefined;
  const exit = (): void => {
    bar?.stop();
    warn("panweave", STOPPED);
    process.exit(1);
  };
  const abort = (): void => {
    deadline ??= setTimeout(exit, GRACE);
    stop.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, abort);
  const task = { signal: stop.signal, onProgress: markingStages(bar?.update) };
  const meanwhile = (write: () => void): void => {
    bar?.stop();
    write();
    bar?.start();
  };
  const { json, lines, notices, failure } = await withOutputs((outputs) => work(task, outputs, meanwhile)).finally(
    () => {
      bar?.stop();
      clearTimeout(deadline);
      for (const signal of STOP_SIGNALS) process.off(signal, abort);
    },
  );

  if (!flags.quiet) for (const { message } of notices) warn("note", message);
  // What `printable` spells out is an escape in JSON too, so the document means the same.
  const result = flags.json ? JSON.stringify({ ...json, notices }, null, 2).split("\n") : lines;
  if (flags.json || !flags.quiet) process.stdout.write(`${result.map(printable).join("\n")}\n`);
  if (failure) throw new Error(failure);
}

/** Puts the start of each stage on the performance timeline, where a profiler and the benchmark find it. */
function markingStages(report: TaskOptions["onProgress"]): (progress: Progress) => void {
  let stage = "";
  return (progress) => {
    if (progress.stage !== stage) performance.mark(progress.stage);
    stage = progress.stage;
    report?.(progress);
  };
}

async function startProgressBar(): Promise<{ update(progress: Progress): void; start(): void; stop(): void }> {
  const { SingleBar, Presets } = await import("cli-progress");
  const bar = new SingleBar({ format: "{stage} {bar} {percentage}%", clearOnComplete: true }, Presets.shades_classic);
  const start = (): void => bar.start(1, 0, { stage: "starting".padEnd(10) });
  start();
  return {
    start,
    update: ({ stage, fraction }) => bar.update(fraction, { stage: stage.padEnd(10) }),
    stop: () => bar.stop(),
  };
}

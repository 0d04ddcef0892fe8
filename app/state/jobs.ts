// Long work and what comes of it: a progress bar that can be canceled, and messages.
import { signal } from "@preact/signals";
import type { Notice } from "../../src/core/errors.js";
import type { Progress } from "../../src/core/task.js";
import { RemoteTask } from "../engine/remote-task.js";

export interface Job {
  readonly title: string;
  readonly progress: Progress;
  readonly stop: AbortController;
}

export interface Message {
  readonly text: string;
  /** A routine one tells of a conversion that loses nothing, and is folded away. */
  readonly kind: "error" | "notice" | "routine";
  /** A button beside the text. */
  readonly offer?: { readonly label: string; accept(): void };
}

const ROUTINE = ["resampled", "padded", "paired", "renamed"];

/** Where a message of the library names a flag, the words that name the app's control instead. */
const CONTROLS = [
  ["--include keeps it", "The end of the desk has a button to bring it back"],
  ["--include keeps one", "The end of the desk has buttons to bring them back"],
  [" --include with either's name keeps them apart.", ""],
  [" --align start ignores it.", ""],
  ["--exclude leaves", "A button under ⋯ on its strip leaves"],
  ["--song NAME chooses, and mix --each mixes them all", "The list at the top of the page has them all"],
  ["--mono NAME", "A switch under ⋯ on its strip"],
  ["--unmask makes", "Unmask makes"],
  ["with --gain, or use --auto-level", "with its fader, or switch on automatic levels"],
  ["with --gain", "on the desk"],
  ["--gain makes", "A fader makes"],
  ["with --pan", "on the stage"],
  ["--width", "width"],
  ["write --bits 32", "export 32-bit float"],
  [" Use --align timestamps to line them up.", ""],
  ["Install ffmpeg, or convert", "This browser cannot decode it. Name it after panweave app, or convert"],
] as const;

export const jobs = signal<readonly Job[]>([]);
export const messages = signal<readonly Message[]>([]);

export function showError(error: unknown): void {
  show({ text: wordsOf(error instanceof Error ? error : { message: String(error) }), kind: "error" });
}

export function showNotice(text: string, offer?: Message["offer"]): void {
  show({ text, kind: "notice", offer });
}

export function showNotices(notices: readonly Notice[]): void {
  for (const notice of notices)
    show({ text: wordsOf(notice), kind: ROUTINE.includes(notice.code) ? "routine" : "notice" });
}

/** For a song that has been opened again: takes away what is no longer so, and shows only what is new. */
export function replaceNotices(old: readonly Notice[], notices: readonly Notice[]): void {
  const onlyIn = (some: readonly Notice[], others: readonly Notice[]): Notice[] =>
    some.filter(({ message }) => !others.some((other) => other.message === message));
  const stale = onlyIn(old, notices).map(wordsOf);
  messages.value = messages.peek().filter(({ text }) => !stale.includes(text));
  showNotices(onlyIn(notices, old).filter(({ code }) => !ROUTINE.includes(code)));
}

/** A message of the library, reworded for the app. */
export function wordsOf({ message }: Pick<Notice, "message">): string {
  return CONTROLS.reduce((text, [flag, control]) => text.replace(flag, control), message);
}

function show(message: Message): void {
  messages.value = [...messages.peek().filter(({ text }) => text !== message.text), message];
}

export function cancelJob(title: string): void {
  for (const job of jobs.peek()) if (job.title === title) job.stop.abort();
  jobs.value = jobs.peek().filter((job) => job.title !== title);
}

/** Runs `work`, in place of any running job of the same title. A failure becomes a message, and gives undefined. */
export async function runJob<Result>(
  title: string,
  work: (task: RemoteTask) => Promise<Result>,
): Promise<Result | undefined> {
  const stop = new AbortController();
  const onProgress = (progress: Progress): void => {
    jobs.value = jobs.peek().map((job) => (job.stop === stop ? { ...job, progress } : job));
  };
  cancelJob(title);
  jobs.value = [...jobs.peek(), { title, stop, progress: { stage: "starting", fraction: 0 } }];
  try {
    const result = await work(new RemoteTask(stop.signal, onProgress));
    return stop.signal.aborted ? undefined : result;
  } catch (error) {
    if (!stop.signal.aborted) showError(error);
  } finally {
    jobs.value = jobs.peek().filter((job) => job.stop !== stop);
  }
}

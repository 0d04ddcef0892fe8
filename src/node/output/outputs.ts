import { statSync } from "node:fs";
import { sep } from "node:path";
import type { Audio, AudioStream } from "../../audio/audio.js";
import type { Song } from "../../audio/tracks/song.js";
import { PanweaveError } from "../../core/errors.js";
import { identityOf } from "../files/file-source.js";
import { originsOf } from "../files/origins.js";
import { reading, writing } from "../files/system-errors.js";
import { PendingFile } from "./pending-file.js";

/** A file on its way to `path`, where it appears only when all of the job's files are complete. */
export interface OutputFile {
  readonly path: string;
  /** Appends bytes, or text as UTF-8; or writes them at `position`. */
  write(data: Uint8Array | string, position?: number): void;
}

/** The files of one job. Add them before the long work, so that a path that cannot be written is found at once. */
export interface Outputs {
  /** Refuses, from here on, any output that is one of the files behind `input`, and any such output added before. */
  protect(input: Song | Audio | AudioStream | string): void;
  add(path: string): OutputFile;
  /** As `add`, for an output that may not have been asked for. */
  addOptional(path: string | undefined): OutputFile | undefined;
}

/** Runs `job`, then moves all of its files into place. If it fails, nothing is left and earlier files are intact. */
export async function withOutputs<Result>(job: (outputs: Outputs) => Promise<Result>): Promise<Result> {
  const files: PendingFile[] = [];
  const inputs = new Map<string, string>();
  const refuseIfInput = ({ path, identity, isDevice }: PendingFile): void => {
    const input = identity && !isDevice ? inputs.get(identity) : undefined;
    if (input === undefined) return;
    const what = input === path ? "an input" : `the input ${input}`;
    throw new PanweaveError("would-overwrite", `Will not overwrite ${path}: it is ${what}. Choose another output.`);
  };
  const outputs: Outputs = {
    protect(input) {
      for (const [identity, name] of filesBehind(input)) inputs.set(identity, name);
      files.forEach(refuseIfInput);
    },
    add(path) {
      if (!path) throw new PanweaveError("invalid-option", "The path of an output is empty.");
      const file = writing(path, () => new PendingFile(path));
      refuseIfInput(file);
      refuseCollision(file, files);
      files.push(file);
      writing(path, () => file.open());
      return { path, write: (data, position) => file.write(data, position) };
    },
    addOptional: (path) => (path === undefined ? undefined : outputs.add(path)),
  };

  track(files);
  try {
    const result = await job(outputs);
    for (const file of files) writing(file.path, () => file.complete());
    moveIntoPlace(files);
    return result;
  } finally {
    clear(files);
  }
}

/** Moves all of the files, or none. Earlier files are set aside to allow undoing, which a single file does not need. */
function moveIntoPlace(files: readonly PendingFile[]): void {
  try {
    if (files.length > 1) for (const file of files) writing(file.path, () => file.setEarlierAside());
    for (const file of files) writing(file.path, () => file.moveIntoPlace());
  } catch (error) {
    for (const file of files) file.restore();
    throw error;
  }
}

function filesBehind(input: Song | Audio | AudioStream | string): [identity: string, name: string][] {
  if (typeof input !== "string") return originsOf(input).flatMap((origin) => [...origin.inputs]);
  const stats = reading(input, () => statSync(input, { bigint: true, throwIfNoEntry: false }));
  return stats ? [[identityOf(stats), input]] : [];
}

/** Two outputs collide where they are one file, or where one would be the other's folder. */
function refuseCollision(file: PendingFile, earlier: readonly PendingFile[]): void {
  const place = ({ target }: PendingFile): string =>
    (process.platform === "linux" ? target : target.normalize().toLowerCase()) + sep;
  const other = earlier.find((one) => place(one).startsWith(place(file)) || place(file).startsWith(place(one)));
  if (!other || file.isDevice) return;
  const paths = other.path === file.path ? file.path : `one place: ${other.path} and ${file.path}`;
  throw new PanweaveError("would-overwrite", `Two outputs would go to ${paths}. Give each a path of its own.`);
}

/** The files of every running job, which are cleared away even if the process exits in the middle. */
const running = new Set<readonly PendingFile[]>();

function track(files: readonly PendingFile[]): void {
  if (running.size === 0) process.on("exit", clearAll);
  running.add(files);
}

function clear(files: readonly PendingFile[]): void {
  for (const file of files.toReversed()) file.clear();
  running.delete(files);
  if (running.size === 0) process.off("exit", clearAll);
}

function clearAll(): void {
  running.forEach(clear);
}

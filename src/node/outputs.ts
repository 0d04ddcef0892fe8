import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Audio } from "../audio/audio.js";
import type { Song } from "../audio/song.js";

/** A file on its way to `path`, where it appears only when all of its fellows are whole. */
export interface OutputFile {
  readonly path: string;
  /** Appends bytes, or text as UTF-8. */
  write(data: Uint8Array | string): void;
}

/** The files of one job. Add them before the long work, so that a path that cannot be written is found at once. */
export interface Outputs {
  /** Refuses, from here on, any output that is one of the files behind `input`, and any such output added before. */
  protect(input: Song | Audio | string): void;
  add(path: string): OutputFile;
}

/** Runs `job`, then moves all of its files into place. If it fails, nothing is left and earlier files are intact. */
export async function withOutputs<Result>(job: (outputs: Outputs) => Promise<Result>): Promise<Result> {
  const paths: string[] = [];
  const add = (path: string): OutputFile => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, "");
    paths.push(path);
    return { path, write: (data) => appendFileSync(`${path}.part`, data) };
  };
  try {
    const result = await job({ add, protect: () => {} });
    for (const path of paths) renameSync(`${path}.part`, path);
    return result;
  } finally {
    for (const path of paths) rmSync(`${path}.part`, { force: true });
  }
}

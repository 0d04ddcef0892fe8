// Projects and impulse responses as files.
import { existsSync, openSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { Song } from "../../audio/tracks/song.js";
import { type Notice, PanweaveError } from "../../core/errors.js";
import type { TaskOptions } from "../../core/task.js";
import type { Mix } from "../../mix/mix.js";
import { dawFor, exportProject } from "../../project/export.js";
import { exportImpulses } from "../../project/impulses.js";
import type { Disk } from "../../project/project.js";
import { FileSource, identityOf } from "../files/file-source.js";
import { originsOf } from "../files/origins.js";
import { createScratch } from "../files/scratch.js";
import { reading } from "../files/system-errors.js";
import { type OutputFile, type Outputs, withOutputs } from "./outputs.js";

/** How a project is written. */
export interface ProjectOptions extends TaskOptions {
  /** Replaces a project that is there already, with whatever work has been done in it. */
  readonly overwrite?: boolean;
}

/** What an export wrote. */
export interface ExportResult {
  readonly files: readonly string[];
  /** What the export had to change or leave out. */
  readonly notices: readonly Notice[];
}

/** Writes an export once the mix is ready. What can be checked before has been checked already. */
type PendingExport = (song: Song, mix: Mix) => Promise<ExportResult>;

/** Writes the mix of `song` as an `.ardour`, `.rpp` or `.dawproject` project. It appears whole or not at all. */
export function writeProject(path: string, song: Song, mix: Mix, options: ProjectOptions = {}): Promise<ExportResult> {
  return withOutputs((outputs) => addProject(outputs, path, options)(song, mix));
}

/** Writes each track's panning and gain as an impulse response, `NAME.wav` in `folder`. */
export function writeImpulses(folder: string, song: Song, mix: Mix, options: TaskOptions = {}): Promise<ExportResult> {
  return withOutputs((outputs) => addImpulses(outputs, folder, options)(song, mix));
}

export function addProject(outputs: Outputs, path: string, options: ProjectOptions): PendingExport {
  dawFor(path);
  const files: string[] = [];
  const refuseIfThere = (place: string): void => {
    if (options.overwrite || !existsSync(place)) return;
    const message = `Will not overwrite ${place}, which may hold your work. Choose another name, or add --overwrite.`;
    throw new PanweaveError("would-overwrite", message);
  };
  const add = (place: string): OutputFile => {
    refuseIfThere(place);
    files.push(place);
    return outputs.add(place);
  };
  const [file, folder] = [add(path), dirname(path)];
  return async (song, mix) => {
    outputs.protect(song);
    const opened: FileSource[] = [];
    const create = (name: string): OutputFile => add(join(folder, name));
    try {
      const disk = diskAround(folder, song, opened);
      const notices = await exportProject(file, song, mix, { create, createScratch, disk }, options);
      // One may have been saved there while the song was mixed.
      refuseIfThere(path);
      return { files, notices };
    } finally {
      for (const source of opened) source.close();
    }
  };
}

export function addImpulses(outputs: Outputs, folder: string, task: TaskOptions): PendingExport {
  return async (song, mix) => {
    outputs.protect(song);
    const files: string[] = [];
    const create = (name: string): OutputFile => {
      files.push(join(folder, name));
      return outputs.add(join(folder, name));
    };
    return { files, notices: await exportImpulses(song, mix, create, task) };
  };
}

/** The disk as a project of `song` sees it from `folder`. Adds the files that it opens to `opened`. */
function diskAround(folder: string, song: Song, opened: FileSource[]): Disk {
  // Symbolic links are resolved first, because `..` from a linked folder leads to the parent of its target.
  const home = realpathSync.native(folder);
  const inputs = originsOf(song).flatMap((origin) => [...origin.inputs]);
  return {
    findFile: (name) =>
      reading(name, () => {
        if (!existsSync(name)) return undefined;
        const stats = statSync(name, { bigint: true });
        // The name must still lead to the file that was read.
        if (!inputs.some(([identity, input]) => input === name && identity === identityOf(stats))) return undefined;
        const source = FileSource.owning(name, openSync(name, "r"), Number(stats.size));
        opened.push(source);
        const path = relative(home, join(realpathSync.native(dirname(name)), basename(name)));
        return { source, path: path.replaceAll(sep, "/") };
      }),
    locate: (path) => resolve(home, path),
    foldersIn(path) {
      const entries = existsSync(join(home, path)) ? readdirSync(join(home, path), { withFileTypes: true }) : [];
      return entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
    },
  };
}

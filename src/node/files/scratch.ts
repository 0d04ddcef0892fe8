import { randomUUID } from "node:crypto";
import { accessSync, constants, openSync, rmSync, statfsSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type ByteSource, readBytes, type Scratch } from "../../audio/bytes.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import { FileSource, writeAll } from "./file-source.js";
import { writing } from "./system-errors.js";

const TMPFS = 0x01021994;
const ON_DISK = "/var/tmp";
const COPY_PIECE = 2 ** 20;
const remedy = (): string => `Set ${process.platform === "win32" ? "TEMP" : "TMPDIR"} to a folder with room.`;

/** A temporary file without a name, so that nothing is left behind however the process ends. */
export class FileScratch implements Scratch {
  private readonly place = `a temporary file in ${scratchFolder()}`;

  constructor(readonly file: FileSource) {}

  async append(bytes: Uint8Array): Promise<void> {
    writing(this.place, () => writeAll(this.file.descriptor, bytes, this.file.size), remedy());
    this.file.size += bytes.length;
  }

  async finish(): Promise<FileSource> {
    return this.file;
  }

  close(): void {
    this.file.close();
  }
}

export function createScratch(name: string): FileScratch {
  const folder = scratchFolder();
  const path = join(folder, `panweave-${randomUUID()}`);
  const open = (): FileScratch => {
    const file = FileSource.owning(name, openSync(path, "wx+", 0o600), 0);
    unlinkSync(path);
    return new FileScratch(file);
  };
  return writing(`a temporary file in ${folder}`, open, remedy());
}

export async function copyInto(copy: FileScratch, source: ByteSource, { signal }: TaskOptions): Promise<FileSource> {
  const advance = startStage("copying", { signal });
  for (let start = 0; start < source.size; start += COPY_PIECE) {
    await copy.append(await readBytes(source, start, COPY_PIECE));
    await advance(start / source.size);
  }
  return copy.finish();
}

/** Runs `work` on the path of a temporary copy of `source`, for a program that cannot be handed a descriptor. */
export async function withNamedCopy<Result>(
  source: ByteSource,
  task: TaskOptions,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = scratchFolder();
  const path = join(folder, `panweave-${randomUUID()}`);
  const descriptor = writing(`a temporary file in ${folder}`, () => openSync(path, "wx", 0o600), remedy());
  const copy = new FileScratch(FileSource.owning(source.name, descriptor, 0));
  try {
    await copyInto(copy, source, task);
    copy.close();
    return await work(path);
  } finally {
    copy.close();
    rmSync(path, { force: true, maxRetries: 5 });
  }
}

/** Many Linux systems keep /tmp in memory, where a long song does not belong. A TMPDIR that the user set is always used. */
function scratchFolder(): string {
  try {
    if (process.env.TMPDIR || statfsSync(tmpdir()).type !== TMPFS) return tmpdir();
    accessSync(ON_DISK, constants.W_OK);
    return ON_DISK;
  } catch {
    return tmpdir();
  }
}

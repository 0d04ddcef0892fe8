import { randomUUID } from "node:crypto";
import { accessSync, constants, openSync, statfsSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Scratch } from "../../audio/bytes.js";
import { FileSource, writeAll } from "./file-source.js";
import { writing } from "./system-errors.js";

const TMPFS = 0x01021994;
const ON_DISK = "/var/tmp";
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

import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve, sep } from "node:path";
import { identityOf, writeAll } from "../files/file-source.js";
import { systemCode, writing } from "../files/system-errors.js";

/** A file that is written under a hidden name beside its target, and then takes the target's place in one step. */
export class PendingFile {
  /** Where it will stand, with every link followed. */
  readonly target: string;
  /** The identity (see `identityOf`) of the file that it will replace. */
  readonly identity?: string;
  /** A device or a pipe cannot be replaced, so it is given the bytes at the end. */
  readonly isDevice: boolean;
  private readonly draft: string;
  private readonly mode?: number;
  private readonly madeFolders: string[] = [];
  private descriptor?: number;
  /** Where the earlier file waits until all of the job's files are in place. */
  private aside?: string;
  private isPlaced = false;

  constructor(readonly path: string) {
    const existing = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith("/") || path.endsWith(sep)) throw new Error("it is a folder");
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    this.identity = existing && identityOf(existing);
    this.mode = existing && Number(existing.mode) & 0o777;
    this.isDevice = existing !== undefined && !existing.isFile();
    this.target = this.isDevice ? resolve(path) : followLinks(path);
    this.draft = join(this.isDevice ? tmpdir() : dirname(this.target), `.panweave-${randomUUID()}.part`);
  }

  open(): void {
    // This changes nothing, but Windows refuses it while another program holds the file.
    if (this.replaces) fs.renameSync(this.target, this.target);
    this.makeFolder(dirname(this.draft));
    this.descriptor = fs.openSync(this.draft, "wx", this.mode);
  }

  write(data: Uint8Array | string, position?: number): void {
    writing(this.path, () => {
      if (this.descriptor === undefined) throw new Error("it has been closed");
      writeAll(this.descriptor, typeof data === "string" ? Buffer.from(data) : data, position);
    });
  }

  /** Does all that may still fail, before any of the job's files is moved into place. */
  complete(): void {
    this.close();
    if (this.isDevice) copyToDevice(this.draft, this.target);
    else fs.accessSync(this.draft);
  }

  /** Fails where replacing the earlier file would, but can be undone. */
  setEarlierAside(): void {
    if (!this.replaces) return;
    const aside = this.draft.replace(/part$/, "old");
    fs.renameSync(this.target, aside);
    this.aside = aside;
  }

  moveIntoPlace(): void {
    if (this.isDevice) return;
    if (this.mode !== undefined) attempt(() => fs.chmodSync(this.draft, this.mode ?? 0));
    fs.renameSync(this.draft, this.target);
    this.isPlaced = true;
  }

  /** Undoes the two steps above. An earlier file that cannot go back is kept under its hidden name. */
  restore(): void {
    const { aside, target } = this;
    this.aside = undefined;
    if (aside) attempt(() => fs.renameSync(aside, target));
    else if (this.isPlaced) attempt(() => fs.unlinkSync(target));
  }

  /** Removes the draft, the file that it replaced, and the folders made for it if they are empty. */
  clear(): void {
    attempt(() => this.close());
    for (const path of [this.draft, this.aside]) if (path) attempt(() => fs.unlinkSync(path));
    for (const folder of this.madeFolders.toReversed()) attempt(() => fs.rmdirSync(folder));
  }

  private get replaces(): boolean {
    return fs.statSync(this.target, { throwIfNoEntry: false })?.isFile() ?? false;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  private makeFolder(folder: string): void {
    if (fs.existsSync(folder) || folder === dirname(folder)) return;
    this.makeFolder(dirname(folder));
    fs.mkdirSync(folder);
    this.madeFolders.push(folder);
  }
}

/** The real path, also of a file that does not exist yet and of a link to one. */
function followLinks(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if (systemCode(error) !== "ENOENT" || path === dirname(path) || path === "") throw error;
    const place = join(followLinks(dirname(path)), basename(path));
    const isLink = fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? followLinks(resolve(dirname(place), fs.readlinkSync(place))) : place;
  }
}

function copyToDevice(from: string, into: string): void {
  const buffer = Buffer.alloc(65536);
  const output = fs.openSync(into, "w");
  const input = fs.openSync(from, "r");
  try {
    for (let count = fs.readSync(input, buffer); count > 0; count = fs.readSync(input, buffer)) {
      writeAll(output, buffer.subarray(0, count));
    }
  } finally {
    fs.closeSync(input);
    fs.closeSync(output);
  }
}

/** For steps whose failure harms nothing, and must not hide the error that is being cleaned up after. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {}
}

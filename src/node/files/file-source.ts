// Files are held by descriptor, so one that is moved or deleted midway is still read whole, from any thread.
import { type BigIntStats, closeSync, readSync, writeSync } from "node:fs";
import type { ByteSource } from "../../audio/bytes.js";
import { PanweaveError } from "../../core/errors.js";
import { readFailure } from "./system-errors.js";

/** An open file as plain data, good in every thread of this process. */
export interface SharedFile {
  readonly name: string;
  readonly descriptor: number;
  readonly size: number;
}

const unreferenced = new FinalizationRegistry<number>((descriptor) => closeSync(descriptor));

export class FileSource implements ByteSource {
  private isOwner = false;

  /** Borrows a descriptor that something else will close. */
  constructor(
    readonly name: string,
    public descriptor: number,
    public size: number,
  ) {}

  /** Takes a descriptor over: it is closed by `close`, or once the source is no longer referenced. */
  static owning(name: string, descriptor: number, size: number): FileSource {
    const source = new FileSource(name, descriptor, size);
    source.isOwner = true;
    unreferenced.register(source, descriptor, source);
    return source;
  }

  static borrowing({ name, descriptor, size }: SharedFile): FileSource {
    return new FileSource(name, descriptor, size);
  }

  share(): SharedFile {
    return { name: this.name, descriptor: this.descriptor, size: this.size };
  }

  /** Reads without the thread pool, whose round trip takes longer than a read from the page cache. */
  async read(position: number, into: Uint8Array): Promise<void> {
    try {
      if (this.descriptor < 0) throw new Error("it has been closed");
      for (let done = 0; done < into.length; ) {
        const count = readSync(this.descriptor, into, done, into.length - done, position + done);
        if (count === 0) {
          throw new PanweaveError("read-failed", `${this.name} became shorter while it was being read. Try again.`);
        }
        done += count;
      }
    } catch (error) {
      throw readFailure(this.name, error);
    }
  }

  close(): void {
    if (this.isOwner && unreferenced.unregister(this)) closeSync(this.descriptor);
    this.descriptor = -1;
  }
}

/** The same for every name of one file, whether through a symbolic link or a hard one. */
export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

/** Writes all of `bytes` at `position`, or without one where the descriptor stands. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
  }
}

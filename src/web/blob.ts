// A browser's files as the library's bytes. Blobs live outside the tab's memory, and on disk when they are large.
import type { ByteSink, ByteSource, Scratch } from "../audio/bytes.js";
import { PanweaveError } from "../core/errors.js";
import { BlobPages } from "./blob-pages.js";

const PART_SIZE = 2 ** 22;

export function blobSource(name: string, blob: Blob): ByteSource {
  const [pages, { size }] = [new BlobPages(blob), blob];
  const fail = (cause?: Error): never => {
    const message = `${name} can no longer be read. If it was changed, open it again.`;
    throw new PanweaveError("read-failed", message, { cause });
  };
  return {
    name,
    size,
    async read(position, into) {
      if (position + into.length > size) fail();
      for (let done = 0; done < into.length; ) {
        const bytes = await pages.from(position + done, into.length - done).catch(fail);
        if (bytes.length === 0) fail();
        into.set(bytes.subarray(0, into.length - done), done);
        done += bytes.length;
      }
    },
  };
}

/** A file that is written into a Blob. */
export class BlobSink implements ByteSink {
  private parts: Blob[] = [];
  private pending: Uint8Array<ArrayBuffer>[] = [];
  private pendingSize = 0;
  private size = 0;

  constructor(readonly path: string) {}

  write(bytes: Uint8Array, position = this.size): void {
    if (position === this.size) {
      this.pending.push(bytes.slice());
      this.pendingSize += bytes.length;
      if (this.pendingSize >= PART_SIZE) this.flush();
    } else {
      const whole = this.blob();
      const gap = new Uint8Array(Math.max(0, position - whole.size));
      this.parts = [whole.slice(0, position), new Blob([gap, bytes.slice()]), whole.slice(position + bytes.length)];
    }
    this.size = Math.max(this.size, position + bytes.length);
  }

  /** Appends a Blob without copying it. */
  append(blob: Blob): void {
    this.flush();
    this.parts.push(blob);
    this.size += blob.size;
  }

  /** A browser that has run out of room still hands out Blobs, and says so only when one is read. */
  async finish(): Promise<Blob> {
    const blob = this.blob();
    await blob
      .slice(-1)
      .arrayBuffer()
      .catch((cause) => {
        const message =
          "The browser has no room left for audio this large. Reload the page, or use the command: panweave mix";
        throw new PanweaveError("write-failed", message, { cause });
      });
    return blob;
  }

  private blob(): Blob {
    this.flush();
    return new Blob(this.parts);
  }

  private flush(): void {
    if (this.pending.length > 0) this.parts.push(new Blob(this.pending));
    [this.pending, this.pendingSize] = [[], 0];
  }
}

export function blobScratch(name: string): Scratch {
  const sink = new BlobSink(name);
  return { append: async (bytes) => sink.write(bytes), finish: async () => blobSource(name, await sink.finish()) };
}

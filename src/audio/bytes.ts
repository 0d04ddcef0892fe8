/** Bytes that can be read from anywhere: a file, a Blob, an array. */
export interface ByteSource {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** Fills all of `into` from `position` on, or throws. */
  read(position: number, into: Uint8Array): Promise<void>;
}

/** A temporary file, or the like, to put bytes in and read them back. The platform supplies it, and clears it away. */
export interface Scratch {
  /** The caller may reuse `bytes` once this has settled. */
  append(bytes: Uint8Array): Promise<void>;
  finish(): Promise<ByteSource>;
  /** Frees its space now, without waiting until it is no longer referenced. */
  close?(): void;
}

/** Makes a scratch whose bytes will go by `name` in messages. */
export type CreateScratch = (name: string) => Scratch;

/** A file being written. Its path's extension decides its format. */
export interface ByteSink {
  readonly path: string;
  /** Appends, or writes at `position`, which FLAC and MP3 ask for. The caller reuses `bytes` afterward. */
  write(bytes: Uint8Array, position?: number): void | Promise<void>;
}

export function bytesInMemory(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    read: async (position, into) => into.set(bytes.subarray(position, position + into.length)),
  };
}

/** Stretches of other sources, one after another. By default it goes by the name of the first. */
export class SplicedSource implements ByteSource {
  readonly size: number;

  constructor(
    readonly parts: readonly { source: ByteSource; start: number; size: number }[],
    readonly name = parts[0].source.name,
  ) {
    this.size = parts.reduce((size, part) => size + part.size, 0);
  }

  async read(position: number, into: Uint8Array): Promise<void> {
    let offset = 0;
    for (const { source, start, size } of this.parts) {
      const [first, end] = [Math.max(position, offset), Math.min(position + into.length, offset + size)];
      if (first < end) await source.read(start + first - offset, into.subarray(first - position, end - position));
      offset += size;
    }
  }
}

/** Up to `count` bytes from `position` on; fewer where the source ends. */
export async function readBytes(source: ByteSource, position: number, count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(count, source.size - position)));
  if (bytes.length > 0) await source.read(position, bytes);
  return bytes;
}

/** A buffered reader, for many small reads from front to back. The bytes that it returns stay valid. */
export function readingAhead(source: ByteSource): (position: number, count: number) => Promise<Uint8Array> {
  let start = 0;
  let held: Uint8Array = new Uint8Array();
  return async (position, count) => {
    if (position < start || Math.min(position + count, source.size) > start + held.length) {
      held = await readBytes(source, position, count + 131072);
      start = position;
    }
    return held.subarray(position - start, position - start + count);
  };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Each byte as the character with that code, for comparing tags and names. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return bytes.subarray(start, end).reduce((text, byte) => text + String.fromCharCode(byte), "");
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let position = 0;
  for (const part of parts) {
    joined.set(part, position);
    position += part.length;
  }
  return joined;
}

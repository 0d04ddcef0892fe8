/** Bytes that can be read from anywhere: a file, a Blob, an array. */
export interface ByteSource {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** Fills all of `into` from `position` on, or throws. */
  read(position: number, into: Uint8Array): Promise<void>;
}

/** Somewhere outside memory to put bytes and read them back. The platform supplies it, and clears it away. */
export interface Scratch {
  /** The caller may reuse `bytes` once this has settled. */
  append(bytes: Uint8Array): Promise<void>;
  finish(): Promise<ByteSource>;
}

export function bytesInMemory(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    read: async (position, into) => into.set(bytes.subarray(position, position + into.length)),
  };
}

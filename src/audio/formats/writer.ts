import type { AudioShape } from "../shape.js";
import type { Bits } from "../write/pcm-encoder.js";
import type { Role } from "./tags.js";

/** All that a file's header says. */
export interface FileDescription extends AudioShape {
  readonly bits: Bits;
  readonly role?: Role;
}

/** Wraps interleaved little-endian samples in a file format. */
export interface FormatWriter {
  write(samples: Uint8Array): void | Promise<void>;
  finish(): Promise<void>;
  /** Lets go of an unfinished file. */
  cancel?(): Promise<void>;
}

import { closeSync, openSync, readSync } from "node:fs";
import { pastLimit } from "../../audio/limits.js";
import type { ErrorCode } from "../../core/errors.js";
import { decodeText } from "../../core/text.js";
import { reading } from "./system-errors.js";

const MOST_MEGABYTES = 64;

/** Reads a text file, or a pipe, in any encoding that `decodeText` knows. `code` is the error's if it is not text. */
export function readTextFile(path: string, code?: ErrorCode): string {
  return decodeText(readSmallFile(path, "text", MOST_MEGABYTES), path, code);
}

/** Reads all of a file or a pipe. `kind` is what it would be too large for. */
export function readSmallFile(path: string, kind: string, megabytes: number): Buffer {
  const pieces: Buffer[] = [];
  reading(path, () => {
    const descriptor = openSync(path, "r");
    const buffer = Buffer.alloc(65536);
    try {
      for (let size = 0, count = -1; count !== 0; size += count) {
        if (size > megabytes * 2 ** 20) throw pastLimit(`${path} is too large for ${kind}`, `${megabytes} MB`);
        count = readSync(descriptor, buffer);
        pieces.push(Buffer.from(buffer.subarray(0, count)));
      }
    } finally {
      closeSync(descriptor);
    }
  });
  return Buffer.concat(pieces);
}

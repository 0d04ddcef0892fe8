import { closeSync, openSync, readSync } from "node:fs";
import { pastLimit } from "../../audio/limits.js";
import type { ErrorCode } from "../../core/errors.js";
import { decodeText } from "../../core/text.js";
import { reading } from "./system-errors.js";

const MOST_MEGABYTES = 64;

/** Reads a text file, or a pipe, in any encoding that `decodeText` knows. `code` is the error's if it is not text. */
export function readTextFile(path: string, code?: ErrorCode): string {
  const pieces: Buffer[] = [];
  reading(path, () => {
    const descriptor = openSync(path, "r");
    const buffer = Buffer.alloc(65536);
    try {
      for (let size = 0, count = -1; count !== 0; size += count) {
        if (size > MOST_MEGABYTES * 2 ** 20) throw pastLimit(`${path} is too large for text`, `${MOST_MEGABYTES} MB`);
        count = readSync(descriptor, buffer);
        pieces.push(Buffer.from(buffer.subarray(0, count)));
      }
    } finally {
      closeSync(descriptor);
    }
  });
  return decodeText(Buffer.concat(pieces), path, code);
}

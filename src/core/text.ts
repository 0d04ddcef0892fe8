import { type ErrorCode, PanweaveError } from "./errors.js";

/**
 * Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending.
 * `name` and `code` are for the error.
 */
export function decodeText(bytes: Uint8Array, name = "The file", code: ErrorCode = "read-failed"): string {
  const notText = (cause?: unknown): PanweaveError =>
    new PanweaveError(code, `${name} is not UTF-8 or UTF-16 text. Save it as UTF-8.`, { cause });
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw notText(cause);
  }
  if (text.includes("\0")) throw notText();
  return text.replace(/\r\n?/g, "\n");
}

/** Without a byte-order mark, UTF-16 shows by the zero byte of its first character, which in JSON or CSV is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return "utf-8";
}

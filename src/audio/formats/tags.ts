// Tags that programs put before, after or between the frames of a compressed file.
import { latin1 } from "../bytes.js";

export const ID3_HEADER_SIZE = 10;

/** The whole size of the ID3v2 tag that `bytes` begin with; 0 if they begin with something else. */
export function id3Size(bytes: Uint8Array): number {
  if (bytes.length < ID3_HEADER_SIZE || latin1(bytes, 0, 3) !== "ID3") return 0;
  const hasFooter = (bytes[5] & 0x10) !== 0;
  return (
    (hasFooter ? 2 : 1) * ID3_HEADER_SIZE + bytes.subarray(6, 10).reduce((size, byte) => 128 * size + (byte & 127))
  );
}

export function startsWithTag(bytes: Uint8Array): boolean {
  return /^(ID3|TAG|APETAGEX|LYRICSBEGIN)/.test(latin1(bytes, 0, 11));
}

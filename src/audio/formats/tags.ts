// Tags that programs put before, after or between the frames of a compressed file.
import type { Samples } from "../../core/units.js";
import { type ByteSource, latin1, readBytes } from "../bytes.js";

export const ID3_HEADER_SIZE = 10;
const MOST_FRAMES = 1000;

/** The whole size of the ID3v2 tag that `bytes` begin with; 0 if they begin with something else. */
export function id3Size(bytes: Uint8Array): number {
  if (bytes.length < ID3_HEADER_SIZE || latin1(bytes, 0, 3) !== "ID3") return 0;
  const hasFooter = (bytes[5] & 0x10) !== 0;
  return (
    (hasFooter ? 2 : 1) * ID3_HEADER_SIZE + bytes.subarray(6, 10).reduce((size, byte) => 128 * size + (byte & 127))
  );
}

/** An ID3v2.4 tag that holds one comment, of fewer than 100 ASCII characters. */
export function id3Comment(comment: string): Uint8Array {
  const sizeOf = (text: string): string => `\0\0\0${String.fromCharCode(text.length)}`;
  const body = `\0und\0${comment}\0`;
  const frame = `COMM${sizeOf(body)}\0\0${body}`;
  return new TextEncoder().encode(`ID3\x04\0\0${sizeOf(frame)}${frame}`);
}

/** The encoder's delay and the true length, from the iTunSMPB comment in a file's ID3v2 tag. */
export async function readItunesGapless(source: ByteSource): Promise<{ start: Samples; length: Samples } | undefined> {
  const head = await readBytes(source, 0, ID3_HEADER_SIZE);
  const version = head[3];
  const [idSize, headSize] = version === 2 ? [3, 6] : [4, 10];
  for (let position = ID3_HEADER_SIZE, count = 0; position < id3Size(head) && count < MOST_FRAMES; count++) {
    const frame = await readBytes(source, position, 512);
    const size = frame
      .subarray(idSize, 2 * idSize)
      .reduce((size, byte) => (version === 4 ? 128 : 256) * size + byte, 0);
    // With its zeros and byte-order marks removed, UTF-16 text reads as Latin-1.
    const text = latin1(frame, headSize, headSize + size).replace(/[^ -~]/g, "");
    const [, start, length] = /iTunSMPB *\w{8} ([\dA-F]{8}) \w{8} 0{8}([\dA-F]{8})/i.exec(text) ?? [];
    if (Number(`0x${length}`) > 0) return { start: Number(`0x${start}`), length: Number(`0x${length}`) };
    if (!frame[0]) break;
    position += headSize + size;
  }
  return undefined;
}

export function startsWithTag(bytes: Uint8Array): boolean {
  return /^(ID3|TAG|APETAGEX|LYRICSBEGIN)/.test(latin1(bytes, 0, 11));
}

// The mark in a file's comment by which panweave knows its own output when it meets it in a folder of stems.

/** In a folder of stems, a `mix` is always skipped, and a `stem` is skipped if its original is there too. */
export type Role = "mix" | "stem";

export const ROLES: readonly Role[] = ["mix", "stem"];

/** In the keywords of a WAV, or in a FLAC's tag, it says that the channels are AmbiX. */
export const AMBIX_MARK = "AmbiX";

export function commentFor(role: Role): string {
  return `panweave ${role}`;
}

export function roleOf(comment: string | undefined): Role | undefined {
  return ROLES.find((role) => comment === commentFor(role));
}

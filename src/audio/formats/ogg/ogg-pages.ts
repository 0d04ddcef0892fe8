// The Ogg container (RFC 3533): checked pages, and the packets that lie across them.
import { type ByteSource, joinBytes, latin1, readBytes, readingAhead, viewOf } from "../../bytes.js";
import { damaged } from "../header.js";

interface OggPage {
  /** The packets that end on this page. */
  readonly packets: readonly Uint8Array[];
  readonly serial: number;
  /** The codec's count of samples at the end of the last packet. */
  readonly granule: number;
  readonly isLast: boolean;
  /** The position of the next page. */
  readonly end: number;
}

const HEADER_SIZE = 27;
const CHECKSUM_AT = 22;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

/** The pages of the stream that begins at `start`, up to its last or to `end`. Those of other streams are passed over. */
export async function* readPages(source: ByteSource, start: number, end = source.size): AsyncGenerator<OggPage> {
  const read = readingAhead(source);
  let pieces: Uint8Array[] = [];
  for (let position = start, expected: number | undefined, serial: number | undefined; ; ) {
    const size = pageSize(await read(position, HEADER_SIZE + 255));
    if (position + size > end) return;
    const bytes = await read(position, size);
    serial ??= describe(bytes).serial;
    if (describe(bytes).serial !== serial && isIntact(bytes) && !(startsStream(bytes) && (expected ?? 0) > 1)) {
      position += size;
      continue;
    }
    const sequence = viewOf(bytes).getUint32(18, true);
    if (!isIntact(bytes) || sequence !== (expected ?? sequence)) {
      throw damaged(source, `a page is broken or missing at byte ${position}`);
    }
    const packets: Uint8Array[] = [];
    let at = HEADER_SIZE + bytes[26];
    for (const length of bytes.subarray(HEADER_SIZE, at)) {
      pieces.push(bytes.subarray(at, at + length));
      at += length;
      if (length === 255) continue;
      packets.push(joinBytes(pieces));
      pieces = [];
    }
    position += size;
    expected = sequence + 1;
    const page = { ...describe(bytes), packets, end: position };
    yield page;
    if (page.isLast) return;
  }
}

/** Whether the first page of a stream stands at `position`. */
export async function streamStartsAt(source: ByteSource, position: number): Promise<boolean> {
  return startsStream(await readBytes(source, position, 6));
}

function startsStream(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, 4) === "OggS" && (bytes[5] & 2) !== 0;
}

function describe(page: Uint8Array): Pick<OggPage, "serial" | "granule" | "isLast"> {
  const view = viewOf(page);
  return { serial: view.getUint32(14, true), granule: Number(view.getBigInt64(6, true)), isLast: (page[5] & 4) !== 0 };
}

function pageSize(bytes: Uint8Array): number {
  const tableEnd = HEADER_SIZE + (bytes[26] ?? 0);
  return bytes.subarray(HEADER_SIZE, tableEnd).reduce((size, length) => size + length, tableEnd);
}

function isIntact(page: Uint8Array): boolean {
  if (latin1(page, 0, 4) !== "OggS") return false;
  return crc32(page.slice().fill(0, CHECKSUM_AT, CHECKSUM_AT + 4)) === viewOf(page).getUint32(CHECKSUM_AT, true);
}

/** Unlike that of a zip, Ogg's CRC takes each byte from its top bit down. */
function crc32(bytes: Uint8Array): number {
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[i]];
  return crc >>> 0;
}

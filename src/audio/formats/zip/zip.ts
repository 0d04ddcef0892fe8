// Zip archives (PKWARE's APPNOTE 6.3), read by their central directory.
import { PanweaveError } from "../../../core/errors.js";
import { type ByteSource, latin1, readBytes, readingAhead, viewOf } from "../../bytes.js";
import { LIMITS, pastLimit } from "../../limits.js";
import { damaged } from "../header.js";
import { decodeNames } from "./zip-names.js";

export interface ZipEntry {
  /** With forward slashes. It names a track, and never a file on disk. */
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** The position of its local header. */
  readonly start: number;
}

/** Without ZIP64, positions count only this far. A Mac's Archive Utility lets them wrap around. */
const WRAP = 2 ** 32;
const [ZIP64_FIELD, UNICODE_PATH_FIELD] = [0x0001, 0x7075];
const IN_ZIP64_FIELD = 0xffffffff;
/** Each with where its mark stands. */
const OTHER_ARCHIVES = [
  ["7z", 0, "7z\xbc\xaf"],
  ["RAR", 0, "Rar!\x1a"],
  ["gzip", 0, "\x1f\x8b\x08"],
  ["tar", 257, "ustar"],
] as const;
const AFTER_DIRECTORY = ["PK\x05\x05", "PK\x05\x06", "PK\x06\x06"];

export async function isZip(source: ByteSource): Promise<boolean> {
  return ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].includes(latin1(await readBytes(source, 0, 4)));
}

/** Throws for the archives that are not zips. */
export async function refuseArchive(source: ByteSource): Promise<void> {
  const opening = latin1(await readBytes(source, 0, 262));
  const [kind] = OTHER_ARCHIVES.find(([, at, mark]) => opening.startsWith(mark, at)) ?? [];
  if (kind)
    throw new PanweaveError("unsupported-format", `${source.name} is a ${kind} archive. Unpack it first, or zip it.`);
}

/** The entries that are files, in the order of the central directory. */
export async function listZip(zip: ByteSource): Promise<ZipEntry[]> {
  const read = readingAhead(zip);
  const entries: (Omit<ZipEntry, "path"> & { name: Uint8Array })[] = [];
  const { directory, wraps } = await findDirectory(zip);
  for (let position = directory; ; ) {
    const head = await read(position, 46);
    if (AFTER_DIRECTORY.includes(latin1(head, 0, 4))) break;
    if (head.length < 46 || latin1(head, 0, 4) !== "PK\x01\x02")
      throw unreadable(zip, "its list of files is unreadable");
    if (entries.length === LIMITS.folderEntries) {
      throw pastLimit(`${zip.name} holds too many files to be one song's stems`, `${LIMITS.folderEntries} files`);
    }
    const short = (at: number): number => viewOf(head).getUint16(at, true);
    const long = (at: number): number => viewOf(head).getUint32(at, true);
    const rest = await read(position + 46, short(28) + short(30));
    const fields = extraFields(rest.subarray(short(28)));
    const large = viewOf(fields.get(ZIP64_FIELD) ?? new Uint8Array());
    let used = 0;
    const [size, packedSize, start] = [long(24), long(20), long(42)].map((value) =>
      value === IN_ZIP64_FIELD && 8 * used + 8 <= large.byteLength
        ? Number(large.getBigUint64(8 * used++, true))
        : value,
    );
    const name = (fields.get(UNICODE_PATH_FIELD)?.subarray(5) ?? rest.subarray(0, short(28))).slice(-1024);
    const before = entries.at(-1);
    const turns = wraps && before ? Math.max(0, Math.ceil((before.start + before.packedSize - start) / WRAP)) : 0;
    entries.push({
      name,
      isEncrypted: (short(8) & 1) === 1,
      method: short(10),
      checksum: long(16),
      size,
      packedSize,
      start: start + turns * WRAP,
    });
    position += 46 + short(28) + short(30) + short(32);
  }
  const paths = decodeNames(entries.map(({ name }) => name)).map((path) => path.replaceAll("\\", "/"));
  return entries.map((entry, index) => ({ ...entry, path: paths[index] })).filter(({ path }) => !path.endsWith("/"));
}

async function findDirectory(zip: ByteSource): Promise<{ directory: number; wraps: boolean }> {
  const tail = await readBytes(zip, Math.max(0, zip.size - 65536 - 42), 65536 + 42);
  const end = latin1(tail).lastIndexOf("PK\x05\x06", tail.length - 22);
  if (end < 0 || end + 22 > tail.length) throw damaged(zip, "it ends before its list of files");
  if (end < 20 || latin1(tail, end - 20, end - 16) !== "PK\x06\x07") {
    const stated = viewOf(tail).getUint32(end + 16, true);
    const turns = Math.max(0, Math.floor((zip.size - stated) / WRAP));
    return { directory: stated + turns * WRAP, wraps: turns > 0 };
  }
  const record = await readBytes(zip, Number(viewOf(tail).getBigUint64(end - 12, true)), 56);
  return { directory: record.length === 56 ? Number(viewOf(record).getBigUint64(48, true)) : zip.size, wraps: false };
}

/** A zip this large may be whole, and hold a file whose own size has wrapped around. */
export function unreadable(zip: ByteSource, fault: string, cause?: unknown): PanweaveError {
  if (zip.size < WRAP) return damaged(zip, fault, cause);
  const message = `${zip.name} is over 4 GB, and ${fault}. Unpack the zip first.`;
  return new PanweaveError("unsupported-format", message, { cause });
}

function extraFields(bytes: Uint8Array): Map<number, Uint8Array> {
  const fields = new Map<number, Uint8Array>();
  for (let at = 0, view = viewOf(bytes); at + 4 <= bytes.length; at += 4 + view.getUint16(at + 2, true)) {
    fields.set(view.getUint16(at, true), bytes.subarray(at + 4, at + 4 + view.getUint16(at + 2, true)));
  }
  return fields;
}

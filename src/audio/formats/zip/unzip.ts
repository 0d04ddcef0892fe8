// One file of a zip, as bytes that can be read from anywhere.
import { PanweaveError } from "../../../core/errors.js";
import { startStage, type TaskOptions } from "../../../core/task.js";
import { type ByteSource, type CreateScratch, joinBytes, readBytes, SplicedSource, viewOf } from "../../bytes.js";
import { inflate64 } from "./deflate64.js";
import { unreadable, type ZipEntry } from "./zip.js";

/** What unpacking needs from Node or a browser. */
export interface Unpacker {
  readonly createScratch: CreateScratch;
  /** Inflates a gzip stream and tests its checksum, where the platform has a quicker way than `DecompressionStream`. */
  gunzip?(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
}

const [STORED, DEFLATED, DEFLATED_64] = [0, 8, 9];
/** The most bytes that one uncompressed block of a deflate stream can hold. */
const LARGEST_BLOCK = 65535;
const PIECE_SIZE = 4 * LARGEST_BLOCK;

/**
 * A stored file is checked and then read in place. Another is unpacked into a scratch, up to the size that its entry
 * states and no further. The result goes by `name`.
 */
export async function unzip(
  zip: ByteSource,
  entry: ZipEntry,
  name: string,
  { createScratch, gunzip = decompress }: Unpacker,
  { signal }: TaskOptions,
): Promise<ByteSource> {
  if (entry.isEncrypted || ![STORED, DEFLATED, DEFLATED_64].includes(entry.method)) {
    const fact = entry.isEncrypted ? "needs a password" : "is not packed with deflate";
    throw new PanweaveError("unsupported-format", `${entry.path} in ${zip.name} ${fact}. Unpack the zip first.`);
  }
  const advance = startStage("unpacking", { signal });
  const scratch = entry.method === STORED ? undefined : createScratch(name);
  try {
    const local = viewOf(await readBytes(zip, entry.start, 30));
    const start = entry.start + 30 + local.getUint16(26, true) + local.getUint16(28, true);
    if (start + entry.packedSize > zip.size) throw new RangeError("It lies past the end.");
    if (!scratch && entry.packedSize !== entry.size) throw new RangeError("It is stored, and has two sizes.");
    let size = 0;
    for await (const bytes of gunzip(asGzip(zip, start, entry))) {
      size += bytes.length;
      if (size > entry.size) break;
      await scratch?.append(bytes);
      await advance(size / entry.size);
    }
    if (size !== entry.size) throw new RangeError("It has another size than it states.");
    return scratch ? await scratch.finish() : new SplicedSource([{ source: zip, start, size }], name);
  } catch (error) {
    throw error instanceof PanweaveError ? error : unreadable(zip, `${entry.path} cannot be unpacked`, error);
  }
}

async function* decompress(pieces: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  const packed = new ReadableStream({
    async pull(controller) {
      const { value, done } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const reader = packed.pipeThrough<Uint8Array>(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/**
 * An entry in gzip's wrapping (RFC 1952), so that the platform's own zlib both inflates it and tests its checksum. What
 * is not plain deflate goes into stored blocks.
 */
async function* asGzip(zip: ByteSource, start: number, { method, packedSize, checksum, size }: ZipEntry) {
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  for await (const bytes of (method === DEFLATED_64 ? inflate64 : piecesOf)(zip, start, packedSize)) {
    yield method === DEFLATED ? bytes : joinBytes([...storedBlocks(bytes)]);
  }
  if (method !== DEFLATED) yield blockHeader(true, 0);
  yield new Uint8Array(Uint32Array.of(checksum, size).buffer);
}

function* storedBlocks(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let at = 0; at < bytes.length; at += LARGEST_BLOCK) {
    const block = bytes.subarray(at, at + LARGEST_BLOCK);
    yield* [blockHeader(false, block.length), block];
  }
}

function blockHeader(isLast: boolean, length: number): Uint8Array {
  return Uint8Array.of(+isLast, length, length >> 8, ~length, ~length >> 8);
}

async function* piecesOf(zip: ByteSource, start: number, size: number): AsyncIterable<Uint8Array> {
  for (let done = 0; done < size; done += PIECE_SIZE) {
    yield readBytes(zip, start + done, Math.min(PIECE_SIZE, size - done));
  }
}

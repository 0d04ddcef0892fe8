// The chunks that WAV and AIFF files are made of: a four-letter name, a size, and a body padded to an even length.
import type { Notice } from "../../../core/errors.js";
import { type ByteSource, latin1, readBytes, viewOf } from "../../bytes.js";
import type { PcmFormat } from "../../read/pcm.js";
import { cutShort, damaged, formatLength } from "../header.js";

export interface Chunk {
  readonly id: string;
  /** The position of its body. */
  readonly start: number;
  /** As claimed: the file may end sooner. */
  readonly size: number;
}

const MOST_CHUNKS = 10000;
/** How many bytes are read of a chunk that describes the audio. */
const LONGEST_BODY = 65536;
/** Sizes that a program writes when it cannot know the size yet lie just under 2 or 4 GB. */
const PLACEHOLDER_RANGE = 2 ** 24 + 1;
/** Fewer stray bytes than this after the samples are junk; more are audio that the header failed to count. */
const LEAST_UNCOUNTED = 4096;

/** Every chunk up to the first thing that is not one. `largeSizes` are sizes that 32 bits could not hold. */
export async function listChunks(
  source: ByteSource,
  bigEndian: boolean,
  largeSizes: Readonly<Record<string, number>> = {},
): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  for (let position = 12, padding = 0; chunks.length < MOST_CHUNKS; ) {
    const bytes = await readBytes(source, position, 9);
    // Some programs leave the padding out; a name then starts where its zero should be.
    const skip = (bytes[0] === 0 ? [padding] : [0, padding]).find((at) => isChunk(bytes, at, position));
    if (skip === undefined) break;
    const id = latin1(bytes, skip, skip + 4);
    const size = largeSizes[id] ?? viewOf(bytes).getUint32(skip + 4, !bigEndian);
    chunks.push({ id, start: position + skip + 8, size });
    position += skip + 8 + size;
    padding = size % 2;
  }
  return chunks;

  function isChunk(bytes: Uint8Array, at: number, position: number): boolean {
    const id = latin1(bytes, at, at + 4);
    if (bytes.length < at + 8 || !/^[ -~]{4}$/.test(id)) return false;
    const fits = position + at + 8 + viewOf(bytes).getUint32(at + 4, !bigEndian) <= source.size;
    return fits || ["data", "SSND", "LIST"].includes(id);
  }
}

/** The start of the body of the first chunk named `id`; empty if there is none. */
export async function readChunk(source: ByteSource, chunks: readonly Chunk[], id: string): Promise<Uint8Array> {
  const chunk = chunks.find((candidate) => candidate.id === id);
  return chunk ? readBytes(source, chunk.start, Math.min(chunk.size, LONGEST_BODY)) : new Uint8Array();
}

/**
 * How many frames a file really holds, whatever size its samples' chunk claims. A recorder that streams or crashes
 * leaves a placeholder, a zero or a stale size there, and a broken copy ends early.
 */
export async function countStoredFrames(
  source: ByteSource,
  chunks: readonly Chunk[],
  samples: Chunk,
  format: Omit<PcmFormat, "length">,
  notices: Notice[],
): Promise<number> {
  const end = samples.start + samples.size;
  const framesUpTo = (position: number): number =>
    Math.max(0, Math.floor((position - format.dataStart) / format.stride));
  const [claimed, present] = [framesUpTo(end), framesUpTo(source.size)];
  const readToEnd = (): number => {
    const length = formatLength(present, format);
    const message = `The header of ${source.name} was never finished; read all ${length} up to the end of the file.`;
    notices.push({ code: "unfinished-header", message });
    return present;
  };

  const isPlaceholder = [2 ** 31, 2 ** 32].some(
    (top) => top - samples.size <= PLACEHOLDER_RANGE && samples.size <= top,
  );
  if (claimed > present) {
    if (isPlaceholder) return readToEnd();
    if (present === 0) throw damaged(source, "it ends before its first sample");
    notices.push(cutShort(source, present, { ...format, length: claimed }));
    return present;
  }
  if (chunks.some(({ id, start }) => start > end && [samples.id, "RIFF", "FORM"].includes(id))) {
    throw damaged(source, "a second recording is joined to its end");
  }
  if (chunks.at(-1) !== samples || source.size - end < 2 || present === claimed) return claimed;
  const following = await readBytes(source, end, LEAST_UNCOUNTED);
  if (/^\0?(ID3|id3 |TAG|APETAGEX)/.test(latin1(following, 0, 9))) return claimed;
  const isChunkCutShort = /^\0?[a-z][a-z0-9 ]{3}.{3}\0/is.test(latin1(following, 0, 9));
  if (claimed === 0 || (following.length === LEAST_UNCOUNTED && !isChunkCutShort)) return readToEnd();
  if (following.some((byte) => byte !== 0)) {
    const message = `Left out ${source.size - end} stray bytes at the end of ${source.name}.`;
    notices.push({ code: "stray-bytes", message });
  }
  return claimed;
}

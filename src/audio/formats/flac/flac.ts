// FLAC (RFC 9639): its metadata, and the walk through its frames.
import type { Notice } from "../../../core/errors.js";
import { type ByteSource, latin1, readBytes, viewOf } from "../../bytes.js";
import { usualChannelMask } from "../../read/surround.js";
import { type CodedHeader, cutShort, type Decoded, damaged, formatLength } from "../header.js";
import { readKeptChunks } from "../pcm/broadcast.js";
import { AMBIX_MARK, roleOf, startsWithTag } from "../tags.js";
import { FlacFrames } from "./flac-frames.js";

export const FLAC_TAGS = {
  comment: "COMMENT",
  keywords: "KEYWORDS",
  timeReference: "TIME_REFERENCE",
  channelMask: "WAVEFORMATEXTENSIBLE_CHANNEL_MASK",
} as const;

const [APPLICATION_BLOCK, COMMENT_BLOCK] = [2, 4];
const MOST_BLOCKS = 10000;

/** `start` is where `fLaC` stands. */
export async function readFlacHeader(source: ByteSource, start: number): Promise<CodedHeader> {
  const { sampleRate, channelCount, bits, length, comments, foreignChunks } = await readMetadata(source, start);
  const kept = await Promise.all(foreignChunks.map(([from, to]) => readKeptChunks(source, from, to, channelCount)));
  const tag = (name: string): string | undefined =>
    new RegExp(`\\0${name}=(panweave [a-z]{3,4}|${AMBIX_MARK}|0x[0-9a-f]+|[0-9]+)`, "i").exec(comments)?.[1];
  const [mask, timeReference] = [tag(FLAC_TAGS.channelMask), Number(tag(FLAC_TAGS.timeReference))];
  const format = {
    sampleRate,
    channelCount,
    length,
    channelMask: mask === undefined ? usualChannelMask(channelCount) : Number(mask),
    ...(tag(FLAC_TAGS.keywords) === AMBIX_MARK && { ambix: true }),
    timeReference: Number.isSafeInteger(timeReference)
      ? timeReference
      : kept.find((chunk) => chunk.timeReference !== undefined)?.timeReference,
  };
  const labels = kept.find((chunk) => chunk.labels)?.labels;
  return { codec: "flac", format, bits, start, labels, role: roleOf(tag(FLAC_TAGS.comment)), notices: [] };
}

export async function* decodeFlac(source: ByteSource, header: CodedHeader, notices: Notice[]): AsyncIterable<Decoded> {
  const { format } = header;
  const stream = await readMetadata(source, header.start);
  const { largestFrame } = stream;
  const frames = new FlacFrames(source, stream);
  let length = 0;
  for (let channels = await frames.next(); channels[0].length > 0; channels = await frames.next()) {
    length += channels[0].length;
    yield { channels, fraction: frames.position / source.size };
  }

  const rest = await readBytes(source, frames.position, largestFrame);
  const isWhole = format.length > 0 ? length >= format.length : rest.length === 0 || startsWithTag(rest);
  if (isWhole) return;
  if (rest.length === largestFrame) throw damaged(source, `its frame at ${formatLength(length, format)} is unreadable`);
  notices.push(cutShort(source, length, format));
}

async function readMetadata(source: ByteSource, start: number) {
  const info = viewOf(await readBytes(source, start + 8, 18));
  if (info.byteLength < 18) throw damaged(source, "it ends within its header");
  let [position, comments] = [start + 4, ""];
  const foreignChunks: [start: number, end: number][] = [];
  for (let isLast = false, count = 0; !isLast; count++) {
    const block = await readBytes(source, position, 4);
    if (block.length < 4 || count > MOST_BLOCKS) throw damaged(source, "it ends within its header");
    const size = viewOf(block).getUint32(0) & 0xffffff;
    if ((block[0] & 0x7f) === COMMENT_BLOCK) comments ||= await readComments(source, position + 4, size);
    // `flac --keep-foreign-metadata` gives each chunk of the WAV a block.
    if ((block[0] & 0x7f) === APPLICATION_BLOCK && foreignChunks.length < 4) {
      const ids = latin1(await readBytes(source, position + 4, 8));
      if (ids === "riffbext" || ids === "riffiXML") foreignChunks.push([position + 8, position + 4 + size]);
    }
    isLast = block[0] >= 0x80;
    position += 4 + size;
  }
  const packed = info.getUint32(10);
  const channelCount = ((packed >>> 9) & 7) + 1;
  return {
    sampleRate: packed >>> 12,
    channelCount,
    bits: ((packed >>> 4) & 31) + 1,
    length: (packed & 15) * 2 ** 32 + info.getUint32(14),
    /** The stated size may be missing or wrong, so this also covers the longest block, uncompressed. */
    largestFrame: Math.max(info.getUint32(6) & 0xffffff, 5 * channelCount * (info.getUint16(2) || 65535)) + 64,
    framesStart: position,
    comments,
    foreignChunks,
  };
}

/** Each `NAME=value` of a Vorbis comment block, joined into one text with a zero before each. */
async function readComments(source: ByteSource, start: number, size: number): Promise<string> {
  const bytes = await readBytes(source, start, Math.min(size, 65536));
  const sizeAt = (at: number): number => (at + 4 <= bytes.length ? viewOf(bytes).getUint32(at, true) : bytes.length);
  let comments = "";
  for (let at = 8 + sizeAt(0); at < bytes.length; at += 4 + sizeAt(at)) {
    comments += `\0${latin1(bytes, at + 4, at + 4 + sizeAt(at))}`;
  }
  return comments;
}

// Ogg Vorbis and Ogg Opus, trimmed to the sample by the positions that their pages state.
import { type Notice, PanweaveError } from "../../../core/errors.js";
import { type ByteSource, latin1, readBytes, viewOf } from "../../bytes.js";
import { usualChannelMask } from "../../read/surround.js";
import { type CodedHeader, cutShort, type Decoded, damaged, type Foreign, foreign, formatLength } from "../header.js";
import { OGG_CODECS, type PacketDecoder } from "./ogg-codecs.js";
import { readPages, streamStartsAt } from "./ogg-pages.js";

const PLAIN_MOGG = 10;
const OPUS_RATE = 48000;
/** Opus's channel mapping families: mono or stereo, surround in Vorbis's order, and channels without a layout. */
const FAMILIES = { plain: 0, surround: 1, discrete: 255 };

/** For each of WAV's channels, where Vorbis keeps it. */
const WAV_ORDER: Readonly<Record<number, readonly number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};

/** `end` is given for Ogg inside a WAV. There a second stream is only padding, and is ignored. */
export async function readOggHeader(source: ByteSource, start: number, end?: number): Promise<CodedHeader | Foreign> {
  const { value: first, done } = await readPages(source, start, end).next();
  if (done || first.packets.length === 0) throw damaged(source, "it ends within its header");
  if (end === undefined && (await streamStartsAt(source, first.end))) return foreign("Ogg with several streams");
  const [head] = first.packets;
  const isVorbis = head.length >= 30 && latin1(head, 0, 7) === "\x01vorbis";
  const isOpus = head.length >= 19 && latin1(head, 0, 8) === "OpusHead" && Object.values(FAMILIES).includes(head[18]);
  if (!isVorbis && !isOpus) return foreign("Ogg with neither Vorbis nor plain Opus");
  const channelCount = head[isVorbis ? 11 : 9];
  if (channelCount === 0) throw damaged(source, "it has no channels");
  const format = {
    sampleRate: isVorbis ? viewOf(head).getUint32(12, true) : OPUS_RATE,
    channelCount,
    channelMask: isVorbis || head[18] !== FAMILIES.discrete ? usualChannelMask(channelCount) : 0,
    // The last page's position is not the length: in a file cut from a broadcast, the count starts hours in.
    length: 0,
  };
  return { codec: isVorbis ? "vorbis" : "opus", format, start, end, notices: [] };
}

/** A .mogg is Vorbis behind a table for seeking. Its channels are tracks, in the order in which they are stored. */
export async function readMoggHeader(source: ByteSource): Promise<CodedHeader | Foreign | undefined> {
  const fields = viewOf(await readBytes(source, 0, 20));
  if (fields.byteLength < 20) return undefined;
  const [version, start, tableVersion] = [0, 4, 8].map((at) => fields.getUint32(at, true));
  if (version === PLAIN_MOGG && (await streamStartsAt(source, start))) {
    const header = await readOggHeader(source, start);
    return header.codec === "foreign" ? header : { ...header, format: { ...header.format, channelMask: 0 } };
  }
  if (version <= PLAIN_MOGG || version > 17 || tableVersion !== 16 || start > source.size) return undefined;
  throw new PanweaveError("unsupported-format", `${source.name} is an encrypted .mogg. Only plain ones can be read.`);
}

/** A chained file is several streams, one after another. */
export async function* decodeOgg(source: ByteSource, header: CodedHeader, notices: Notice[]): AsyncIterable<Decoded> {
  const kindOf = ({ codec, format }: CodedHeader): string => `${codec} ${format.sampleRate} ${format.channelCount}`;
  for (let start = header.start; ; ) {
    start = yield* decodeStream(source, { ...header, start }, notices);
    if (!(await streamStartsAt(source, start))) return;
    const next = await readOggHeader(source, start, header.end);
    if (next.codec === "foreign" || kindOf(next) !== kindOf(header)) {
      throw damaged(source, "a recording in another format is joined to its end");
    }
  }
}

/** Returns the position after the stream. */
async function* decodeStream(
  source: ByteSource,
  header: CodedHeader,
  notices: Notice[],
): AsyncGenerator<Decoded, number> {
  const { format } = header;
  const codec = OGG_CODECS[header.codec === "opus" ? "opus" : "vorbis"];
  const order = format.channelMask ? WAV_ORDER[format.channelCount] : undefined;
  const headers: Uint8Array[] = [];
  let decoder: PacketDecoder | undefined;
  let decoded = 0;
  /** The position that the pages give to the first decoded sample. Below zero, the start is to be dropped. */
  let origin: number | undefined;

  for await (const page of readPages(source, header.start, header.end)) {
    const packets = page.packets.filter((packet) => packet.length > 0);
    headers.push(...packets.splice(0, codec.headerPackets - headers.length));
    if (packets.length > 0) {
      decoder ??= await codec.start(headers);
      const { channelData, errors } = await decoder.decode(packets);
      if (errors.length > 0) throw damaged(source, `its packet at ${formatLength(decoded, format)} is unreadable`);
      const count = channelData[0].length;
      if (count > 0) origin ??= page.isLast ? 0 : page.granule - count;
      const first = Math.max(0, decoder.preSkip - Math.min(0, origin ?? 0) - decoded);
      const end = page.isLast ? Math.max(0, page.granule - (origin ?? 0) - decoded) : count;
      decoded += count;
      const channels = channelData.map((_, index) => channelData[order?.[index] ?? index].subarray(first, end));
      yield { channels, fraction: page.end / source.size };
    }
    if (!page.isLast) continue;
    decoder?.free();
    return page.end;
  }
  decoder?.free();
  // Within a WAV, the last page often lacks its end-of-stream flag.
  if (header.end === undefined || header.end === source.size) notices.push(cutShort(source, decoded, format));
  return source.size;
}

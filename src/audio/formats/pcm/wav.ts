// WAV in all its forms: RIFF, big-endian RIFX, RF64 and BW64, plain or extensible.
import type { Notice } from "../../../core/errors.js";
import { type ByteSource, latin1, readBytes, viewOf } from "../../bytes.js";
import type { SampleFormat } from "../../read/pcm-decoder.js";
import { damaged, type Foreign, foreign, type Header } from "../header.js";
import { readOggHeader } from "../ogg/ogg.js";
import { streamStartsAt } from "../ogg/ogg-pages.js";
import { AMBIX_MARK, roleOf } from "../tags.js";
import { labelsIn, timeReferenceIn } from "./broadcast.js";
import { countStoredFrames, listChunks, readChunk } from "./chunks.js";

export const FORMAT_TAGS = { int: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe } as const;
export const UNKNOWN_SIZE = 0xffffffff;
/** The six modes of the Vorbis ACM codec, which FL Studio writes. */
const VORBIS_TAGS = [0x674f, 0x6750, 0x6751, 0x676f, 0x6770, 0x6771];

const OTHER_CODECS: Readonly<Record<number, string>> = {
  2: "Microsoft ADPCM",
  17: "IMA ADPCM",
  49: "GSM",
  80: "MPEG audio",
  85: "MP3",
};

export async function readWavHeader(source: ByteSource): Promise<Header | Foreign> {
  const head = await readBytes(source, 0, 36);
  const bigEndian = latin1(head, 0, 4) === "RIFX";
  const largeSize = head.length === 36 && latin1(head, 12, 16) === "ds64" ? viewOf(head).getBigUint64(28, true) : 0n;
  const chunks = await listChunks(source, bigEndian, largeSize > 0n ? { data: Number(largeSize) } : {});
  const fields = viewOf(await readChunk(source, chunks, "fmt "));
  const samples = chunks.find((chunk) => chunk.id === "data");
  if (fields.byteLength < 16) throw damaged(source, "it has no format chunk");
  if (!samples) throw damaged(source, "it has no data chunk");

  const field16 = (at: number): number => fields.getUint16(at, !bigEndian);
  const field32 = (at: number): number => fields.getUint32(at, !bigEndian);
  const isExtensible = field16(0) === FORMAT_TAGS.extensible;
  if (isExtensible && fields.byteLength < 28) throw damaged(source, "its format chunk is too short");
  // Big-endian files disagree on whether the tag is the first 16 or 32 bits of the GUID.
  const tag = isExtensible ? field16(24) || field16(26) : field16(0);
  const [channelCount, frameSize, bits] = [field16(2), field16(12), field16(14)];
  if (channelCount === 0) throw damaged(source, "it has no channels");

  const timeReference = timeReferenceIn(await readChunk(source, chunks, "bext"), bigEndian);
  const labels = labelsIn(await readChunk(source, chunks, "iXML"), channelCount);
  if (VORBIS_TAGS.includes(tag) && (await streamStartsAt(source, samples.start))) {
    const header = await readOggHeader(source, samples.start, Math.min(source.size, samples.start + samples.size));
    return header.codec === "foreign" ? header : { ...header, labels, format: { ...header.format, timeReference } };
  }

  // 20 or 24 bits may lie in a wider container, which only the frame size tells of; some programs get that wrong.
  const container = frameSize / channelCount;
  const needed = Math.ceil(bits / 8);
  const bytesPerSample = Number.isInteger(container) && container > needed && container <= 4 ? container : needed;
  const encoding = encodingOf(tag, bytesPerSample);
  if (!encoding) return foreign(`WAV with ${OTHER_CODECS[tag] ?? `${bits}-bit samples of format ${tag}`}`);

  const list = latin1(await readChunk(source, chunks, "LIST"));
  const note = (id: string): string | undefined => new RegExp(`^INFO.*?${id}.{4}([ -~]*)`, "s").exec(list)?.[1];
  const format = {
    encoding,
    bytesPerSample,
    bigEndian,
    channelCount,
    sampleRate: field32(4),
    channelMask: isExtensible ? field32(20) : undefined,
    ...(note("IKEY") === AMBIX_MARK && { ambix: true }),
    timeReference,
    dataStart: samples.start,
    stride: channelCount * bytesPerSample,
  };
  const notices: Notice[] = [];
  const length = await countStoredFrames(source, chunks, samples, format, notices);
  return { codec: "pcm", format: { ...format, length }, labels, role: roleOf(note("ICMT")), notices };
}

function encodingOf(tag: number, bytes: number): SampleFormat["encoding"] | undefined {
  if (tag === FORMAT_TAGS.int && bytes >= 1 && bytes <= 4) return bytes === 1 ? "unsigned" : "int";
  if (tag === FORMAT_TAGS.float && (bytes === 4 || bytes === 8)) return "float";
  if (tag === FORMAT_TAGS.aLaw && bytes === 1) return "a-law";
  if (tag === FORMAT_TAGS.muLaw && bytes === 1) return "mu-law";
  return undefined;
}

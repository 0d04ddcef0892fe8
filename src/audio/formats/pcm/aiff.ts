// AIFF and uncompressed AIFF-C.
import { type Notice, PanweaveError } from "../../../core/errors.js";
import { type ByteSource, latin1, readBytes, viewOf } from "../../bytes.js";
import type { SampleFormat } from "../../read/pcm-decoder.js";
import { cutShort, damaged, type Foreign, foreign, formatLength, type PcmHeader } from "../header.js";
import { layoutIn } from "./aiff-layout.js";
import { countStoredFrames, listChunks, readChunk } from "./chunks.js";

/** By compression type. Where no size is given here, the file's bit depth decides it. */
const SAMPLE_FORMATS = new Map<string, Partial<SampleFormat>>([
  ["none", {}],
  ["twos", {}],
  ["sowt", { bigEndian: false }],
  ["raw ", { encoding: "unsigned" }],
  ["in24", { bytesPerSample: 3 }],
  ["in32", { bytesPerSample: 4 }],
  ["42ni", { bytesPerSample: 3, bigEndian: false }],
  ["23ni", { bytesPerSample: 4, bigEndian: false }],
  ["fl32", { encoding: "float", bytesPerSample: 4 }],
  ["fl64", { encoding: "float", bytesPerSample: 8 }],
  ["alaw", { encoding: "a-law", bytesPerSample: 1 }],
  ["ulaw", { encoding: "mu-law", bytesPerSample: 1 }],
]);

export async function readAiffHeader(source: ByteSource): Promise<PcmHeader | Foreign> {
  const chunks = await listChunks(source, true);
  const common = await readChunk(source, chunks, "COMM");
  if (common.length < 18) throw damaged(source, "it has no COMM chunk");
  const fields = viewOf(common);
  const [channelCount, frames, bits] = [fields.getUint16(0), fields.getUint32(2), fields.getUint16(6)];
  if (channelCount === 0) throw damaged(source, "it has no channels");

  const isCompressed = latin1(await readBytes(source, 8, 4)) === "AIFC" && common.length >= 22;
  const type = isCompressed ? latin1(common, 18, 22) : "none";
  const stored = SAMPLE_FORMATS.get(type.toLowerCase());
  if (!stored) return foreign(`AIFF-C with ${type.trim()} compression`);
  if (!stored.bytesPerSample && (bits < 1 || bits > 32)) throw damaged(source, `it claims samples of ${bits} bits`);

  const samples = chunks.find((chunk) => chunk.id === "SSND");
  if (!samples && frames === 0) throw new PanweaveError("no-audio", `${source.name} holds no samples.`);
  const placement = viewOf(await readBytes(source, samples?.start ?? source.size, 8));
  if (!samples || placement.byteLength < 8) throw damaged(source, "it has no SSND chunk");

  const sample: SampleFormat = { encoding: "int", bytesPerSample: Math.ceil(bits / 8), bigEndian: true, ...stored };
  const format = {
    ...sample,
    channelCount,
    sampleRate: readExtended(fields, 8),
    ...layoutIn(await readChunk(source, chunks, "CHAN"), channelCount),
    dataStart: samples.start + 8 + placement.getUint32(0),
    stride: channelCount * sample.bytesPerSample,
  };
  const notices: Notice[] = [];
  const held = await countStoredFrames(source, chunks, samples, format, notices);
  // Samples aligned to blocks are padded to the end of the last one, and some programs count the chunk's own padding.
  const padding = Math.max(placement.getUint32(4), samples.size % 2 === 0 ? 2 : 0);
  const length = frames > 0 && held > frames && (held - frames) * format.stride < padding ? frames : held;
  if (notices.length === 0 && length < frames) notices.push(cutShort(source, length, { ...format, length: frames }));
  if (notices.length === 0 && length > frames) {
    const message = `${source.name} holds more than its header counts; read all ${formatLength(length, format)}.`;
    notices.push({ code: "unfinished-header", message });
  }
  return { codec: "pcm", format: { ...format, length }, notices };
}

/** An 80-bit float: a sign, 15 bits of exponent, and 64 of mantissa with its leading 1. */
function readExtended(view: DataView, at: number): number {
  const top = view.getUint16(at);
  return (top & 0x8000 ? -1 : 1) * Number(view.getBigUint64(at + 2)) * 2 ** ((top & 0x7fff) - 16383 - 63);
}

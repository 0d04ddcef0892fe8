// MP3 and MP2. mpg123 decodes, and trims by the LAME tag; it is fed whole frames only, as it can loop on anything else.
import type { Notice } from "../../../core/errors.js";
import { sum } from "../../../dsp/math.js";
import { type ByteSource, joinBytes, latin1, readBytes, readingAhead, viewOf } from "../../bytes.js";
import { type CodedHeader, cutShort, type Decoded, damaged, formatLength, notGapless } from "../header.js";
import { ID3_HEADER_SIZE, id3Size, readItunesGapless, roleOf } from "../tags.js";
import { type Frame, findRun, frameAt, SEARCH, WINDOW } from "./mp3-frames.js";

const FRAMES_PER_BLOCK = 32;

/** How far past the tags to look for the first frame: some taggers leave padding beyond the size that they state. */
const MOST_PADDING = 2 ** 22;
/** mpg123's delay, in samples. */
const DECODER_DELAY = 529;

/** Undefined unless a run of frames begins near `from`, which is where the tags end. */
export async function readMp3Header(source: ByteSource, from: number): Promise<CodedHeader | undefined> {
  const read = readingAhead(source);
  for (let position = from; position < Math.min(source.size, from + MOST_PADDING); position += SEARCH) {
    const bytes = await read(position, WINDOW);
    const at = findRun(bytes);
    const frame = at < 0 ? undefined : frameAt(bytes, at);
    if (frame) return headerAt(source, position + at, frame);
    if (from === 0 && bytes.subarray(0, SEARCH).some(Boolean)) break;
  }
  return undefined;
}

/** The first frame may be a Xing or VBRI header that counts the others. LAME adds its delay to a Xing header. */
async function headerAt(source: ByteSource, start: number, frame: Frame): Promise<CodedHeader> {
  const bytes = new Uint8Array(256);
  bytes.set(await readBytes(source, start, Math.min(bytes.length, frame.size)));
  const fields = viewOf(bytes);
  const xing = latin1(bytes, 0, 48).search(/Xing|Info/);
  const isVbri = latin1(bytes, 36, 40) === "VBRI";
  const flags = xing < 0 ? 0 : bytes[xing + 7];
  const lame = xing + 8 + sum([4, 4, 100, 4].filter((_, bit) => flags & (1 << bit)));
  const hasCount = (flags & 1) === 1;
  const hasDelay = hasCount && bytes[lame] !== 0 && fields.getUint16(lame + 21) >> 4 > 0;
  const tagged = hasDelay ? undefined : await readItunesGapless(source);
  // iTunes states only the encoder's delay, which is about as long as the decoder's. Some taggers state their sum.
  const trim = tagged && {
    ...tagged,
    start: tagged.start + (tagged.start < 2 * (DECODER_DELAY - 1) ? DECODER_DELAY : 0),
  };
  const { sampleRate, channelCount } = frame;
  return {
    codec: "mp3",
    format: {
      sampleRate,
      channelCount,
      length: trim?.length ?? (hasCount ? fields.getUint32(xing + 8) * frame.samples : 0),
    },
    start: start + (isVbri || (trim && xing >= 0) ? frame.size : 0),
    trim,
    role: roleOf(/\0(panweave [a-z]+)\0/.exec(latin1(await readBytes(source, 0, Math.min(start, SEARCH))))?.[1]),
    notices: hasDelay || trim ? [] : [notGapless(source)],
  };
}

export async function* decodeMp3(source: ByteSource, header: CodedHeader, notices: Notice[]): AsyncIterable<Decoded> {
  const { format } = header;
  const decoder = new (await import("mpg123-decoder")).MPEGDecoder({ enableGapless: true });
  await decoder.ready;
  const { start, length } = header.trim ?? { start: 0, length: Number.POSITIVE_INFINITY };
  let decoded = 0;
  const decode = (frames: Uint8Array[], fraction: number): Decoded => {
    const channels = decoder.decode(joinBytes(frames.splice(0))).channelData.slice(0, format.channelCount);
    const [first, end] = [start, start + length].map((position) => Math.max(0, position - decoded));
    decoded += channels[0].length;
    return { channels: channels.map((channel) => channel.subarray(first, end)), fraction };
  };
  const frames: Uint8Array[] = [];
  for await (const { bytes, end } of readFrames(source, header, notices)) {
    if (frames.push(bytes) === FRAMES_PER_BLOCK) yield decode(frames, end / source.size);
  }
  yield decode(frames, 1);
  decoder.free();
}

async function* readFrames(source: ByteSource, { format, start }: CodedHeader, notices: Notice[]) {
  const read = readingAhead(source);
  let length = 0;
  let gapAt: number | undefined;
  for (let position = start, inStep = true; position < source.size; ) {
    const bytes = await read(position, WINDOW);
    const frame = inStep ? frameAt(bytes, 0) : undefined;
    if (frame) {
      if (frame.size > bytes.length) return void notices.push(cutShort(source, length, format));
      if (frame.sampleRate !== format.sampleRate || frame.channelCount !== format.channelCount) {
        throw damaged(source, `its sample rate or channels change at ${formatLength(length, format)}`);
      }
      position += frame.size;
      length += frame.samples;
      yield { bytes: bytes.subarray(0, frame.size), end: position };
    } else if (id3Size(bytes) >= ID3_HEADER_SIZE) {
      position += id3Size(bytes);
    } else {
      // Tags of other kinds end a file; bytes with more frames after them are damage.
      const next = findRun(bytes);
      inStep = next >= 0;
      position += inStep ? next : SEARCH;
      if (inStep) gapAt ??= length;
    }
  }
  if (gapAt !== undefined) {
    const message = `Left out unreadable bytes at ${formatLength(gapAt, format)} of ${source.name}; what follows may come early.`;
    notices.push({ code: "damaged", message });
  } else if (length < format.length) notices.push(cutShort(source, length, format));
}

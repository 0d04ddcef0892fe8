import { type ByteSink, joinBytes, viewOf } from "../../bytes.js";
import type { FileDescription, FormatWriter } from "../header.js";
import { startMediabunny } from "../mediabunny-writer.js";
import { commentFor, id3Comment } from "../tags.js";
import { Mp3Pieces } from "./mp3-pieces.js";
import { headSizeOf } from "./mp3-seams.js";

/** MP3's highest, in bit/s. Below 32 kHz, LAME lowers it to the highest that such rates allow. */
const BIT_RATE = 320000;
/** The samples of silence that LAME puts before the audio. */
const ENCODER_DELAY = 576;
/** Where the fields of the Info frame lie, in bytes from the word `Info`. */
const AT = { flags: 4, frameCount: 8, size: 12, seekTable: 16, encoder: 120, delayAndPadding: 141, checksum: 154 };
const ALL_FIELDS = 0xf;
/** Each encoder takes a worker and some tens of megabytes. */
const MOST_ENCODERS = 4;
/** The bytes of samples that an encoder is handed at a time. */
const HELPING = 2 ** 19;

/** Encodes with LAME, at a constant bit rate. */
export async function startMp3(sink: ByteSink, file: FileDescription, threads?: number): Promise<FormatWriter> {
  (await import("@mediabunny/mp3-encoder")).registerMp3Encoder();
  const tag = file.role ? id3Comment(commentFor(file.role)) : new Uint8Array();
  const samplesPerFrame = file.sampleRate < 32000 ? 576 : 1152;
  let first: Uint8Array | undefined;
  let [frameCount, size] = [0, 0];
  const keep = async (frames: readonly Uint8Array[]): Promise<void> => {
    // The first frame is written twice, to hold the place of the Info frame.
    const bytes = joinBytes(first ? frames : [tag, frames[0], ...frames]);
    first ??= frames[0];
    await sink.write(bytes);
    frameCount += frames.length;
    size += bytes.length;
  };
  const stop = new AbortController();
  const pieces = new Mp3Pieces(
    2 * file.channelCount * samplesPerFrame,
    Math.min(threads ?? globalThis.navigator?.hardwareConcurrency ?? 2, MOST_ENCODERS),
    (samples) => encodeWithLame(samples, file, stop.signal),
    keep,
  );
  return {
    write: (samples) => pieces.write(samples),
    async finish() {
      await pieces.finish();
      const padding = frameCount * samplesPerFrame - ENCODER_DELAY - file.length;
      if (first) await sink.write(infoFrame(first, frameCount, size - tag.length, padding), tag.length);
    },
    cancel() {
      stop.abort();
      return pieces.settle();
    },
  };
}

/** The frames of interleaved 16-bit samples. Each call has an encoder to itself, in a worker of its own. */
export async function encodeWithLame(samples: Uint8Array, file: FileDescription, signal?: AbortSignal) {
  const { Mp3OutputFormat } = await import("mediabunny");
  const frames: Uint8Array[] = [];
  const writer = await startMediabunny({ write() {} }, file, {
    format: new Mp3OutputFormat({ xingHeader: false }),
    encoding: { codec: "mp3", bitrate: BIT_RATE, onEncodedPacket: ({ data }) => frames.push(data) },
    tags: {},
  });
  try {
    for (let done = 0; done < samples.length; done += HELPING) {
      signal?.throwIfAborted();
      await writer.write(samples.subarray(done, done + HELPING));
    }
    await writer.finish();
    return frames;
  } catch (error) {
    await writer.cancel?.();
    throw error;
  }
}

/** A silent frame, with the header of `like`, that tells a player the file's length as LAME itself does. */
function infoFrame(like: Uint8Array, frameCount: number, size: number, padding: number): Uint8Array {
  const frame = like.slice().fill(0, 4);
  const start = headSizeOf(frame);
  const fields = viewOf(frame.subarray(start));
  const text = new TextEncoder();
  frame.set(text.encode("Info"), start);
  frame.set(text.encode("LAME3.100"), start + AT.encoder);
  fields.setUint32(AT.flags, ALL_FIELDS);
  fields.setUint32(AT.frameCount, frameCount);
  fields.setUint32(AT.size, size);
  for (let percent = 0; percent < 100; percent++) fields.setUint8(AT.seekTable + percent, (256 * percent) / 100);
  // Two numbers of 12 bits.
  fields.setUint32(AT.delayAndPadding, (ENCODER_DELAY << 20) | (padding << 8));
  fields.setUint16(AT.checksum, crc16(frame.subarray(0, start + AT.checksum)));
  return frame;
}

/** CRC-16/ARC. */
function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}

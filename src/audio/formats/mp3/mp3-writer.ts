import { type ByteSink, latin1, viewOf } from "../../bytes.js";
import type { FileDescription, FormatWriter } from "../header.js";
import { startMediabunny } from "../mediabunny-writer.js";
import { commentFor, id3Size } from "../tags.js";

/** MP3's highest, in bit/s. Below 32 kHz, LAME lowers it to the highest that such rates allow. */
const BIT_RATE = 320000;
/** Room for the ID3 tag and the Info frame. */
const HEAD_SIZE = 1024;
/** The samples of silence that LAME puts before the audio. */
const ENCODER_DELAY = 576;
/** Where the fields of the LAME tag lie, in bytes from the word `Info`. */
const AT = { flags: 4, frameCount: 8, quality: 116, encoder: 120, delayAndPadding: 141, checksum: 154, end: 156 };
const ALL_FIELDS = 0xf;

/** Encodes with LAME, at a constant bit rate. */
export async function startMp3(sink: ByteSink, file: FileDescription): Promise<FormatWriter> {
  const { Mp3OutputFormat } = await import("mediabunny");
  const { registerMp3Encoder } = await import("@mediabunny/mp3-encoder");
  registerMp3Encoder();
  const head = new Uint8Array(HEAD_SIZE);
  const write: ByteSink["write"] = (bytes, position = 0) => {
    if (position < HEAD_SIZE) head.set(bytes.subarray(0, HEAD_SIZE - position), position);
    return sink.write(bytes, position);
  };
  const writer = await startMediabunny({ write }, file, {
    format: new Mp3OutputFormat(),
    encoding: { codec: "mp3", bitrate: BIT_RATE },
    tags: { comment: file.role && commentFor(file.role) },
  });
  return {
    ...writer,
    async finish() {
      await writer.finish();
      const start = id3Size(head);
      await sink.write(gaplessTag(head.subarray(start), file), start);
    },
  };
}

/**
 * The start of the Info frame as LAME itself lays it out. Mediabunny's declares no padding, and has the delay four
 * bytes before the place where some players look for it.
 */
function gaplessTag(frame: Uint8Array, { length, sampleRate }: FileDescription): Uint8Array {
  const info = latin1(frame).search(/Info|Xing/);
  const fields = viewOf(frame.subarray(info));
  const padding = fields.getUint32(AT.frameCount) * (sampleRate < 32000 ? 576 : 1152) - ENCODER_DELAY - length;
  frame.fill(0, info + AT.quality).set(new TextEncoder().encode("LAME3.100"), info + AT.encoder);
  fields.setUint32(AT.flags, ALL_FIELDS);
  // Two numbers of 12 bits.
  fields.setUint32(AT.delayAndPadding, (ENCODER_DELAY << 20) | (padding << 8));
  fields.setUint16(AT.checksum, crc16(frame.subarray(0, info + AT.checksum)));
  return frame.subarray(0, info + AT.end);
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

// Audio files put together byte by byte, without the product's writer.
import { execFileSync } from "node:child_process";
import { newChannels, readAll } from "../../src/audio/audio.js";
import { bytesInMemory, joinBytes } from "../../src/audio/bytes.js";
import { openSource } from "../../src/audio/read/open.js";

export function number(size, value, bigEndian = false) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  return bigEndian ? bytes.subarray(0, size).reverse() : bytes.subarray(0, size);
}

export function chunk(id, body, { size = body.length, bigEndian = false } = {}) {
  return Buffer.concat([Buffer.from(id), number(4, size, bigEndian), body, Buffer.alloc(body.length % 2)]);
}

/** Interleaved samples. Integers are rounded, so give values that `bits` can hold. */
export function samplesOf(channels, { bits = 16, float = false, bigEndian = false, unsigned = false }) {
  const size = bits / 8;
  const bytes = Buffer.alloc(channels.length * channels[0].length * size);
  const order = bigEndian ? "BE" : "LE";
  const write = bytes[`write${float ? (bits === 32 ? "Float" : "Double") : "Int"}${order}`];
  const scale = 2 ** (bits - 1);
  for (let i = 0; i < bytes.length / size; i++) {
    const value = channels[i % channels.length][Math.floor(i / channels.length)];
    if (unsigned) bytes[i] = Math.round(128 * value) + 128;
    else write.call(bytes, float ? value : Math.round(value * scale), i * size, size);
  }
  return bytes;
}

/** `arrange` gets the format and data chunks, and gives the file's chunks. */
export function wav(channels, options = {}) {
  const { bits = 16, float = false, rate = 48000, mask, magic = "RIFF", dataSize, timeReference } = options;
  const { tag = float ? 3 : 1, formatTail = 0, arrange = (format, data) => [format, data] } = options;
  const bigEndian = magic === "RIFX";
  const field = (size, value) => number(size, value, bigEndian);
  const frame = (channels.length * bits) / 8;
  const format = Buffer.concat([
    field(2, mask === undefined ? tag : 0xfffe),
    ...[field(2, channels.length), field(4, rate), field(4, rate * frame), field(2, frame), field(2, bits)],
    ...(mask === undefined ? [] : [field(2, 22), field(2, bits), field(4, mask), field(4, tag), Buffer.alloc(12)]),
    Buffer.alloc(formatTail),
  ]);
  const data = samplesOf(channels, { bits, float, bigEndian, unsigned: bits === 8 });
  const isLarge = magic.endsWith("64");
  const sizes = Buffer.concat([number(8, 0), number(8, dataSize ?? data.length), Buffer.alloc(12)]);
  const broadcast = Buffer.concat([Buffer.alloc(338), number(8, timeReference ?? 0), Buffer.alloc(256)]);
  const body = Buffer.concat([
    Buffer.from("WAVE"),
    ...(isLarge ? [chunk("ds64", sizes)] : []),
    ...(timeReference === undefined ? [] : [chunk("bext", broadcast)]),
    ...arrange(
      chunk("fmt ", format, { bigEndian }),
      chunk("data", data, { bigEndian, size: isLarge ? 0xffffffff : dataSize }),
    ),
  ]);
  return chunk(magic, body, { bigEndian });
}

/** With a compression `type` it is AIFF-C. */
export function aiff(channels, options = {}) {
  const { bits = 16, rate = 48000, type, offset = 0, dataSize, frames = channels[0].length } = options;
  const { arrange = (common, sound) => [common, sound] } = options;
  const bigEndian = true;
  const field = (size, value) => number(size, value, bigEndian);
  const exponent = Math.floor(Math.log2(rate));
  const common = Buffer.concat([
    ...[field(2, channels.length), field(4, frames), field(2, bits)],
    ...[field(2, 16383 + exponent), field(8, rate * 2 ** (63 - exponent)), Buffer.from(type ? `${type}\0\0` : "")],
  ]);
  const data = samplesOf(channels, { bits, float: type?.startsWith("fl"), bigEndian: type !== "sowt" });
  const sound = Buffer.concat([field(4, offset), Buffer.alloc(4 + offset), data]);
  const chunks = arrange(chunk("COMM", common, { bigEndian }), chunk("SSND", sound, { bigEndian, size: dataSize }));
  return chunk("FORM", Buffer.concat([Buffer.from(type ? "AIFC" : "AIFF"), ...chunks]), { bigEndian });
}

/** The body of an iXML chunk, which lists the last channel first. */
export function trackList(names) {
  const tracks = names.map(
    (name, i) => `<TRACK><INTERLEAVE_INDEX>${i + 1}</INTERLEAVE_INDEX><NAME>${name}</NAME></TRACK>`,
  );
  return Buffer.from(`<BWFXML><TRACK_LIST>${tracks.reverse().join("\r\n")}</TRACK_LIST></BWFXML>`);
}

/** An ID3v2 tag of `version`, with each frame's body by its id. */
export function id3(version, frames) {
  const sevenBits = (size) => Buffer.from([21, 14, 7, 0].map((shift) => (size >> shift) & 127));
  const body = Buffer.concat(
    Object.entries(frames).flatMap(([id, bytes]) => {
      const size = version === 4 ? sevenBits(bytes.length) : number(id.length, bytes.length, true);
      return [Buffer.from(id), size, Buffer.alloc(version === 2 ? 0 : 2), bytes];
    }),
  );
  return Buffer.concat([Buffer.from("ID3"), Buffer.of(version, 0, 0), sevenBits(body.length), body]);
}

/** One of MP4's. */
export function box(type, ...contents) {
  const body = Buffer.concat(contents);
  return Buffer.concat([number(4, 8 + body.length, true), Buffer.from(type), body]);
}

/** A platform with neither files nor ffmpeg, as a browser is. */
export const inMemory = {
  createScratch(name) {
    const pieces = [];
    return {
      append: async (bytes) => void pieces.push(bytes.slice()),
      finish: async () => bytesInMemory(name, joinBytes(pieces)),
    };
  },
};

/** Gives `{ audio, channels, codes }`, the last being those of the notices. */
export async function decode(bytes) {
  const audio = await openSource(bytesInMemory("take.wav", bytes), inMemory);
  return { audio, channels: await readAll(audio), codes: audio.notices.map((notice) => notice.code) };
}

export const ffmpeg = (...flags) =>
  execFileSync("ffmpeg", ["-v", "error", "-y", ...flags], { maxBuffer: 2 ** 28, stdio: "pipe" });

export function decodedByFfmpeg(path, channelCount) {
  const samples = new Float32Array(new Uint8Array(ffmpeg("-i", path, "-f", "f32le", "-")).buffer);
  const channels = newChannels(channelCount, samples.length / channelCount);
  for (let i = 0; i < samples.length; i++) channels[i % channelCount][Math.floor(i / channelCount)] = samples[i];
  return channels;
}

/** Rounded to what `bits` can hold. */
export const quantized = (signal, bits = 16) =>
  signal.map((x) => Math.round(x * 2 ** (bits - 1)) / 2 ** (bits - 1) + 0);

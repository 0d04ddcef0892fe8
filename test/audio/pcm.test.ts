import { describe, expect, test } from "vitest";
import { newChannels } from "../../src/audio/audio.js";
import { PcmEncoder, PLAIN_FLOAT } from "../../src/audio/write/pcm-encoder.js";
import { largestDifference, noise } from "../support/signals.js";
import { aiff, chunk, decode, number, quantized, wav } from "./files.js";

const take = quantized(noise(9001));

test("reads from anywhere, with zeros outside, and many reads at once", async () => {
  const channels = [1, 2, 3].map((seed) => quantized(noise(70001, seed), 24));
  const { audio } = await decode(wav(channels, { bits: 24 }));
  const reads = Array.from({ length: 40 }, async (_, index) => {
    const start = 1997 * index - 4000;
    const into = newChannels(3, index % 9 === 0 ? 66001 : 1 + index).map((channel) => channel.fill(9));
    await audio.read(start, into);
    const expected = channels.map((channel) => into[0].map((_, i) => channel[start + i] ?? 0));
    return Math.max(...into.map((channel, c) => largestDifference(channel, expected[c])));
  });
  expect(Math.max(...(await Promise.all(reads)))).toBe(0);
});

test.each([1, 2, 3, 4, 6, 9, 256])("%i channels are interleaved as a plain loop does it", (count) => {
  const block = Array.from({ length: count }, (_, seed) => noise(Math.ceil(70001 / count), seed));
  const pieces = Array.from(new PcmEncoder().encode(block, 0, PLAIN_FLOAT), (bytes) => Buffer.from(bytes));
  const plain = new Float32Array(count * block[0].length).map((_, i) => block[i % count][Math.floor(i / count)]);
  expect(Buffer.concat(pieces).equals(Buffer.from(plain.buffer))).toBe(true);
});

test.each([
  ["A-law", 6, [0xd5, 0x55, 0xaa, 0x2a, 0xc5], [8, -8, 32256, -32256, 264]],
  ["µ-law", 7, [0xff, 0xfe, 0x80, 0x00, 0xef], [0, 8, 32124, -32124, 132]],
])("%s gives the values of G.711", async (_, tag, codes, values) => {
  const { channels } = await decode(wav([codes.map((code) => code / 128 - 1)], { bits: 8, tag }));
  expect([...channels[0]].map((value) => 32768 * value)).toEqual(values);
});

describe("sizes that are wrong", () => {
  const odd = Buffer.concat([Buffer.from("note"), number(4, 3), Buffer.from("abc")]);
  test.each([
    ["a streamed WAV", wav([take], { dataSize: 0xffffffff }), ["unfinished-header"]],
    ["a WAV from a pipe", wav([take], { dataSize: 0x7ffff000 }), ["unfinished-header"]],
    ["a crashed WAV", wav([take], { dataSize: 0 }), ["unfinished-header"]],
    ["a WAV whose size was last saved a while ago", wav([take], { dataSize: 2000 }), ["unfinished-header"]],
    ["a crashed RF64", wav([take], { magic: "RF64", dataSize: 0 }), ["unfinished-header"]],
    ["an RF64 that claims a petabyte", wav([take], { magic: "RF64", dataSize: 2 ** 50 }), ["cut-short"]],
    ["a crashed AIFF", aiff([take], { dataSize: 0, frames: 0 }), ["unfinished-header"]],
    ["a crashed AIFF with an empty chunk", aiff([take], { dataSize: 8, frames: 0 }), ["unfinished-header"]],
    ["a streamed AIFF", aiff([take], { dataSize: 0xffffffff, frames: 0 }), ["unfinished-header"]],
    ["a chunk without its padding", wav([take], { arrange: (format, data) => [format, odd, data] }), []],
    ["an ID3 tag after the end", Buffer.concat([wav([take]), Buffer.from("ID3\x03"), Buffer.alloc(9000, 1)]), []],
    [
      "a last chunk cut short",
      Buffer.concat([wav([take]), chunk("iXML", Buffer.alloc(9000, 65), { size: 70000 })]),
      ["stray-bytes"],
    ],
    ["stray bytes after the end", Buffer.concat([wav([take]), Buffer.alloc(100, 1)]), ["stray-bytes"]],
  ])("%s gives all of its samples", async (_, bytes, expected) => {
    const { channels, codes } = await decode(bytes);
    expect([largestDifference(channels[0], take), codes]).toEqual([0, expected]);
  });

  test.each([wav, aiff])("a copy that broke off gives what is there, and says so", async (format) => {
    const { channels, codes } = await decode(format([take]).subarray(0, -2001));
    expect([largestDifference(channels[0], take.subarray(0, 8000)), codes]).toEqual([0, ["cut-short"]]);
  });
});

test("a fractional sample rate is rounded, with a notice", async () => {
  const { audio, codes } = await decode(aiff([take], { rate: 22254.5625 }));
  expect([audio.sampleRate, codes]).toEqual([22255, ["rate-rounded"]]);
});

test.each([
  ["no bytes", Buffer.alloc(0), "invalid-audio", /empty/],
  ["a web page", Buffer.from("<html>Expired</html>"), "unsupported-format", /text, not audio/],
  ["M4A", Buffer.from("\0\0\0\x20ftypM4A \0\0\0\0"), "unsupported-format", /M4A.*WAV or FLAC/],
  ["ADPCM", wav([take], { tag: 17 }), "unsupported-format", /IMA ADPCM/],
  ["no samples", wav([[]], { arrange: (f, d) => [f, d, chunk("LIST", Buffer.alloc(40))] }), "no-audio", /no samples/],
  ["two recordings", Buffer.concat([wav([take]), wav([take])]), "invalid-audio", /second recording/],
  ["no format", wav([take], { arrange: (_, data) => [data] }), "invalid-audio", /format chunk/],
  ["NaN", wav([[0, Number.NaN]], { bits: 32, float: true }), "invalid-audio", /NaN/],
  ["Infinity", aiff([[0, -1 / 0]], { bits: 64, type: "fl64" }), "invalid-audio", /Infinity/],
  ["1e30", wav([[1e30]], { bits: 32, float: true }), "invalid-audio", /200 dB/],
  ["768 kHz", wav([take], { rate: 768000 }), "limit-exceeded", /384000 Hz/],
  ["0 Hz", wav([take], { rate: 0 }), "limit-exceeded", /4000 to/],
  ["300 channels", wav(newChannels(300, 1)), "limit-exceeded", /limit is 256/],
])("a file of %s is an error that names it and the cause", async (_, bytes, code, cause) => {
  const error = await decode(bytes).catch((thrown) => thrown);
  expect(error).toMatchObject({ code, message: expect.stringMatching(cause) });
  expect(error.message).toContain("take.wav");
});

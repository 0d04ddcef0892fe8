import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { bytesInMemory } from "../../src/audio/bytes.js";
import { readMp4Streams } from "../../src/audio/formats/mp4.js";
import { readKeptChunks } from "../../src/audio/formats/pcm/broadcast.js";
import { readHeader } from "../../src/audio/formats/recognize.js";
import { readItunesGapless } from "../../src/audio/formats/tags.js";
import { PanweaveError } from "../../src/core/errors.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, noise } from "../support/signals.js";
import { aiff, box, chunk, decode, ffmpeg, id3, quantized, trackList, wav } from "./files.js";
import { harm, settings } from "./harm.js";

const anyFile = fc
  .record({
    kind: fc.constantFrom("RIFF", "RIFX", "RF64", "BW64", "AIFF", "NONE", "sowt"),
    sample: fc.constantFrom(
      ...[8, 16, 24, 32].map((bits) => ({ bits })),
      ...[32, 64].map((bits) => ({ bits, float: true })),
    ),
    count: fc.integer({ min: 1, max: 7 }),
    length: fc.integer({ min: 1, max: 70 }),
    rate: fc.integer({ min: 4000, max: 384000 }),
    mask: fc.constantFrom(undefined, 0),
    extra: fc.nat(9),
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  })
  .map(({ kind, sample, count, length, rate, mask, extra, order }) => {
    const channels = Array.from({ length: count }, (_, seed) =>
      quantized(noise(length, seed, 0.99), Math.min(24, sample.bits)),
    );
    const isWav = /^[RB]/.test(kind);
    const unknown = chunk("xtra", Buffer.alloc(extra, 65), { bigEndian: !isWav || kind === "RIFX" });
    const arrange = (...chunks) => order.map((index) => chunks[index] ?? unknown);
    const type = sample.float ? `fl${sample.bits}` : kind === "AIFF" ? undefined : kind;
    const options = { ...sample, rate, arrange, magic: kind, mask, formatTail: extra, type, offset: extra };
    return { channels, rate, bytes: (isWav ? wav : aiff)(channels, options) };
  });

async function expectAudioOrTypedError(bytes) {
  const result = await decode(bytes).catch((error) => error);
  if (result instanceof Error) return void expect(result).toBeInstanceOf(PanweaveError);
  expect(result.audio.length).toBeGreaterThan(0);
  expect(Number.isInteger(result.audio.sampleRate)).toBe(true);
  expect(result.channels.every((channel) => channel.every(Number.isFinite))).toBe(true);
}

test("every form of WAV and AIFF gives back its samples", async () => {
  const property = fc.asyncProperty(anyFile, async ({ channels, rate, bytes }) => {
    const read = await decode(bytes);
    expect([read.audio.sampleRate, read.channels.length, read.codes]).toEqual([rate, channels.length, []]);
    for (const [index, channel] of channels.entries()) expect(largestDifference(read.channels[index], channel)).toBe(0);
  });
  await fc.assert(property, settings);
});

test("a harmed WAV or AIFF gives audio or a typed error", async () => {
  await fc.assert(
    fc.asyncProperty(anyFile, harm, ({ bytes }, change) => expectAudioOrTypedError(change(bytes))),
    settings,
  );
});

testWith("ffmpeg").each(["flac", "ogg", "opus", "mp3"])(
  "so does a harmed .%s, and nothing is printed",
  async (type) => {
    const folder = folderWith({ "in.wav": wav([noise(9000, 1), noise(9000, 2)]) });
    ffmpeg("-i", join(folder, "in.wav"), "-metadata_header_padding", "0", join(folder, `out.${type}`));
    const bytes = readFileSync(join(folder, `out.${type}`));
    const printed = vi.spyOn(console, "error");
    await fc.assert(
      fc.asyncProperty(harm, (change) => expectAudioOrTypedError(change(bytes))),
      { ...settings, numRuns: Math.ceil(settings.numRuns / 16) },
    );
    expect(printed).not.toHaveBeenCalled();
  },
);

const names = trackList(["Kick &amp; <![CDATA[", "&#x1F941;&#999999;", "x".repeat(500)]);
const comment = Buffer.from("\0engiTunSMPB\0 00000000 00000210 00000300 0000000000001000");
const sound = box("trak", box("mdia", box("hdlr", Buffer.from("soun"))), box("udta", box("name", Buffer.from("A"))));

test("harmed iXML costs no sample, and gives at most one short line for each channel", async () => {
  const channels = [[0.5], [0.25], [0]];
  const property = fc.asyncProperty(harm, async (change) => {
    const bytes = wav(channels, { arrange: (format, data) => [chunk("iXML", change(names)), format, data] });
    const { format, labels = ["", "", ""] } = await readHeader(bytesInMemory("A.wav", bytes));
    expect([format.length, ...labels]).toEqual([1, ...channels.map(() => expect.stringMatching(/^\P{Cc}{0,100}$/u))]);
  });
  await fc.assert(property, settings);
});

test.each([
  ["an ID3 tag", id3(3, { TIT2: Buffer.from("\0A"), COMM: comment }), readItunesGapless],
  ["an MP4's boxes", box("moov", sound, sound, box("udta", box("stem", Buffer.from('"name":"B"')))), readMp4Streams],
  [
    "the chunks in a FLAC or WavPack",
    Buffer.concat([chunk("iXML", names), chunk("bext", Buffer.alloc(602))]),
    (source) => readKeptChunks(source, 0, source.size, 3),
  ],
])("reading %s never fails, however harmed, and takes few reads", async (_, whole, read) => {
  const property = fc.asyncProperty(harm, async (change) => {
    const source = bytesInMemory("A", change(whole));
    const reads = vi.spyOn(source, "read");
    await read(source);
    expect(reads.mock.calls.length).toBeLessThan(100);
  });
  await fc.assert(property, settings);
});

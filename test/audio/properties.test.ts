// FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run test/audio/properties --testTimeout 0 runs these for longer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { PanweaveError } from "../../src/core/errors.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, noise } from "../support/signals.js";
import { aiff, chunk, decode, ffmpeg, quantized, wav } from "./files.js";

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 400), seed: Number(process.env.FUZZ_SEED ?? 1) };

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

/** Bytes changed, mostly in the header and often to the values that break sizes, and perhaps the end cut off. */
const harm = fc
  .record({
    changes: fc.array(
      fc.tuple(fc.oneof(fc.nat(100), fc.nat()), fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255)), fc.nat(3)),
      { maxLength: 4 },
    ),
    cut: fc.option(fc.nat(), { freq: 2 }),
  })
  .map(({ changes, cut }) => (whole) => {
    const bytes = Uint8Array.from(whole);
    for (const [at, value, more] of changes) bytes.fill(value, at % bytes.length, (at % bytes.length) + 1 + more);
    return cut === null ? bytes : bytes.subarray(0, cut % bytes.length);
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

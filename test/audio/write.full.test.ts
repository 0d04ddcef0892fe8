import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createAudio, readAll } from "../../src/audio/audio.js";
import { wavHeader } from "../../src/audio/formats/pcm/wav-writer.js";
import { shapeOf } from "../../src/audio/shape.js";
import { fileNamesFor } from "../../src/audio/tracks/file-names.js";
import { openAudio } from "../../src/node/input/open.js";
import { withOutputs } from "../../src/node/output/outputs.js";
import { writeAudio, writeChannelsTo } from "../../src/node/output/write.js";
import { folderWith, readWav } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { energy, fourier, largestDifference, noise, RATE, scaled, sine } from "../support/signals.js";
import { decodedByFfmpeg, quantized } from "./files.js";

const probe = (path, entries) =>
  execFileSync("ffprobe", ["-v", "error", "-show_entries", entries, "-of", "default=nw=1:nk=1", path], {
    encoding: "utf8",
  })
    .trim()
    .split("\n");

async function written(name, audio, options) {
  const path = join(folderWith(), name);
  return { path, ...(await writeAudio(path, audio, options)) };
}

test.each([1, 2, 5, 64])("%i channels are rounded to 24 bits, and kept as they are in float", async (count) => {
  const channels = Array.from({ length: count }, (_, seed) => noise(count > 5 ? 2051 : 40003, seed));
  for (const bits of [24, 32]) {
    const { path, gain } = await written("x.wav", createAudio(channels, RATE), { bits });
    const file = readWav(path);
    const worst = Math.max(...channels.map((channel, index) => largestDifference(channel, file.channels[index])));
    expect(worst).toBeLessThanOrEqual(bits === 24 ? 2 ** -24 : 0);
    expect([file.bits, gain, readFileSync(path).readUInt32LE(4) + 8]).toEqual([bits, 0, readFileSync(path).length]);
  }
});

test("dither leaves an error of half a step, keeps a tone below one step, and depends on no block size", async () => {
  const tone = sine(1000, 96000, 0.3 / 32768);
  const audio = createAudio(tone, RATE);
  const { path } = await written("x.wav", audio, { bits: 16 });
  const steps = scaled(readWav(path).channels[0], 32768);
  expect(Math.sqrt(energy(steps.map((step, i) => step - 32768 * tone[i])) / tone.length)).toBeCloseTo(0.5, 2);
  expect((2 * Math.hypot(...fourier(steps, 1000 / RATE))) / tone.length).toBeCloseTo(0.3, 1);

  const inOddBlocks = {
    ...shapeOf(audio),
    async *[Symbol.asyncIterator]() {
      for (let at = 0; at < tone.length; at += 1001) yield [tone.subarray(at, at + 1001)];
    },
  };
  const sameAs = async (options) =>
    readFileSync((await written("x.wav", inOddBlocks, { bits: 16, ...options })).path).equals(readFileSync(path));
  expect([await sameAs({}), await sameAs({ seed: 1 })]).toEqual([true, false]);
});

test("one gain brings all files under the ceiling, whichever is loudest; float is left alone", async () => {
  const channels = [0.1, 0.2, 2].map((level) => sine(100, 4800, level));
  const write = async (bits) => {
    const folder = folderWith();
    const results = await withOutputs((outputs) => {
      const pair = { file: outputs.add(join(folder, "a.wav")), firstChannel: 0, channelCount: 2 };
      const single = { file: outputs.add(join(folder, "b.wav")), firstChannel: 2, channelCount: 1 };
      return writeChannelsTo([pair, single], createAudio(channels, RATE), { bits });
    });
    return { results, read: ["a.wav", "b.wav"].flatMap((name) => readWav(join(folder, name)).channels) };
  };
  const { results, read } = await write(24);
  expect(results.map(({ truePeak }) => truePeak.toFixed(2))).toEqual(["-21.00", "-1.00"]);
  for (const [index, channel] of channels.entries()) {
    expect(largestDifference(read[index], scaled(channel, 10 ** (results[0].gain / 20)))).toBeLessThan(2e-7);
  }
  expect((await write(32)).read).toEqual(channels);
});

testWith("ffmpeg")("ffmpeg finds loud noise at -1 dBTP", async () => {
  const { path } = await written("x.wav", createAudio([noise(RATE, 1, 2), noise(RATE, 2, 2)], RATE));
  const { stderr } = spawnSync("ffmpeg", ["-i", path, "-af", "ebur128=peak=true", "-f", "null", "-"], {
    encoding: "utf8",
  });
  expect(/Peak:\s+(\S+) dBFS/.exec(stderr)[1]).toBe("-1.0");
});

testWith("ffmpeg").each([
  [16, 2, 70001],
  [24, 1, 3],
  [24, 6, 5000],
])("%i-bit FLAC of %i channels holds what the WAV holds, with its layout and time", async (bits, count, length) => {
  const channels = Array.from({ length: count }, (_, seed) => noise(length, seed));
  const audio = {
    ...createAudio(channels, 44100),
    timeReference: 2 ** 32 + 5,
    channelMask: count > 2 ? 0x3f : undefined,
  };
  const [flac, wav] = [await written("x.FLAC", audio, { bits }), await written("x.wav", audio, { bits })];
  const expected = readWav(wav.path).channels;
  for (const { path } of [flac, wav]) {
    const reopened = await openAudio(path);
    expect(shapeOf(reopened)).toEqual(shapeOf(audio));
    for (const read of [decodedByFfmpeg(path, count), await readAll(reopened)]) {
      expect(Math.max(...read.map((channel, index) => largestDifference(channel, expected[index])))).toBe(0);
    }
    expect(probe(path, "stream=duration_ts:format_tags=time_reference")).toEqual([`${length}`, `${2 ** 32 + 5}`]);
  }
});

test.each([16, 24])("%i-bit FLAC carries the MD5 of its samples", async (bits) => {
  const audio = createAudio([noise(70001, 1), noise(70001, 2)], RATE);
  const [flac, wav] = [await written("x.flac", audio, { bits }), await written("x.wav", audio, { bits })];
  const samples = readFileSync(wav.path).subarray(44);
  expect(readFileSync(flac.path).toString("hex", 26, 42)).toBe(createHash("md5").update(samples).digest("hex"));
});

testWith("ffmpeg")("past 4 GB a WAV is RF64, which ffmpeg and we read to its end", async () => {
  const shape = { sampleRate: RATE, channelCount: 2, bits: 32, length: 2 ** 29 + 3 };
  const path = join(folderWith(), "x.wav");
  const header = wavHeader(shape);
  const last = quantized(noise(2));
  writeFileSync(path, header);
  truncateSync(path, header.length + 8 * (shape.length - 1));
  writeFileSync(path, last, { flag: "a" });
  expect(probe(path, "stream=duration_ts")).toEqual([`${shape.length}`]);
  const into = [new Float32Array(1), new Float32Array(1)];
  await (await openAudio(path)).read(shape.length - 1, into);
  expect(into.map(([sample]) => sample)).toEqual([...last]);
  const magic = (length) => Buffer.from(wavHeader({ ...shape, length })).toString("latin1", 0, 4);
  expect([magic(2 ** 29 - 8), magic(2 ** 29 - 6)]).toEqual(["RIFF", "RF64"]);
});

test.each([
  ["x.ogg", {}, [noise(9)], /\.wav, \.flac or \.mp3/],
  ["x.mp3", { bits: 32 }, [noise(9)], /32-bit float/],
  ["x.mp3", {}, Array(3).fill(noise(9)), /up to 2 channels/],
  ["x.mp3", {}, [noise(0)], /no samples/],
  ["x.flac", { bits: 32 }, [noise(9)], /32-bit float/],
  ["x.flac", {}, Array(9).fill(noise(9)), /up to 8 channels/],
  ["x.wav", { bits: 20 }, [noise(9)], /bits must be/],
  ["x.wav", {}, [Float32Array.of(0, Number.NaN)], /NaN/],
  ["x.wav", { bits: 32 }, [Float32Array.of(0, 1 / 0)], /Infinity/],
])("%s with %o that cannot be written is an error, and leaves nothing", async (name, options, channels, cause) => {
  const folder = folderWith();
  const write = async () => writeAudio(join(folder, "new", name), createAudio(channels, RATE), options);
  await expect(write()).rejects.toThrow(cause);
  expect(readdirSync(folder)).toEqual([]);
});

test("track names become distinct file names that stay in their folder", () => {
  const names = ["Café #1 & 'Pad'", "../up", "a/b", "a\\b", "NUL", "\x1b[2J", "", "ギ".repeat(100)];
  const expected = ["Café #1 & 'Pad'", "_._up", "a_b", "a_b (2)", "NUL_", "_[2J", "_", "ギ".repeat(80)];
  expect(fileNamesFor(names)).toEqual(expected.map((name) => `${name}.wav`));
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { startResampler } from "../../src/audio/read/resampler.js";
import { openAudio } from "../../src/node/input/open.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, noise, sine } from "../support/signals.js";
import { decode, decodedByFfmpeg, ffmpeg, wav } from "./files.js";

const LENGTH = 60011;
const tones = (count, length = LENGTH) =>
  Array.from({ length: count }, (_, index) => sine(110 * (index + 2), length, 0.3));
const worstOf = (a, b) => Math.max(...a.map((channel, index) => largestDifference(channel, b[index])));

/** The path of `channels` as ffmpeg encodes them. */
function encoded(channels, name, ...flags) {
  const folder = folderWith({ "in.wav": wav(channels, { bits: 24 }) });
  ffmpeg("-i", join(folder, "in.wav"), ...flags, join(folder, name));
  return join(folder, name);
}

testWith("ffmpeg").each([
  ["16-bit FLAC", 2, "x.flac", ["-sample_fmt", "s16"], 0],
  ["24-bit FLAC with fixed predictors", 2, "x.flac", ["-compression_level", "0"], 0],
  ["24-bit FLAC with long predictors", 1, "x.flac", ["-compression_level", "12"], 0],
  ["Vorbis", 2, "x.ogg", [], 1e-6],
  ["5.1 Vorbis", 6, "x.ogg", [], 1e-6],
  ["Opus", 2, "x.opus", [], 5e-3],
  ["5.1 Opus", 6, "x.opus", [], 5e-3],
  ["MP3 with tags", 2, "x.mp3", ["-metadata", "title=Take", "-write_id3v1", "1"], 1e-5],
  ["mono MP3 without tags", 1, "x.mp3", ["-id3v2_version", "0", "-q:a", "4"], 1e-5],
])("%s keeps its length, and agrees with ffmpeg", async (_, count, name, flags, tolerance) => {
  const path = encoded(tones(count), name, ...flags);
  const { audio, channels, codes } = await decode(readFileSync(path));
  expect([audio.channelCount, audio.length, codes]).toEqual([count, LENGTH, []]);
  expect(worstOf(channels, decodedByFfmpeg(path, count))).toBeLessThanOrEqual(tolerance);
});

testWith("ffmpeg").each([
  ["flac", /frame at .* s is unreadable/],
  ["ogg", /page is broken/],
  ["mp3", /Left out unreadable bytes/],
])("a .%s that is cut short or has a hole says so", async (type, complaint) => {
  const bytes = readFileSync(encoded([noise(150000)], `x.${type}`));
  expect((await decode(bytes.subarray(0, 0.8 * bytes.length))).codes).toEqual(["cut-short"]);
  const holed = Buffer.from(bytes).fill(0, bytes.length >> 1, (bytes.length >> 1) + 2000);
  const said = await decode(holed).then(
    ({ audio }) => audio.notices[0],
    (error) => error,
  );
  expect(said.message).toMatch(complaint);
});

testWith("ffmpeg")(
  "another format goes through ffmpeg under any name, or else the error gives the remedy",
  async () => {
    const name = "-i concat:a|b $(x) %d.wav";
    const path = join(folderWith({ [name]: readFileSync(encoded(tones(2), "x.m4a", "-c:a", "alac")) }), name);
    expect(worstOf(await readAll(await openAudio(path)), tones(2))).toBeLessThan(1e-6);
    vi.stubEnv("PATH", folderWith());
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(openAudio(path)).rejects.toThrow(/M4A.*Install ffmpeg/);
  },
);

test.each([
  [44100, 48000],
  [8000, 96000],
  [47999, 48000],
])("resampling from %i to %i Hz keeps a tone's level, time and length", async (from, to) => {
  const [input, output] = [sine(3001, from / 4 + 0.25, 0.5, from), []];
  const resampler = await startResampler(1, from, to);
  for (const block of [input.subarray(0, 7), input.subarray(7)]) {
    for (const [samples] of resampler.process([block])) output.push(...samples);
  }
  for (const [samples] of resampler.flush()) output.push(...samples);
  const inner = (signal) => signal.slice(to / 50, -to / 50);
  expect(largestDifference(inner(output), inner(sine(3001, to / 4, 0.5, to)))).toBeLessThan(1e-5);
});

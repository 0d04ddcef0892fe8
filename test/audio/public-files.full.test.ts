import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { openAudio } from "../../src/node/input/open.js";
import { sharedFolder, testWith } from "../support/needs.js";
import { largestDifference } from "../support/signals.js";
import { decode, decodedByFfmpeg } from "./files.js";

const worstOf = (a, b) => Math.max(...a.map((channel, index) => largestDifference(channel, b[index])));

const publicFiles = (pattern) =>
  readdirSync(join(sharedFolder, "data/formats"), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(sharedFolder, "data/formats", name));

testWith("shared")("the public AIFF files give the samples listed for them, or name the cause", async () => {
  const refusals = [];
  for (const path of publicFiles(/\.aif[fc]$/)) {
    const listed = JSON.parse(readFileSync(path.replace(/\.\w+$/, ".json"), "utf8"));
    const read = await decode(readFileSync(path)).catch((error) => void refusals.push(error.code));
    if (!read) continue;
    const scale = listed.codec.endsWith("f") ? 1 : 2 ** (8 * Math.ceil(listed.sampleSize / 8) - 1);
    const expected = (rows) =>
      rows.map((row) => row.map((value) => value / scale - (listed.codec === "pcm_beu" ? 1 : 0)));
    const starts = read.channels.map((channel) => channel.subarray(0, listed.startSamples[0].length));
    const ends = read.channels.map((channel) => channel.subarray(-listed.endSamples[0].length));
    expect([read.audio.length, read.audio.sampleRate], path).toEqual([
      listed.samplesPerChannel,
      Math.round(listed.sampleRate),
    ]);
    expect(worstOf([...starts, ...ends], expected([...listed.startSamples, ...listed.endSamples])), path).toBeLessThan(
      3e-6,
    );
  }
  // Two with NaN, three with rates that are no audio's, and two without samples.
  expect(refusals.sort().join(" ")).toMatch(/^(invalid-audio ){2}(limit-exceeded ){3}no-audio no-audio$/);
});

testWith("shared", "ffmpeg")("the public FLAC and WAV files give exactly what ffmpeg gives", async () => {
  // ffmpeg misreads RIFX.
  const paths = publicFiles(/^(?!.*RIFX).*\.(flac|wav)$/i);
  for (const path of paths) {
    const channels = await readAll(await openAudio(path));
    expect(worstOf(channels, decodedByFfmpeg(path, channels.length)), path).toBe(0);
  }
  expect(paths.length).toBeGreaterThan(20);
});

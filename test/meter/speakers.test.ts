import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { meter } from "../../src/meter/meter.js";
import { channelWeights } from "../../src/meter/speakers.js";
import { openAudio } from "../../src/node/input/open.js";
import { writeAudio } from "../../src/node/output/write.js";
import { channelMaskOf, LAYOUT_NAMES, speakersOf } from "../../src/space/speakers/layouts.js";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { decibels, RATE, sine } from "../support/signals.js";

const tone = sine(1000, RATE, 0.1);

await test.each(LAYOUT_NAMES)("in %s, only speakers from 60° to 120° at ear height count 1.5 dB more", (layout) => {
  const speakers = speakersOf(layout);
  const isBeside = ({ azimuth, elevation }) => Math.abs(Math.abs(azimuth) - 90) <= 30 && Math.abs(elevation) < 30;
  expect(channelWeights({ channelCount: speakers.length, channelMask: channelMaskOf(speakers) })).toEqual(
    speakers.map((speaker) => (speaker.silent ? 0 : isBeside(speaker) ? 1.41 : 1)),
  );
});

await test.each([
  ["x.wav", 6],
  ["x.wav", 8],
  ["x.flac", 6],
])("in %s with a mask of 0, all %i channels count alike", async (name, count) => {
  const path = join(folderWith(), name);
  await writeAudio(path, { ...createAudio(Array(count).fill(tone), RATE), channelMask: 0 });
  const reading = await meter(await openAudio(path));
  expect(reading).toMatchObject({ loudness: expect.closeTo(-23 + decibels(count), 1), balance: null });
});

test("so do eight that state no layout", async () => {
  expect((await meter(createAudio(Array(8).fill(tone), RATE))).loudness).toBeCloseTo(-23 + decibels(8), 1);
});

test("our own AmbiX has no stereo image, in the summary, the page or the JSON", async () => {
  const cwd = folderWith({ "a.wav": wavOf(tone) });
  expect((await command(["move", "a.wav", "-o", "b.wav", "--format", "ambix"], { cwd })).status).toBe(0);
  const { stdout } = await command(["meter", "b.wav", "--report", "b.html"], { cwd });
  for (const text of [stdout, readFileSync(join(cwd, "b.html"), "utf8")]) {
    expect(text).toContain("LUFS");
    expect(text).not.toMatch(/leans|Balance|are even|is mono/);
  }
  const json = JSON.parse((await command(["meter", "b.wav", "--json"], { cwd })).stdout);
  expect(json).toMatchObject({ balance: null, correlation: null, sway: null, notices: [{ code: "no-speakers" }] });
});

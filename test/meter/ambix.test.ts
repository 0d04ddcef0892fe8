import { join } from "node:path";
import { expect, test } from "vitest";
import { createAudio, createSong, meter, mixSong } from "../../src/index.js";
import { writeAudio } from "../../src/node/index.js";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { decibels, RATE, sine } from "../support/signals.js";

/** It measures -23 LUFS. */
const TONE = sine(1000, RATE / 2, 0.1);
const metered = async (args, cwd) => JSON.parse((await command(["meter", ...args, "--json"], { cwd })).stdout);

test.each([
  ["mix stems --method none --order 2 --loudness -23 -o b.wav", "b.wav"],
  ["mix stems --method none --order 1 --loudness -23 --limit -o b.flac", "b.flac"],
  ["mix stems --method none --order 1 --stems out", "out/a.wav"],
  ["move stems/a.wav --format ambix -o b.wav", "b.wav"],
])("after %s, meter reads W alone", async (line, file) => {
  const cwd = folderWith({ "stems/a.wav": wavOf(TONE) });
  expect((await command(line.split(" "), { cwd })).status).toBe(0);
  const { loudness, notices } = await metered([file], cwd);
  expect(loudness).toBeCloseTo(-23, 1);
  expect(notices[0].message).toContain("This is AmbiX");
});

test("so does the library, on a mix that was never written", async () => {
  const mix = await mixSong(createSong({ a: TONE }, RATE), { method: "none", order: 3, loudness: -20 });
  expect((await meter(mix.audio)).loudness).toBeCloseTo(-20, 1);
});

test("four channels from elsewhere all count, until they are said to be AmbiX", async () => {
  const cwd = folderWith();
  await writeAudio(join(cwd, "x.wav"), createAudio(Array(4).fill(TONE), RATE));
  const { loudness, notices } = await metered(["x.wav"], cwd);
  expect(loudness).toBeCloseTo(-23 + decibels(4), 1);
  expect(notices[0].message).toContain("--ambix");
  expect((await metered(["x.wav", "--ambix"], cwd)).loudness).toBeCloseTo(-23, 1);
  await expect(meter(createAudio([TONE, TONE], RATE), { ambix: true })).rejects.toThrow("not 2");
});

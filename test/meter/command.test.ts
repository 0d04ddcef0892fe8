import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { noise, RATE, scaled, sine } from "../support/signals.js";

const meterJson = async (path) => JSON.parse((await command(["meter", path, "--json"])).stdout);

test.each([
  ["is mono", [sine(1000, RATE), sine(1000, RATE)]],
  ["leans 6.0 dB left", [noise(RATE), scaled(noise(RATE), 0.5)]],
  ["cancel in mono, completely", [noise(RATE), scaled(noise(RATE), -1)]],
  ["can clip", [sine(1000, RATE, 1.2)]],
  ["Too short or too quiet", [noise(100)]],
  ["silent", [new Float32Array(5 * RATE), new Float32Array(5 * RATE)]],
])("the summary and the report both say “%s”", async (words, channels) => {
  const cwd = folderWith({ "mix.wav": wavOf(channels) });
  const { status, stdout } = await command(["meter", "mix.wav", "--report", "meter.html"], { cwd });
  expect(status).toBe(0);
  for (const text of [stdout, readFileSync(join(cwd, "meter.html"), "utf8")]) {
    expect(text).toContain(words);
    expect(text.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
  }
});

test("silence is null in the JSON", async () => {
  const reading = await meterJson(join(folderWith({ "a.wav": wavOf(new Float32Array(RATE)) }), "a.wav"));
  expect(reading).toMatchObject({ loudness: null, truePeak: null, balance: null, bands: Array(5).fill(null) });
});

test("a surround file is metered, with a word on what the stereo figures cover", async () => {
  const reading = await meterJson(join(folderWith({ "a.wav": wavOf(Array(6).fill(sine(1000, RATE, 0.1))) }), "a.wav"));
  expect(reading.loudness).toBeCloseTo(-23 + 10 * Math.log10(3 + 2 * 1.41), 1);
  expect(reading.notices.map((notice) => notice.code)).toContain("front-pair");
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { largestDifference, scaled, sumOf } from "../support/signals.js";
import { SCENE_RATE, scene } from "./scenes.js";

const channels = scene([{ pan: -0.35 }, { pan: 0.6, delay: 4 }], 2).channels.map((channel) => scaled(channel, 15));
const mix = wavOf(channels, SCENE_RATE);

test("it prints each source, and draws them in a report", async () => {
  const cwd = folderWith({ "a&b.wav": mix });
  const { status, stdout } = await command(["locate", "a&b.wav", "--report", "page.html"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/●.* L35 +\d+% +\d+% +none\n.*●.* R60 .* right 4\.0 samples \(18\d µs\) later/);
  const page = readFileSync(join(cwd, "page.html"), "utf8");
  expect(page).toContain("<h1>a&amp;b.wav</h1>");
  expect(page.match(/<svg/g)).toHaveLength(2);
  expect(page).not.toMatch(/"[^"]{0,40}\bNaN\b/);
});

test("--method mixture lists its components, and folds them away in the report", async () => {
  const cwd = folderWith({ "mix.wav": mix });
  const flags = ["--method", "mixture", "--json", "--report", "page.html"];
  const { method, sources, components } = JSON.parse((await command(["locate", "mix.wav", ...flags], { cwd })).stdout);
  expect([method, sources.length]).toEqual(["mixture", 2]);
  const [, folded] = readFileSync(join(cwd, "page.html"), "utf8").split("<details>");
  expect(folded.match(/<ellipse/g)).toHaveLength(components.length);
});

test("--json has the sources and segments, and the files of --split sum to a mix that is over full scale", async () => {
  const cwd = folderWith({ "mix.wav": mix, "parts/source-3-C.wav": "from before" });
  const { sources, segments, split, notices } = JSON.parse(
    (await command(["locate", "mix.wav", "--json", "--split", "parts"], { cwd })).stdout,
  );
  expect(sources).toMatchObject([
    { pan: expect.closeTo(-0.35, 2), delay: 0, share: expect.closeTo(0.5, 0.5) },
    { pan: expect.closeTo(0.6, 2), delay: expect.closeTo(4, 1) },
  ]);
  expect(segments).toHaveLength(4);
  expect(split).toEqual(["source-1-L35.wav", "source-2-R60.wav", "remainder.wav"].map((name) => join("parts", name)));
  expect(notices).toMatchObject([{ code: "earlier-parts" }]);
  const parts = split.map((path) => readWav(join(cwd, path)).channels);
  for (const side of [0, 1]) {
    expect(largestDifference(sumOf(...parts.map((part) => part[side])), channels[side])).toBeLessThan(1e-6);
  }
});

test("a split never overwrites its input, and a wrong flag is wrong usage", async () => {
  const cwd = folderWith({ "remainder.wav": mix });
  expect((await command(["locate", "remainder.wav", "--split", "."], { cwd })).stderr).toMatch(/not overwrite/);
  expect(readdirSync(cwd)).toEqual(["remainder.wav"]);
  expect((await command(["locate", "remainder.wav", "--segments", "bars"], { cwd })).status).toBe(2);
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parsePlan } from "../../src/index.js";
import { voice } from "../mix/unmask-support.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { bandNoise, largestDifference } from "../support/signals.js";
import { delayed } from "./support.js";

const RATE = 16000;
const noise = (low, high, seed) => bandNoise(low, high, 4 * RATE, seed, 0.03, RATE);
const RAW = {
  "Bass Amp": delayed(noise(50, 400, 1), 80, -1),
  "Bass DI": noise(50, 400, 1),
  "Lead Vox": voice(4, [[0.2, 3.8]], 0.02, RATE),
  Snare: noise(150, 6000, 2).map((value, i) => 10 * value * Math.exp(-((i + 3000) % 8000) / 100)),
};
const stemsOf = (tracks) =>
  folderWith(
    Object.fromEntries(Object.entries(tracks).map(([name, track]) => [`stems/${name}.wav`, wavOf(track, RATE)])),
  );
const json = async (cwd, ...args) => JSON.parse((await command(["mix", ...args, "--json"], { cwd })).stdout);

test("--finish does every step and says so; its stems sum to the mix, and its plan gives the same bytes", async () => {
  const cwd = stemsOf(RAW);
  const flags = ["-o", "a.wav", "--stems", "out", "--save-plan", "plan.json", "--report", "a.html"];
  const { stdout } = await command(["mix", "stems", "--finish", ...flags], { cwd });
  for (const step of ["Unmask", "Mics", "Ride", "Reverb", "Limit"])
    expect(stdout).toMatch(new RegExp(`^${step} `, "m"));
  expect(stdout).toContain("Loudness -14.0 LUFS, as asked");
  for (const text of [stdout, readFileSync(join(cwd, "a.html"), "utf8")])
    expect(text).toContain("Bass Amp is 5 ms earlier and inverted");

  expect(readdirSync(join(cwd, "out"))).toContain("Reverb.wav");
  const stems = readdirSync(join(cwd, "out")).map((name) => readWav(join(cwd, "out", name)).channels[0]);
  const [mix] = readWav(join(cwd, "a.wav")).channels;
  expect(
    largestDifference(
      mix,
      mix.map((_, i) => stems.reduce((total, stem) => total + stem[i], 0)),
    ),
  ).toBeLessThan(1e-5);
  await command(["mix", "stems", "--plan", "plan.json", "-o", "b.wav"], { cwd });
  expect(readFileSync(join(cwd, "b.wav")).equals(readFileSync(join(cwd, "a.wav")))).toBe(true);
});

test("a flag beside --finish wins, and each step has a --no- form", async () => {
  const cwd = stemsOf(RAW);
  const own = await json(cwd, "stems", "--reverb", "-22", "--loudness", "-18", "--finish", "--no-ride");
  expect([own.reverb.level, own.loudness, own.ride, own.mics.length]).toEqual([
    -22,
    expect.closeTo(-18, 1),
    undefined,
    1,
  ]);
  const steps = ["auto-level", "align-mics", "ride", "unmask", "reverb", "limit", "loudness"];
  const { notices: _, ...none } = await json(cwd, "stems", "--finish", ...steps.map((step) => `--no-${step}`));
  const { notices: __, ...plain } = await json(cwd, "stems");
  expect(none).toEqual(plain);
});

test("--reverb may stand before the stems", async () => {
  expect((await json(stemsOf(RAW), "--reverb", "stems")).reverb.name).toBe("Reverb");
});

test("a plain mix of raw tracks suggests --finish; stems from a mix keep their balance and their space", async () => {
  expect((await command(["mix", "stems"], { cwd: stemsOf(RAW) })).stdout).toMatch(/look raw: --finish/);
  const cwd = stemsOf({
    Keys: [noise(200, 3000, 1), noise(200, 3000, 2)],
    Vocals: [noise(300, 2000, 3), noise(300, 2000, 4)],
  });
  expect((await command(["mix", "stems"], { cwd })).stdout).not.toContain("--finish");
  const { tracks, reverb, unmask, loudness, notices } = await json(cwd, "stems", "--finish");
  expect([tracks.map(({ gain }) => gain), reverb, unmask, loudness]).toEqual([
    [0, 0],
    undefined,
    undefined,
    expect.closeTo(-14, 1),
  ]);
  expect(notices.map(({ code }) => code)).toContain("balance-kept");
});

// This file stands for every finished plan of version 3. It is never changed.
const FINISHED = readFileSync(join(import.meta.dirname, "fixtures/plan-v3-finish.json"), "utf8");

test("a version 3 plan with every step loads whole", () => {
  expect(parsePlan(FINISHED)).toEqual(JSON.parse(FINISHED));
});

test.each([
  ['"delay": -5', '"delay": "soon"', "the delay of each of the mics must be a number"],
  ["[2.5, -2]", "[0, -2]", "entry 2 in the points of ride must be above 0 s"],
  ['"far": 0.8', '"far": 8', "the far of entry 2 in the sends of reverb must be a number from 0 to 1"],
  ['"name": "Reverb"', '"name": "snare"', 'the name of reverb is "snare", which a track has already'],
  ['"first": ["Snare"]', '"first": ["Kick"]', 'limit names "Kick", which is not listed'],
])("with %s changed to %s it is refused with its cause", (from, to, cause) => {
  expect(() => parsePlan(FINISHED.replace(from, to))).toThrow(cause);
});

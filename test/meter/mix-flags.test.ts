import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { meter } from "../../src/meter/meter.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { bandNoise, largestDifference, RATE } from "../support/signals.js";

const STEMS = {
  "stems/Keys.wav": wavOf(bandNoise(300, 3000, RATE, 1, 0.1)),
  "stems/Guitar.wav": wavOf(bandNoise(300, 3000, RATE, 2, 0.01)),
};

async function mix(flags, cwd = folderWith(STEMS)) {
  const { stdout, stderr } = await command(["mix", "stems", "-o", "mix.wav", "--json", ...flags.split(" ")], { cwd });
  const read = (name) => readWav(join(cwd, name)).channels;
  return { cwd, json: JSON.parse(stdout), stderr, read, metered: () => meter(createAudio(read("mix.wav"), RATE)) };
}

test("--loudness is one gain for the mix and its stems, and the report shows the result", async () => {
  const { cwd, json, read, metered } = await mix("--method centroid --loudness -23 --stems out --report mix.html");
  expect((await metered()).loudness).toBeCloseTo(-23, 2);
  expect(json).toMatchObject({ loudness: expect.closeTo(-23, 2), notices: [] });
  const [[keys], [guitar], [left]] = ["out/Keys.wav", "out/Guitar.wav", "mix.wav"].map(read);
  expect(
    largestDifference(
      left,
      keys.map((value, i) => value + guitar[i]),
    ),
  ).toBeLessThan(1e-6);
  expect(readFileSync(join(cwd, "mix.html"), "utf8")).toContain("-23.0 LUFS");
});

test("the ceiling stops integer output short of a loud target, and says so; float reaches it", async () => {
  const { json, stderr, metered } = await mix("--method centroid --loudness -5");
  expect(await metered()).toMatchObject({
    truePeak: expect.closeTo(-1, 1),
    loudness: expect.closeTo(json.loudness, 2),
  });
  expect(stderr).toContain(`ceiling keeps the mix ${(-5 - json.loudness).toFixed(1)} LU under`);
  expect((await (await mix("--method centroid --loudness -5 --bits 32")).metered()).loudness).toBeCloseTo(-5, 2);
});

test("a mix too short to have a loudness is written as it is", async () => {
  const { json } = await mix(
    "--loudness -14 --auto-level",
    folderWith({ "stems/Keys.wav": wavOf(bandNoise(300, 3000, 4000)) }),
  );
  expect(json).toMatchObject({ loudness: null, gain: 0, notices: [{ code: "no-loudness" }] });
});

test("--auto-level adds to --gain, and a saved plan holds the sums", async () => {
  const first = await mix("--auto-level --gain keys=-2 --save-plan plan.json");
  const gainOf = (name) => first.json.tracks.find((track) => track.name === name).gain;
  // The files are 20 dB apart, and engineers put keys 7 LU under guitars.
  expect(gainOf("Guitar") - gainOf("Keys")).toBeCloseTo(20 + 7 + 2, 0);
  const [left] = first.read("mix.wav");
  expect(largestDifference((await mix("--plan plan.json", first.cwd)).read("mix.wav")[0], left)).toBe(0);
});

test.each(["--loudness 14", "--report song.wav", "--auto-level --plan plan.json"])(
  "%s is wrong usage",
  async (flags) => {
    const cwd = folderWith(STEMS);
    const { status, stderr } = await command(["mix", "stems", "-o", "mix.wav", ...flags.split(" ")], { cwd });
    expect([status, existsSync(join(cwd, "mix.wav"))]).toEqual([2, false]);
    expect(stderr).toContain(flags.split(" ")[0]);
  },
);

// A plan holds every decision: also how the stems are lined up, and how loud the mix is.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createAudio, formatPlan, measureLoudness, mixSong, parsePlan, readAll, render } from "../../src/index.js";
import { withLoudness } from "../../src/mix/methods/plans.js";
import { openStems, writeAudio } from "../../src/node/index.js";
import { folderWith } from "../support/command.js";
import { bandNoise, largestDifference, RATE } from "../support/signals.js";

// This file stands for every plan saved with version 3. It is never changed.
const VERSION_3 = readFileSync(join(import.meta.dirname, "fixtures/plan-v3.json"), "utf8");

/** Two stems of a second, of which one is stamped half a second later. */
async function stampedStems() {
  const folder = folderWith();
  for (const [index, name] of ["Early", "Late"].entries()) {
    const audio = createAudio(bandNoise(300, 3000, RATE, index + 1), RATE);
    await writeAudio(join(folder, `${name}.wav`), { ...audio, timeReference: RATE + (index * RATE) / 2 });
  }
  return folder;
}

test("a version 3 plan loads whole", () => {
  expect(parsePlan(VERSION_3)).toEqual(JSON.parse(VERSION_3));
});

test("a saved plan replays its alignment and its loudness", async () => {
  const folder = await stampedStems();
  const first = await mixSong(await openStems(folder, { align: "timestamps" }), { loudness: -23 });
  const plan = parsePlan(formatPlan(first.plan));
  expect(plan).toMatchObject({ version: 3, align: "timestamps", loudness: -23 });
  const again = await mixSong(await openStems(folder, { plan }), { plan });
  expect(again.audio.length).toBe(1.5 * RATE);
  expect(largestDifference((await readAll(again.audio))[0], (await readAll(first.audio))[0])).toBe(0);
  expect((await measureLoudness(again.audio)).integrated).toBeCloseTo(-23, 2);
});

test("options beside a plan take the place of its own", async () => {
  const plan = parsePlan(VERSION_3);
  const mix = await mixSong(await openStems(await stampedStems(), { plan, align: "start" }), { plan, loudness: -30 });
  expect([mix.audio.length, mix.plan.align, mix.plan.loudness]).toEqual([RATE, undefined, -30]);
});

test("stems that were opened without a plan that lines them up are refused, with the remedy", async () => {
  const song = await openStems(await stampedStems());
  expect(() => render(song, parsePlan(VERSION_3))).toThrow(/time references.*openStems\(path, \{ plan \}\)/);
});

test("a plan with neither has version 1, and a target leaves the first spectral plans their sound", async () => {
  expect((await mixSong(await openStems(await stampedStems()))).plan.version).toBe(1);
  const old = parsePlan(readFileSync(join(import.meta.dirname, "../methods/fixtures/spectral-v1.json"), "utf8"));
  expect(parsePlan(formatPlan(withLoudness(old, -16)))).toMatchObject({ version: 1, loudness: -16 });
});

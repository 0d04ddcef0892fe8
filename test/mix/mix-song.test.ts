import { join } from "node:path";
import { expect, test } from "vitest";
import {
  analyze,
  createSong,
  formatPlan,
  meter,
  mixSong,
  parsePlan,
  planMix,
  readAll,
  render,
} from "../../src/index.js";
import { openStems } from "../../src/node/index.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { largestDifference, RATE, scaled } from "../support/signals.js";
import { quartet } from "./support.js";

const tracks = quartet(1);
const song = createSong(tracks, RATE);
const analysis = await analyze(song);
const differenceOf = (a, b) => Math.max(...a.map((channel, side) => largestDifference(channel, b[side])));

await test.each(["weave", "realtime"])(
  "with %s it gives the plan and the samples of the three steps",
  async (method) => {
    const options = { method, width: 0.6, center: ["organ"] };
    const [mix, plan] = [await mixSong(song, options), planMix(analysis, options)];
    expect([mix.plan, mix.gain]).toEqual([plan, 0]);
    expect(differenceOf(await readAll(mix.audio), await readAll(render(song, plan)))).toBe(0);
  },
);

test("it gives the samples and the figures of the command", async () => {
  const cwd = folderWith(
    Object.fromEntries(Object.entries(tracks).map(([name, one]) => [`stems/${name}.wav`, wavOf(one)])),
  );
  const flags = [
    "-o",
    "mix.wav",
    "--method",
    "centroid",
    "--auto-level",
    "--loudness",
    "-20",
    "--bits",
    "32",
    "--json",
  ];
  const json = JSON.parse((await command(["mix", "stems", ...flags], { cwd })).stdout);
  const mix = await mixSong(await openStems(join(cwd, "stems")), {
    method: "centroid",
    autoLevel: true,
    loudness: -20,
    bits: 32,
  });
  for (const key of ["balance", "bands", "gain", "truePeak", "loudness", "levels"]) expect(mix[key]).toEqual(json[key]);
  expect(differenceOf(await readAll(mix.audio), readWav(join(cwd, "mix.wav")).channels)).toBeLessThan(1e-7);
});

await test.each([
  { loudness: -24, bits: 24, reaches: { loudness: -24 }, codes: [] },
  { loudness: -5, bits: 24, reaches: { truePeak: -1 }, codes: ["loudness-limited"] },
  { loudness: -5, bits: 32, reaches: { loudness: -5 }, codes: [] },
])("a target of $loudness LUFS at $bits bits reaches $reaches", async ({ loudness, bits, reaches, codes }) => {
  const mix = await mixSong(song, { method: "none", loudness, bits });
  const reading = await meter(mix.audio);
  for (const [figure, value] of Object.entries(reaches)) expect(reading[figure]).toBeCloseTo(value, 2);
  for (const figure of ["loudness", "truePeak"]) expect(mix[figure]).toBeCloseTo(reading[figure], 3);
  expect(mix.notices.map((notice) => notice.code)).toEqual(codes);
});

test("the stems sum to the mix after its gain", async () => {
  const mix = await mixSong(song, { analysis, loudness: -30 });
  const stems = await readAll(mix.stems);
  const sum = [0, 1].map((side) =>
    stems[0].map((_, i) => [0, 2, 4, 6].reduce((total, left) => total + stems[left + side][i], 0)),
  );
  expect(mix.gain).toBeLessThan(-6);
  expect(differenceOf(sum, await readAll(mix.audio))).toBeLessThan(1e-6);
});

test("stems that will be stored count toward the ceiling, even where they cancel in the mix", async () => {
  const opposed = createSong({ A: scaled(tracks.Guitar, 10), B: scaled(tracks.Guitar, -10) }, RATE);
  expect((await mixSong(opposed, { method: "none" })).gain).toBe(0);
  expect((await meter((await mixSong(opposed, { method: "none", stems: true })).stems)).truePeak).toBeCloseTo(-1, 2);
});

test("a saved plan is rendered as it is, whatever the order of its tracks and the options of planning", async () => {
  const saved = parsePlan(formatPlan(planMix(analysis, { pan: { Piano: -0.7 } })));
  const plan = { ...saved, tracks: saved.tracks.toReversed() };
  const mix = await mixSong(song, { plan, width: 0, autoLevel: true });
  expect([mix.plan, mix.levels]).toEqual([saved, undefined]);
  expect(differenceOf(await readAll(mix.audio), await readAll(render(song, saved)))).toBe(0);
});

await test.each([
  [{ bits: 20 }, /bits/],
  [{ loudness: Number.NaN }, /loudness/],
  [{ method: "shuffle" }, /method/],
  [{ center: ["Tuba"] }, /Tuba/],
  [{ plan: { version: 1, tracks: [{ name: "Tuba", pan: 0 }] } }, /Tuba/],
])("%j is refused by name before any audio is read", async (options, cause) => {
  const stages = [];
  const refusal = await mixSong(song, { ...options, onProgress: ({ stage }) => stages.push(stage) }).catch(
    (error) => error,
  );
  expect(refusal).toMatchObject({ name: "PanweaveError", message: expect.stringMatching(cause) });
  expect(stages).toEqual([]);
});

test("a width out of range is refused, and a signal stops the job", async () => {
  await expect(mixSong(song, { width: 2 })).rejects.toMatchObject({ code: "invalid-option" });
  await expect(mixSong(song, { signal: AbortSignal.abort() })).rejects.toThrow(/abort|stop/i);
});

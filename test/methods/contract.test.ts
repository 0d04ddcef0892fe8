// What every method promises.
import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { assessMix } from "../../src/mix/assess/assess-mix.js";
import { METHOD_NAMES } from "../../src/mix/methods/list.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { formatPlan } from "../../src/mix/plan/plan-file.js";
import { render, renderBuses, renderStems } from "../../src/mix/render/render.js";
import {
  bandNoise,
  decibels,
  dot,
  energy,
  fourier,
  largestDifference,
  noise,
  scaled,
  sumOf,
} from "../support/signals.js";

const RATE = 16000;
const LENGTH = 2 * RATE + 37;
const band = (low, high, seed, level = 0.1) => bandNoise(low, high, LENGTH, seed, level, RATE);

const TRACKS = {
  a: band(300, 3000, 1),
  b: band(300, 3000, 2),
  c: band(500, 5000, 3, 0.05),
  d: band(40, 4000, 4, 0.07).subarray(0, LENGTH - 999),
  e: band(1000, 7000, 5, 0.03),
  f: band(300, 3000, 6, 0.06),
};

async function prepare(tracks) {
  const song = createSong(tracks, RATE);
  return { song, analysis: await analyze(song) };
}

const usual = await prepare(TRACKS);
const stereo = await prepare({
  ...TRACKS,
  narrow: [0.8, 1].map((gain, side) => sumOf(scaled(band(300, 3000, 7), gain), band(300, 3000, 8 + side, 0.02))),
  wide: [band(300, 3000, 10), band(300, 3000, 11)],
});
const silent = await prepare({ a: new Float32Array(5000), b: [new Float32Array(70), new Float32Array(70)] });
const singles = {};
for (const length of [1, 300, LENGTH]) singles[length] = await prepare({ only: TRACKS.a.slice(-length) });
const many = await prepare(Object.fromEntries(Array.from({ length: 64 }, (_, i) => [`t${i}`, noise(9000, i, 0.02)])));

/** A track as the plain sum has it: stereo, and as long as the song. */
function plain({ song }, name, gains = [Math.SQRT1_2, Math.SQRT1_2]) {
  const { audio } = song.tracks.find((track) => track.name === name);
  return readAll({ ...audio, length: song.length }).then((channels) =>
    channels.length === 2 ? channels : gains.map((gain) => scaled(channels[0], Math.fround(gain))),
  );
}

const powerOf = (channels) => energy(channels[0]) + energy(channels[1]);
const differenceOf = (a, b) => Math.max(largestDifference(a[0], b[0]), largestDifference(a[1], b[1]));
const sumOfPairs = (pairs) => [0, 1].map((side) => sumOf(...pairs.map((pair) => pair[side])));

describe.each(METHOD_NAMES)("%s", (method) => {
  async function mix({ song, analysis }, options = {}) {
    const plan = planMix(analysis, { method, ...options });
    const channels = await readAll(renderStems(song, plan));
    const stems = Object.fromEntries(song.tracks.map(({ name }, i) => [name, channels.slice(2 * i, 2 * i + 2)]));
    return { plan, stems, mixed: () => readAll(render(song, plan)) };
  }
  // Overlapping frames that put one bin in different places partly cancel.
  const powerTolerance = method === "spectral" ? 0.5 : 0.1;

  test("keeps length, alignment and each track's power, and the stems sum to the mix", async () => {
    const { stems, mixed } = await mix(usual);
    const output = await mixed();
    expect(output.map((channel) => channel.length)).toEqual([LENGTH, LENGTH]);
    expect(differenceOf(sumOfPairs(Object.values(stems)), output)).toBeLessThan(1e-6);
    for (const [name, stem] of Object.entries(stems)) {
      const dry = await plain(usual, name);
      expect(Math.abs(decibels(powerOf(stem) / powerOf(dry)))).toBeLessThan(powerTolerance);
      const [wet, mid] = [sumOf(...stem), sumOf(...dry)];
      const likeness = (lag) => dot(mid, wet, lag) / energy(mid);
      expect(likeness(0)).toBeGreaterThan(0.75);
      expect(Math.abs(likeness(1) - likeness(-1))).toBeLessThan(0.01);
    }
    expect(largestDifference(...output) > 0.01).toBe(method !== "none");
  });

  test("obeys center, pan and gain to the sample", async () => {
    const { stems } = await mix(usual, { center: ["a"], pan: { b: "L50", c: 1 }, gain: { c: 20 } });
    const potAt = (position) => [Math.cos, Math.sin].map((wave) => wave(((1 + position) * Math.PI) / 4));
    expect(differenceOf(stems.a, await plain(usual, "a"))).toBe(0);
    expect(differenceOf(stems.b, await plain(usual, "b", potAt(-0.5)))).toBeLessThan(1e-7);
    expect(differenceOf(stems.c, await plain(usual, "c", [0, 10]))).toBeLessThan(1e-6);
  });

  test("stays within the width", async () => {
    const { stems } = await mix(usual, { width: 0.3 });
    for (const [left, right] of Object.values(stems)) {
      for (const hertz of [700, 1300, 2400]) {
        const near = [0, 1, 2, 3, 4, 5, 6, 7].map((step) => (hertz + 3.3 * step) / RATE);
        const [l, r] = [left, right].map((side) => Math.hypot(...near.flatMap((cycles) => fourier(side, cycles))));
        expect(Math.abs((Math.atan2(r, l) * 4) / Math.PI - 1)).toBeLessThan(0.32);
      }
    }
  });

  test("gives the plain sum at width 0", async () => {
    const { song, analysis } = stereo;
    const [narrow, sum] = await Promise.all(
      [{ method, width: 0 }, { method: "none" }].map((options) => readAll(render(song, planMix(analysis, options)))),
    );
    expect(differenceOf(narrow, sum)).toBe(0);
    expect(
      differenceOf(sum, sumOfPairs(await Promise.all(song.tracks.map(({ name }) => plain(stereo, name))))),
    ).toBeLessThan(1e-6);
  });

  test("gives the same bits again, also from the saved plan and beside other buses", async () => {
    const { song, analysis } = usual;
    const [plan, again] = [0, 1].map(() => planMix(analysis, { method, seed: 7 }));
    const saved = parsePlan(formatPlan(plan));
    expect(again).toEqual(plan);
    expect(saved).toEqual(plan);
    const buses = [[0, 1, 2, 3, 4, 5], [2]];
    expect(
      differenceOf(await readAll(renderBuses(song, { plan: saved, buses })), await readAll(render(song, plan))),
    ).toBe(0);
  });

  test("turns stereo stems without folding them", async () => {
    const { stems } = await mix(stereo);
    const coherence = ([left, right]) => dot(left, right) / Math.sqrt(energy(left) * energy(right));
    for (const name of ["narrow", "wide"]) {
      expect(Math.abs(decibels(powerOf(stems[name]) / powerOf(await plain(stereo, name))))).toBeLessThan(
        powerTolerance,
      );
    }
    expect(Math.abs(coherence(stems.wide))).toBeLessThan(0.05);
    expect(coherence(stems.narrow)).toBeGreaterThan(0.7);
  });

  test("passes silence, and has no figure for it", async () => {
    const { plan, mixed } = await mix(silent);
    expect(powerOf(await mixed())).toBe(0);
    expect((await assessMix(silent.song, silent.analysis, plan)).release).toBeNull();
  });

  test.each([1, 300, LENGTH])("leaves one track of %i samples balanced", async (length) => {
    const single = singles[length];
    const output = await readAll(render(single.song, planMix(single.analysis, { method })));
    expect(output[0].length).toBe(length);
    expect(Math.abs(decibels(energy(output[0]) / energy(output[1])))).toBeLessThan(0.7);
    expect(Math.abs(decibels(powerOf(output) / powerOf(await plain(single, "only"))))).toBeLessThan(powerTolerance);
  });

  test("takes 64 tracks", async () => {
    const output = await readAll(render(many.song, planMix(many.analysis, { method })));
    const dry = await Promise.all(many.song.tracks.map(({ name }) => plain(many, name)));
    expect(Math.abs(decibels(powerOf(output) / powerOf(sumOfPairs(dry))))).toBeLessThan(powerTolerance + 0.15);
    expect(Math.abs(decibels(energy(output[0]) / energy(output[1])))).toBeLessThan(1);
  });
});

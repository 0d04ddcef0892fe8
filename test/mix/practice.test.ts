// The rules of practice and the costs behind them, each on a song that needs it.
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { BANDS } from "../../src/mix/analyze/bands.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { render } from "../../src/mix/render/render.js";
import { BalanceModel } from "../../src/mix/search/balance-model.js";
import { setUpPanning } from "../../src/mix/search/setup.js";
import { StageCost } from "../../src/mix/search/stage-cost.js";
import { StageSearch } from "../../src/mix/search/stage-search.js";
import { analyzed, hiss, mixed, RATE } from "../lineup/band.js";
import { decibels, energy } from "../support/signals.js";

const leanOf = ([left, right], start = 0, end = undefined) =>
  decibels(energy(right.subarray(start, end)) / energy(left.subarray(start, end)));

test("no passage leans, although two players who take turns would balance over the song", async () => {
  const long = (seed, level) => hiss(300, 5000, seed, level, 10 * RATE);
  const tracks = {
    A: long(1, 0.05).fill(0, 5 * RATE),
    B: long(2, 0.05).fill(0, 0, 5 * RATE),
    "Lead Vocal": long(3, 0.1).map((value) => value * 0.2),
  };
  tracks.Snare = long(4, 0.005);
  const mix = await readAll(render(createSong(tracks, RATE), planMix(await analyzed(tracks), { method: "static" })));
  expect(Math.abs(leanOf(mix, 0, 4 * RATE))).toBeGreaterThan(1);
  expect(Math.abs(leanOf(mix, 0, 4 * RATE))).toBeLessThanOrEqual(3);
});

test("no part pays for the others", async () => {
  // The pad stands far left in its file. The others would gain by sending a loud track over to it.
  const pad = hiss(300, 5000, 1, 0.006);
  const quiet = [2, 3, 4].map((seed) => [
    `Snare ${seed}`,
    [0.16, 0.99].map((gain) => mixed([hiss(300, 5000, seed, 0.006), gain])),
  ]);
  const tracks = {
    Bass: [0.99, 0.16].map((gain) => mixed([pad, gain])),
    ...Object.fromEntries(quiet),
    Loud: hiss(300, 5000, 5, 0.05),
    Kick: hiss(30, 100, 6, 0.6),
  };
  tracks.Hum = hiss(6000, 7000, 7, 0.0001);
  const analysis = await analyzed(tracks);
  const { tracks: assessed } = assessPlan(analysis, planMix(analysis, { method: "static" }));
  for (const { masking } of assessed) expect(masking.after - masking.before).toBeLessThanOrEqual(0.005);
});

test("a stage that no descent mends is narrowed until it keeps the rules", async () => {
  const tracks = { A: hiss(300, 5000, 1), "Lead Vocal": hiss(300, 5000, 2) };
  const analysis = await analyzed(tracks);
  const search = new StageSearch(new StageCost(setUpPanning(analysis, {}, true)), [1000]);
  search.descend = (draft) => draft;
  const [[pan]] = search.finish({ draft: { facings: [1], curves: [[0.8]] }, faults: 1 });
  const plan = { version: 1, tracks: [{ name: "A", pan, centerLows: true }, { name: "Lead Vocal" }] };
  expect(pan).toBeGreaterThan(0);
  expect(leanOf(await readAll(render(createSong(tracks, RATE), plan)))).toBeLessThan(0.69);
});

test("a curve runs level where its track has nothing to say, and leans only so far where it has", async () => {
  const analysis = await analyzed({
    Narrow: hiss(900, 1100, 1, 0.01),
    Wide: hiss(200, 7500, 2),
    "Lead Vocal": hiss(200, 7500, 3),
  });
  const [narrow, wide] = planMix(analysis).tracks.map(({ pan }) =>
    typeof pan === "number" ? [pan] : pan.map(([, position]) => position),
  );
  const top = narrow.slice(-4);
  expect(Math.max(...top) - Math.min(...top)).toBeLessThan(0.05);
  expect(Math.max(...wide) - Math.min(...wide)).toBeLessThan(1.25);
});

test.each([1, -0.7])("the balance model adds two microphones as waveforms (%d)", async (polarity) => {
  const direct = hiss(300, 5000, 1);
  const tracks = { DI: direct, Amp: mixed([direct, polarity]), Other: hiss(300, 5000, 2) };
  const pans = [-0.6, -0.6, 0.6];
  const positions = Float64Array.from({ length: 3 * BANDS }, (_, index) => pans[Math.floor(index / BANDS)]);
  const model = new BalanceModel(await analyzed(tracks), [0, 0, 0]);
  model.calibrate(positions);
  const plan = { version: 1, tracks: Object.keys(tracks).map((name, track) => ({ name, pan: pans[track] })) };
  const [left, right] = (await readAll(render(createSong(tracks, RATE), plan))).map(energy);
  expect(model.measure(positions)[0]).toBeCloseTo((right - left) / (right + left), 1.7);
});

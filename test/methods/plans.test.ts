// Plans of the methods that decide frame by frame: their file, and their assessment.

import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { assessMix, renderAndAssess } from "../../src/mix/assess/assess-mix.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { inExcerpts } from "../../src/mix/assess/excerpts.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { checkPlan } from "../../src/mix/methods/plans.js";
import { isCurvesOnly } from "../../src/mix/plan/plan.js";
import { render, renderStems } from "../../src/mix/render/render.js";
import { largestDifference, noise, RATE, scaled } from "../support/signals.js";
import { autoPlan } from "./support.js";

const [a, b, c] = [1, 2, 3].map((seed) => noise(RATE, seed, 0.1 * seed));
const song = createSong({ a, b, amp: scaled(b, 0.5), leaning: [scaled(c, 0.5), c] }, RATE);
const analysis = await analyze(song);
const edited = (plan, changes) => ({
  ...plan,
  tracks: plan.tracks.map((track) => ({ ...track, ...changes[track.name] })),
});

describe("the plan", () => {
  const plan = planMix(analysis, { method: "realtime" });

  test("holds the settings, each track's room and whom it follows", () => {
    expect(plan).toMatchObject({ window: 2048, hop: 512 });
    expect(plan.tracks.map(({ pan, room, follows }) => [pan, room, follows])).toEqual([
      ["auto", undefined, undefined],
      ["auto", undefined, undefined],
      ["auto", undefined, "b"],
      ["auto", [expect.closeTo(-0.8, 2), expect.closeTo(0.39, 2)], undefined],
    ]);
    expect(isCurvesOnly(plan)).toBe(false);
    expect(planMix(analysis, { method: "spectral" })).toMatchObject({ window: 32768, hop: 2048 });
  });

  test("pins a track that is given a position or a curve", async () => {
    const pins = {
      a: { pan: "R40", centerLows: false },
      b: {
        pan: [
          [500, -0.5],
          [4000, 0.5],
        ],
      },
    };
    const fixed = edited(plan, { ...pins, amp: { pan: 0 }, leaning: { pan: 0 } });
    const [live, still] = await Promise.all([edited(plan, pins), fixed].map((one) => readAll(renderStems(song, one))));
    expect(largestDifference(live[0], still[0])).toBe(0);
    expect(largestDifference(live[2], still[2])).toBeLessThan(2e-3);
    expect(largestDifference(live[4], live[5])).toBeGreaterThan(0.01);
  });

  test.each([512, "512", "1/2", 0.5])("takes the hop as %s", (hop) => {
    expect(planMix(analysis, { method: "spectral", window: 1024, hop }).hop).toBe(512);
  });

  test.each([
    [{ window: 1000 }, /window must be a power of two/],
    [{ window: 1024, hop: 1024 }, /hop must be 1\/2, 1\/4/],
    [{ hop: 16 }, /16384 to 512 samples/],
    [{ hop: "1/2/3" }, /hop must be/],
    [{ method: "weave", hop: 512 }, /for the methods realtime and spectral, not for weave/],
  ])("refuses the options %j", (options, message) => {
    expect(() => planMix(analysis, { method: "spectral", ...options })).toThrow(message);
  });

  test.each([
    [{ method: "weave" }, {}, /"auto", which needs the method realtime or spectral/],
    [{ window: "long" }, {}, /window must be/],
    [{ hop: 512 }, {}, /hop needs a window/],
    [{ costs: [1, "x"] }, {}, /costs must be/],
    [{}, { room: [0.1, 0.5] }, /room of "track 0" must include the center/],
    [{}, { room: 0.5 }, /\[leftmost, rightmost\]/],
    [{}, { follows: "nobody" }, /follows "nobody", which is not listed/],
  ])("refuses a file with %j and %j", (settings, track, message) => {
    expect(() => checkPlan(edited(autoPlan("realtime", 1, settings), { "track 0": track }))).toThrow(message);
  });
});

describe("the assessment", () => {
  test("has no figure for what is decided later", () => {
    const { release, masking, tracks } = assessPlan(analysis, planMix(analysis, { method: "realtime" }));
    expect([release, masking.after, tracks[0].masking.after, tracks[0].position]).toEqual([null, null, null, null]);
    expect(masking.before).toBeGreaterThan(0);
  });

  test("measures on pan pots what assessPlan foresees", async () => {
    const plan = planMix(analysis, { method: "none", pan: { a: -0.7, b: 0.4, leaning: -0.2 }, gain: { a: -6 } });
    const { masking, release } = assessPlan(analysis, plan);
    expect(release).toBeGreaterThan(0.03);
    expect((await assessMix(song, analysis, plan)).masking.after).toBeCloseTo(masking.after, 4);
  });

  test("finds where realtime put the tracks", async () => {
    const plan = planMix(analysis, {
      method: "realtime",
      center: ["leaning"],
      gain: { a: 6, leaning: -6 },
      width: 0.6,
    });
    const { tracks, release } = await assessMix(song, analysis, plan);
    const [first, second, follower] = tracks.map((track) => track.positions);
    expect(release).toBeGreaterThan(0.01);
    expect(largestDifference(second, follower)).toBeLessThan(1e-4);
    expect(first.reduce((total, position, band) => total + position * second[band], 0)).toBeLessThan(-0.3);
    expect(tracks[0].span).toEqual([expect.closeTo(-0.45, 0.5), expect.closeTo(0.45, 0.5)]);
  });

  test("hears the same whether the stems are made throughout or only at the moments", async () => {
    const rate = 8000;
    const long = createSong({ a: noise(150 * rate, 1), b: noise(150 * rate, 2, 0.05) }, rate);
    const longAnalysis = await analyze(long);
    const plan = planMix(longAnalysis, { method: "realtime" });
    const [sparing, thorough] = [[[0, 1]], [[0], [1]]].map((buses) => renderAndAssess(long, longAnalysis, plan, buses));
    const [mix] = await readAll(sparing.audio);
    await readAll(thorough.audio);
    const excerpts = inExcerpts(longAnalysis, 8192);
    expect(sparing.assessment()).toEqual(thorough.assessment());
    expect(excerpts.schedule.moments).toHaveLength(128);
    expect((await assessMix(long, excerpts, plan)).release).toBeCloseTo(thorough.assessment().release, 1);
    expect(largestDifference(mix, (await readAll(render(long, plan)))[0])).toBe(0);
  });
});

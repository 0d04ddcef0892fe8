// What `compare` holds against a mix, each on a plan that is made to break it.
import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { measureImage } from "../../src/meter/meter.js";
import { assessMix } from "../../src/mix/assess/assess-mix.js";
import { brokenInPractice } from "../../src/mix/assess/broken-rules.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { render } from "../../src/mix/render/render.js";
import { analyzed, drum, hiss, LENGTH, RATE, tune } from "../lineup/band.js";

/** Gives a function from the tracks' pans to the rules that they break. */
async function judgeOf(tracks) {
  const planOf = (at, centerLows = true) =>
    parsePlan(
      JSON.stringify({
        version: 1,
        tracks: Object.keys(tracks).map((name) => ({ name, pan: at[name] ?? 0, centerLows })),
      }),
    );
  const song = createSong(tracks, RATE);
  const [analysis, plain] = [await analyzed(tracks), await measureImage(render(song, planOf({})))];
  return async (pans, centerLows) => {
    const plan = planOf(pans, centerLows);
    const [mix, assessment] = [await measureImage(render(song, plan)), await assessMix(song, analysis, plan)];
    return [...brokenInPractice(mix, plain, assessment), ...assessment.brokenOnStage];
  };
}

const lead = { Lead: hiss(200, 7000, 50, 0.5) };
const toms = { ...lead, "Tom 1": drum(190, [0.5, 2.5], 1, 1), "Tom 2": drum(120, [1, 3], 2, 1) };
const doubles = { ...lead, Gtr: tune(220, 1), "Gtr Double": tune(220, 1, 1) };
const stack = { ...lead, "BV 1": tune(200, 1), "BV 2": tune(300, 2), "BV 3": tune(400, 3) };
const lows = { A: hiss(50, 110, 1), B: hiss(50, 110, 2) };
const two = { A: hiss(400, 4000, 1), B: hiss(400, 4000, 2) };
const [low, high] = [hiss(400, 800, 1, 0.02), hiss(3000, 6000, 2, 0.02)];
const solo = { ...lead, Solo: low.map((value, i) => (Math.floor((2 * i) / RATE) % 2 ? value : high[i])) };
const turns = {
  A: hiss(400, 4000, 1, 0.05, 3 * LENGTH).fill(0, 1.5 * LENGTH),
  B: hiss(400, 4000, 2, 0.05, 3 * LENGTH).fill(0, 0, 1.5 * LENGTH),
};

test.each([
  ["balance", two, { A: -0.5, B: 0.5 }, { A: 0.5, B: 0.5 }],
  ["sway", turns, { A: -0.1, B: 0.1 }, { A: -0.6, B: 0.6 }],
  ["overheads", { ...lead, OH: hiss(300, 6000, 1) }, {}, { OH: 0.2 }],
  ["kit", toms, { "Tom 1": -0.4, "Tom 2": 0.4 }, { "Tom 1": 0.2, "Tom 2": 0.5 }],
  ["kit", toms, { "Tom 1": 0.4, "Tom 2": -0.4 }, { "Tom 1": -0.8, "Tom 2": 0.4 }],
  ["doubles", doubles, { Gtr: -0.5, "Gtr Double": 0.5 }, { Gtr: 0.5, "Gtr Double": 0.5 }],
  ["stack", stack, { "BV 1": -0.4, "BV 3": 0.4 }, { "BV 1": -0.4, "BV 2": 0.4, "BV 3": 0.4 }],
  [
    "wander",
    solo,
    { Solo: 0.5 },
    {
      Solo: [
        [1000, -0.5],
        [2500, 0.5],
      ],
    },
  ],
])("%s", async (rule, tracks, keeping, breaking) => {
  const brokenBy = await judgeOf(tracks);
  expect(await brokenBy(keeping)).not.toContain(rule);
  expect(await brokenBy(breaking)).toContain(rule);
});

test("lows", async () => {
  const brokenBy = await judgeOf(lows);
  expect(await brokenBy({ A: -0.5, B: 0.5 })).not.toContain("lows");
  expect(await brokenBy({ A: -0.5, B: 0.5 }, false)).toContain("lows");
});

test("fairness", async () => {
  const apart = { A: [hiss(400, 4000, 1), new Float32Array(LENGTH)], B: hiss(400, 4000, 2, 0.2) };
  const brokenBy = await judgeOf(apart);
  expect(await brokenBy({ B: 0.5 })).not.toContain("fairness");
  expect(await brokenBy({ B: -0.8 })).toContain("fairness");
});

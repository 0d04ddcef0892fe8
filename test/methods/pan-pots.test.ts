// centroid and priority, against their papers.
import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { hann } from "../../src/dsp/window.js";
import { measureImage } from "../../src/meter/meter.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { panningFactor } from "../../src/mix/methods/centroid.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { placesOutward, votingBands } from "../../src/mix/methods/priority.js";
import { render } from "../../src/mix/render/render.js";
import { bandNoise, RATE, sine } from "../support/signals.js";

const fade = hann(RATE);
const tone = (hertz, level = 0.1) => sine(hertz, RATE, level).map((value, i) => value * fade[i]);
const near = (hertz, seed) => bandNoise(0.9 * hertz, 1.1 * hertz, RATE, seed);

async function pansOf(method, signals, options = {}) {
  const song = createSong(Object.fromEntries(signals.map((signal, index) => [`t${index}`, signal])), RATE);
  const plan = planMix(await analyze(song), { method, autoCenter: false, ...options });
  expect(plan.tracks.some((track) => track.centerLows)).toBe(false);
  return { pans: plan.tracks.map((track) => track.pan), balance: (await measureImage(render(song, plan))).balance };
}

const closeTo = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

test("centroid's distance grows with the centroid", () => {
  expect([500, 2000, 8000].map((centroid) => panningFactor(centroid, 8000))).toEqual(closeTo([0.151, 0.338, 0.661], 3));
});

test("centroid keeps lows centered and sets each track opposite the one most like it", async () => {
  const { pans } = await pansOf("centroid", [tone(100, 0.9), tone(500), tone(8000), tone(2000)]);
  expect(pans).toEqual(closeTo([0, -0.151, 0.661, 0.338]));
});

test("centroid steps the heavy side inward until the mix is even", async () => {
  const { pans, balance } = await pansOf("centroid", [tone(7000, 0.5), tone(8000, 0.2)]);
  expect(pans[1]).toBeCloseTo(0.661, 2);
  expect(pans[0]).toBeLessThan(-0.05);
  expect(balance).toBeGreaterThan(0.45);
  expect(balance).toBeLessThan(0.47);
});

test("priority has the paper's bands and places", () => {
  expect(votingBands(8)).toEqual([100, 400, 1000, 2500, 5000, 7500, 10000, 15000]);
  expect([1, 2, 3, 4].map(placesOutward)).toEqual([[0], [-1, 1], [0, -1, 1], closeTo([-1 / 3, 1 / 3, -1, 1], 9)]);
});

test("priority spreads the tracks of one band in their order", async () => {
  const signals = [100, 1000, 5000, 1000, 100, 5000, 1000, 400].map((hertz, index) => near(hertz, index));
  const { pans } = await pansOf("priority", signals, { width: 0.5 });
  expect(pans).toEqual([0, 0, -0.5, -0.5, 0, 0.5, 0.5, 0]);
});

// realtime and swarm, against Tom, Reiss and Depalle 2019.
import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { minimizeBySwarm } from "../../src/dsp/particle-swarm.js";
import { seededRandom } from "../../src/dsp/random.js";
import { measureImage } from "../../src/meter/meter.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { BAND_CENTERS, BANDS } from "../../src/mix/analyze/bands.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { Ordering, similarityOf } from "../../src/mix/methods/tom/ordering.js";
import { findEnvelope, swingAt } from "../../src/mix/methods/tom/panning-filter.js";
import { render } from "../../src/mix/render/render.js";
import {
  bandNoise,
  decibels,
  energy,
  fourier,
  largestDifference,
  noise,
  RATE,
  sine,
  sumOf,
} from "../support/signals.js";
import { autoPlan, pannerFor, play } from "./support.js";

/** From the rows under the diagonal. Nothing resembles the tracks that do not move. */
function orderOf(triangle) {
  const order = new Ordering(triangle.length);
  const between = (a, b) => triangle[Math.max(a, b)]?.[Math.min(a, b)] ?? 0;
  order.extend(triangle.map((_, a) => Float64Array.from({ length: triangle.length + 1 }, (_, b) => between(a, b))));
  return order;
}

describe("the ordering", () => {
  const names = ["E.Guitar", "Ac.Guitar", "E.Piano", "Organ", "Sax"];
  const table1 = [[], [0.51], [0.18, 0.158], [0.668, 0.423, 0.298], [0.24, 0.261, 0.401, 0.33]];

  test("is the paper's for its table 1", () => {
    const { places } = orderOf(table1);
    const row = names.map((_, place) => names[places.indexOf(place)]);
    expect(row).toEqual(["E.Guitar", "Organ", "Ac.Guitar", "E.Piano", "Sax"]);
  });

  test("opposes the tracks of a pair, and spreads the pairs evenly", () => {
    const order = orderOf(table1);
    expect(names.map((_, track) => Math.round((order.phaseOf(track) * 180) / Math.PI))).toEqual([0, 60, 240, 180, 120]);
  });

  test("leaves out a track that resembles none", () => {
    expect([...orderOf([[], [0.01], [0.6, 0.02]]).places]).toEqual([0, -1, 1]);
  });

  test("rests on eq. 6", () => {
    const flat = (magnitude) => new Float64Array(BANDS).fill(magnitude);
    expect([1, 3, 0].map((other) => similarityOf(flat(1), flat(other)))).toEqual([1, expect.closeTo(0.6), 0]);
    expect(similarityOf(flat(0), flat(0))).toBe(0);
  });
});

describe("the panning filter", () => {
  test.each([
    [0.008, 5],
    [0.01, 6],
    [0.012, 7],
  ])("at the rate %f has %i lobes on each side", (rate, lobes) => {
    const wave = Array.from({ length: 20000 }, (_, hertz) => Math.sin(swingAt(hertz, rate)));
    expect(wave.filter((value, i) => value < 0 && wave[i - 1] > 0)).toHaveLength(lobes);
  });

  test("follows masking in the mids and is full in the highs", () => {
    const at = (share, hertz) => {
      const envelope = new Float64Array(BANDS);
      findEnvelope(new Float64Array(BANDS).fill(share), new Float64Array(BANDS).fill(1), envelope);
      return envelope[BAND_CENTERS.findIndex((center) => center > hertz)];
    };
    expect([1, 0.5, 0.01].map((share) => at(share, 1000))).toEqual([0, expect.closeTo(20 / 26), 1]);
    expect(at(1, 4000)).toBe(1);
  });
});

describe("realtime", () => {
  test("puts two like tracks on opposite sides, in six lobes each, and keeps the lows centered", () => {
    const panner = pannerFor(autoPlan("realtime", 2));
    play(panner, [noise(3 * RATE, 1), noise(3 * RATE, 2)]);
    const [first, second] = panner.controller.filters.positions.map((row) =>
      row.subarray(0, (20000 / RATE) * panner.latency),
    );
    expect(first.every((position, bin) => position * second[bin] <= 0)).toBe(true);
    expect(first.filter((position, bin) => position < 0 && first[bin - 1] >= 0)).toHaveLength(6);
    for (const bin of [200, 333, 850]) {
      const erb = 21.4 * Math.log10(1 + (0.00437 * bin * RATE) / panner.latency);
      expect(first[bin]).toBeCloseTo(0.8 * Math.sin(0.916 * erb), 2);
    }
    expect(energy(first.subarray(0, (130 / RATE) * panner.latency))).toBe(0);
    expect(Math.max(...first)).toBeCloseTo(0.8, 1);
  });

  test("does not click when tracks enter or the order changes", () => {
    // Track 2 is a steady chord, and is listened to alone. Track 3 joins it, and later trades parts with track 0.
    const [length, entry, trade] = [9 * RATE, RATE, 3 * RATE];
    const chord = sumOf(sine(1000, length, 0.3), sine(2500, length, 0.3));
    const [hiss, other] = [1, 2].map((seed) => noise(length, seed, 0.003));
    const traded = (before, after) => before.map((value, i) => (i < trade ? value : after[i]));
    const signals = [traded(hiss, chord), other, chord, traded(chord, hiss).fill(0, 0, entry)];
    const panner = pannerFor(autoPlan("realtime", 4), { buses: [[2]] });
    const orders = new Set();
    const nextSize = () => orders.add(String(panner.controller.order.places)) && 4096;
    const [[left, right]] = play(panner, signals, nextSize);
    expect([...orders].slice(1)).toEqual(["0,1,-1,-1", "0,1,2,-1", "0,1,2,3", "0,2,1,3"]);
    expect(largestDifference(left, right)).toBeGreaterThan(0.1);

    // Two notches take out the tones, and leave whatever a jump in their gains would add.
    const notch = (signal, hertz) =>
      signal
        .subarray(2)
        .map((value, i) => value - 2 * Math.cos((2 * Math.PI * hertz) / RATE) * signal[i + 1] + signal[i]);
    const residue = notch(notch(left.subarray(3 * panner.latency), 1000), 2500);
    const clickOfOnePercent = 0.003;
    expect(
      largestDifference(
        residue,
        residue.map(() => 0),
      ),
    ).toBeLessThan(clickOfOnePercent / 50);
  });

  test("leaves a track alone that resembles none", () => {
    const signals = [noise(RATE, 1), noise(RATE, 2), noise(RATE, 3, 0.0005)];
    const [[left, right]] = play(pannerFor(autoPlan("realtime", 3), { buses: [[2]] }), signals);
    expect(decibels(energy(left) / energy(signals[2]))).toBeCloseTo(-3.2, 0);
    expect(largestDifference(left, right)).toBe(0);
  });
});

describe("swarm", () => {
  test("finds the bottom of a bowl, also across the seam of a phase", () => {
    const dimensions = [
      { min: -5, max: 5 },
      { min: 0, max: 2 * Math.PI, wraps: true },
    ];
    const cost = ([x, phase]) => (x - 2) ** 2 + 1 - Math.cos(phase);
    const options = { particles: 20, iterations: 40, random: seededRandom(1) };
    const { point, costs } = minimizeBySwarm(cost, [-5, 3], dimensions, options);
    expect(costs[0]).toBe(cost([-5, 3]));
    expect(costs.at(-1)).toBe(cost(point));
    expect(cost(point)).toBeLessThan(1e-4);
  });

  test("still pans a mix that leans already, and makes it lean no more", async () => {
    const song = createSong(
      Object.fromEntries([1, 2, 3, 4, 5].map((seed) => [`t${seed}`, noise(RATE / 2, seed)])),
      RATE,
    );
    const analysis = await analyze(song);
    const [plain, panned] = ["none", "swarm"].map((method) =>
      planMix(analysis, { method, pan: { t1: -0.6 }, gain: { t5: -12 } }),
    );
    const [before, after] = await Promise.all([plain, panned].map((plan) => measureImage(render(song, plan))));
    expect(assessPlan(analysis, panned).tracks[1].span[1]).toBeGreaterThan(0.1);
    for (const [band, balance] of after.bands.entries()) expect(balance).toBeGreaterThan(before.bands[band] - 0.005);
  });

  test("pans a part that plays for a twentieth of the song", async () => {
    const song = createSong({ a: noise(40000, 1), b: noise(40000, 2), fill: noise(2000, 3) }, 8000);
    expect(planMix(await analyze(song), { method: "swarm", autoCenter: false }).tracks[2].pan).toBeInstanceOf(Array);
  });

  test.each([1, 2, 3])("with seed %i never costs more than the ordered solution, and stays even", async (seed) => {
    const random = seededRandom(seed);
    const track = (i) =>
      bandNoise(200 + 600 * random(), 2000 + 9000 * random(), RATE, 10 * seed + i, 0.02 + 0.1 * random());
    const song = createSong(Object.fromEntries([0, 1, 2, 3, 4].map((i) => [`t${i}`, track(i)])), RATE);
    const analysis = await analyze(song);
    const plan = planMix(analysis, { method: "swarm", seed });
    expect(plan.costs).toHaveLength(21);
    expect(plan.costs).toEqual(plan.costs.toSorted((a, b) => b - a));
    expect(plan.costs[20]).toBeLessThan(plan.costs[0]);
    expect(assessPlan(analysis, plan).release).toBeGreaterThan(0.03);
    const { balance, bands } = await measureImage(render(song, plan));
    for (const value of [balance, ...bands]) expect(Math.abs((value ?? 0.5) - 0.5)).toBeLessThanOrEqual(0.05);
  });
});

test.each(["realtime", "swarm", "spectral"])("%s keeps the lows centered", async (method) => {
  const tracks = [1, 2, 3].map((seed) => [
    `t${seed}`,
    sumOf(noise(2 * RATE, seed), sine(30 * seed + 20, 2 * RATE, 0.2)),
  ]);
  const song = createSong(Object.fromEntries(tracks), RATE);
  const output = await readAll(render(song, planMix(await analyze(song), { method, autoCenter: false })));
  const [left, right] = output.map((side) => side.subarray(RATE / 2, 1.5 * RATE));
  expect(largestDifference(left, right)).toBeGreaterThan(0.02);
  for (const hertz of [50, 80, 110]) {
    const [l, r] = [left, right].map((side) => Math.hypot(...fourier(side, hertz / RATE)));
    expect(Math.abs(l - r) / (l + r)).toBeLessThan(0.01);
  }
});

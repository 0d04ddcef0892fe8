import { describe, expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { DEGREE } from "../../src/dsp/math.js";
import { seededRandom } from "../../src/dsp/random.js";
import { measureSegments } from "../../src/locate/mixture/bins.js";
import { MixtureFitter } from "../../src/locate/mixture/fit.js";
import { selectClusters } from "../../src/locate/mixture/select.js";
import { noise, scaled, sine, sumOf } from "../support/signals.js";

const RATE = 44100;

/** Draws from Gaussians `{ degrees, delay, spread, count }`, whose spread is in degrees and in samples alike. */
function draw(gaussians, seed, highest = 0.015) {
  const random = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return gaussians.flatMap(({ degrees, delay, spread, count }) =>
    Array.from({ length: count }, () => {
      const frequency = highest * (0.1 + 0.9 * random());
      const turns = frequency * (delay + spread * normal());
      return { angle: (degrees + spread * normal()) * DEGREE, phase: turns - Math.round(turns), frequency, error: 0 };
    }),
  );
}

const fit = (points, starts = 35) => new MixtureFitter(RATE, points.length, starts).fit(points);

test("a measurement is a bin that one source has to itself, and no noise floor", async () => {
  const tone = (frequency) => sine(frequency, RATE);
  // A tone at 30° with the right channel 4 samples late, and two that collide at 2 kHz.
  const left = sumOf(scaled(tone(500).slice(4), Math.cos(30 * DEGREE)), tone(2000), noise(RATE, 1, 1e-3));
  const right = sumOf(scaled(tone(500).slice(0, -4), Math.sin(30 * DEGREE)), tone(2002));
  const found = await measureSegments(createAudio([left, right], RATE), [{ start: 0, end: 26460 }], 1, {});
  expect(found.length).toBeGreaterThan(2);
  for (const { angle, phase, frequency } of found) {
    expect(angle / DEGREE).toBeCloseTo(30, 1);
    expect(phase / frequency).toBeCloseTo(4, 1);
  }
});

describe("the fit", () => {
  const gaussians = [
    { degrees: 20, delay: -4, spread: 1, count: 500 },
    { degrees: 45, delay: 0, spread: 0.3, count: 900 },
    { degrees: 50, delay: 0, spread: 0.8, count: 301 },
    { degrees: 70, delay: 6, spread: 2, count: 400 },
  ];

  test.each([1, 2, 3])("recovers a mixture and its count from 35 components (seed %i)", (seed) => {
    const { components } = fit(draw(gaussians, seed));
    expect(components).toHaveLength(gaussians.length);
    for (const [index, found] of components.toSorted((a, b) => a.angle - b.angle).entries()) {
      const { degrees, delay, spread, count } = gaussians[index];
      expect(Math.abs(found.angle / DEGREE - degrees)).toBeLessThan(0.2 * spread);
      expect(Math.abs(found.delay - delay)).toBeLessThan(0.2 * spread);
      expect(Math.abs(found.weight / count - 1)).toBeLessThan(0.03);
      for (const deviation of [Math.sqrt(found.angleVariance) / DEGREE, Math.sqrt(found.delayVariance)]) {
        expect(Math.abs(deviation / spread - 1)).toBeLessThan(0.15);
      }
    }
  });

  test("holds a source together where its phase wraps", () => {
    const { components } = fit(draw([{ degrees: 30, delay: 20, spread: 0.5, count: 400 }], 1, 0.1));
    expect(components).toMatchObject([{ delay: expect.closeTo(20, 0.5) }]);
    expect(components[0].weight).toBeGreaterThan(390);
  });

  test("costs what eq. 10 says", () => {
    const count = 1000;
    const { cost, components } = fit(draw([{ degrees: 45, delay: 0, spread: 1, count }], 1), 1);
    const [{ angleVariance, delayVariance }] = components;
    const entropy = Math.log(2 * Math.PI * Math.E * Math.sqrt(angleVariance * delayVariance));
    const parameters = 2 * Math.log(count / 12) + Math.log(count / 12) / 2 + 5 / 2;
    const area = 90 * DEGREE * 1200e-6 * RATE;
    expect(cost).toBeCloseTo(count * (entropy - Math.log(area)) + parameters, 0);
  });
});

test("a source with long tails takes several components, and only the tightest is selected", () => {
  const layers = [0.25, 1.5, 6].map((spread) => ({ degrees: 25, delay: 0, spread, count: 500 }));
  const { clusters, components } = selectClusters(
    draw([...layers, { degrees: 70, delay: 3, spread: 0.6, count: 60 }], 1),
    RATE,
  );
  expect(components.length).toBeGreaterThanOrEqual(4);
  const selected = components.filter((one) => one.selected);
  expect(selected.map(({ spread }) => 45 * spread)).toEqual([expect.closeTo(0.25, 0.5), expect.closeTo(0.6, 0.5)]);
  expect(clusters.map(({ angle, delay }) => [Math.round(angle / DEGREE), Math.round(delay) + 0])).toEqual([
    [25, 0],
    [70, 3],
  ]);
});

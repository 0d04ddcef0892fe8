import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/dsp/random.js";
import { Workspace } from "../../src/dsp/workspace.js";
import { selectComponents } from "../../src/locate/clusters.js";
import { DEGREE } from "../../src/locate/direction.js";
import { delayOf, Measurements } from "../../src/locate/measurements.js";
import { MAX_COMPONENTS, MixtureFitter } from "../../src/locate/mixture.js";

/** Draws from Gaussians `{ degrees, delay, spread, count }`, at frequencies up to `highest` turns per sample. */
function draw(gaussians, seed, highest) {
  const random = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return gaussians.flatMap(({ degrees, delay, spread, count }) =>
    Array.from({ length: count }, () => {
      const frequency = highest * (0.2 + 0.8 * random());
      const turns = frequency * delay + (spread * DEGREE * normal()) / (Math.PI * Math.sin(2 * degrees * DEGREE));
      return { angle: (degrees + spread * normal()) * DEGREE, phase: turns - Math.round(turns), frequency, error: 0 };
    }),
  );
}

const fitterOf = (points) => new MixtureFitter(new Measurements(new Workspace(), points.length).load(points));
const at = (degrees, delay = 0) => ({ angle: degrees * DEGREE, delay, inverted: false });

describe("the fit", () => {
  const gaussians = [
    { degrees: 20, delay: -4, spread: 1, count: 500 },
    { degrees: 45, delay: 0, spread: 0.3, count: 900 },
    { degrees: 50, delay: 0, spread: 0.8, count: 301 },
    { degrees: 70, delay: 6, spread: 2, count: 400 },
  ];

  test.each([1, 2, 3])("recovers a mixture and its count from 35 components (seed %i)", (seed) => {
    const points = draw(gaussians, seed, 0.05);
    const starts = Array.from({ length: MAX_COMPONENTS }, (_, index) => points[60 * index]);
    const { components } = fitterOf(points).fit(
      starts.map((point) => at(point.angle / DEGREE, delayOf(point))),
      3 * DEGREE,
    );
    expect(components).toHaveLength(gaussians.length);
    for (const [index, found] of components.toSorted((a, b) => a.angle - b.angle).entries()) {
      const { degrees, delay, spread, count } = gaussians[index];
      expect(Math.abs(found.angle / DEGREE - degrees)).toBeLessThan(0.2 * spread);
      expect(Math.abs(found.delay - delay)).toBeLessThan(0.1);
      expect(Math.abs(found.weight / count - 1)).toBeLessThan(0.03);
      for (const variance of [found.acrossVariance, found.alongVariance]) {
        expect(Math.abs(Math.sqrt(variance) / DEGREE / spread - 1)).toBeLessThan(0.15);
      }
    }
  });

  test("holds a source together where its phase wraps", () => {
    const points = draw([{ degrees: 30, delay: 20, spread: 1, count: 400 }], 1, 0.4);
    const { components } = fitterOf(points).fit([at(31, 19.9)], 3 * DEGREE);
    expect(components[0].delay).toBeCloseTo(20, 1);
    expect(components[0].weight).toBeGreaterThan(390);
  });

  test("costs what eq. 10 says", () => {
    const count = 1000;
    const points = draw([{ degrees: 45, delay: 0, spread: 1, count }], 1, 0.1);
    const { cost, components } = fitterOf(points).fit([at(45)], DEGREE);
    const [{ acrossVariance, alongVariance }] = components;
    const entropy = Math.log(2 * Math.PI * Math.E * Math.sqrt(acrossVariance * alongVariance));
    const parameters = 2 * Math.log(count / 12) + Math.log(count / 12) / 2 + 5 / 2;
    // The background keeps one measurement's weight, which costs one nat.
    expect(cost).toBeCloseTo(count * (entropy - Math.log(Math.PI)) + parameters + 1, 0);
  });
});

test("selection ranks by generalized variance, and drops a component that is a tighter one's skirt", () => {
  const gaussians = [
    { degrees: 70, delay: 0, spread: 1, count: 500 },
    { degrees: 30, delay: 0, spread: 0.5, count: 1500 },
    { degrees: 30, delay: 0, spread: 1.3, count: 500 },
  ];
  const fitter = fitterOf(draw(gaussians, 1, 0.1));
  const mixture = fitter.fit([at(70), at(30), at(31.5)], DEGREE);
  expect(mixture.components).toHaveLength(3);
  expect(selectComponents(fitter, mixture).map(({ angle }) => Math.round(angle / DEGREE))).toEqual([30, 70]);
});

import { expect, test } from "vitest";
import { minimize } from "../../src/dsp/minimize.js";

function rosenbrock([x, y], gradient) {
  gradient.set([-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)]);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
}

test.each([2, 0.5])("Rosenbrock's valley is followed to its end, or to a bound at %d", (bound) => {
  const bounds = { low: Float64Array.of(-2, -2), high: Float64Array.of(bound, 2) };
  const { point } = minimize(rosenbrock, Float64Array.of(-1.2, 1), bounds, 200);
  const x = Math.min(1, bound);
  expect(point[0]).toBeCloseTo(x, 4);
  expect(point[1]).toBeCloseTo(x * x, 4);
});

// Unmasking's kernels against plain float64 loops.
import { expect, test } from "vitest";
import { Workspace } from "../../src/dsp/workspace.js";
import { largestDifference, noise } from "../support/signals.js";

const workspace = new Workspace();
const { kernels } = workspace;
const [ROW, COUNT] = [8, 24];

/** From 0 to 1. */
const positive = (seed, count = COUNT) => noise(count, seed, 1).map(Math.abs);
const expectClose = (actual, plain) =>
  expect(largestDifference(actual, Array.from(actual.keys(), plain))).toBeLessThan(5e-7);

test.each([0.3, 2])("lossAtPrice sums what the bands lose, down to their floors, at a price of %d", (highest) => {
  const [loudness, prices, floors] = [1, 2, 3].map((seed) => workspace.floats(positive(seed)));
  const kept = (i) => Math.max(floors[i], Math.min(1, prices[i] / highest) ** 2);
  const plain = loudness.reduce((total, value, i) => total + value * (1 - kept(i)), 0);
  expect(kernels.lossAtPrice(loudness, prices, floors, highest, COUNT)).toBeCloseTo(plain, 5);
});

test("shareCut gives each part its share of the cut, and none in a silent band", () => {
  const parts = positive(1).map((value, i) => (i % ROW === 5 ? 0 : value));
  const [rows, whole] = [workspace.floats(parts), workspace.floats(positive(2, ROW))];
  kernels.shareCut(rows, whole, 0.5, ROW, COUNT);
  const strongest = (band) => Math.max(...parts.filter((_, i) => i % ROW === band));
  expectClose(rows, (i) => parts[i] && whole[i % ROW] * Math.min(1, parts[i] / (0.5 * strongest(i % ROW))));
});

test("smoothBands weighs each value and its neighbors 1, 2 and 1, and reads nothing past the end", () => {
  const input = positive(1);
  const rows = workspace.floats([...input, 9, 9, 9, 9]);
  kernels.smoothBands(rows, COUNT);
  expectClose(rows, (i) => (i < COUNT ? ((input[i - 1] ?? 0) + 2 * input[i] + (input[i + 1] ?? 0)) / 4 : 9));
});

test("lingerCuts limits the fall from frame to frame, and averages three frames", () => {
  const [cuts, last, earlier] = workspace.channels(3, COUNT);
  const held = [new Float64Array(COUNT), new Float64Array(COUNT)];
  for (const seed of [1, 2, 3, 4]) {
    cuts.set(positive(seed));
    held.unshift(held[0].map((before, i) => Math.max(cuts[i], before - 0.2)));
    kernels.lingerCuts(cuts, last, earlier, 0.2, COUNT);
    expectClose(cuts, (i) => (held[0][i] + 2 * held[1][i] + held[2][i]) / 4);
  }
});

test("total is the sum", () => {
  const values = workspace.floats(positive(1));
  const plain = values.reduce((total, value) => total + value);
  expect(kernels.total(values, COUNT)).toBeCloseTo(plain, 5);
});

test("interpolateBands draws a line from each gain to the next, also where a line has no values", () => {
  const [gains, fractions] = [workspace.floats(positive(1, 5)), workspace.floats(positive(2))];
  const [starts, output] = [workspace.ints(5), workspace.floats(COUNT)];
  starts.set([0, 3, 3, 10, 21]);
  kernels.interpolateBands(gains, starts, fractions, output, 4);
  expectClose(output.subarray(0, 21), (i) => {
    const line = starts.findLastIndex((start) => start <= i);
    return gains[line] + fractions[i] * (gains[line + 1] - gains[line]);
  });
});

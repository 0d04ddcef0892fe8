import { expect, test } from "vitest";
import { FilterBank } from "../../src/dsp/filter-bank.js";
import { Workspace } from "../../src/dsp/workspace.js";
import { largestDifference, noise } from "../support/signals.js";

const workspace = new Workspace();
const { kernels } = workspace;
const plainDot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);

test.each([0, 1, 4, 13, 1001])("the vector kernels equal plain loops over %i values", (count) => {
  const [a, b, start] = [1, 2, 3].map((seed) => workspace.floats(noise(count + 1, seed)));
  const check = (run, plain) => {
    const output = workspace.floats(start);
    run(output);
    expect(
      largestDifference(
        output,
        Array.from(start, (old, i) => (i < count ? plain(i, old) : old)),
      ),
    ).toBeLessThan(1e-7);
  };
  check(
    (output) => kernels.multiply(a, b, output, count),
    (i) => a[i] * b[i],
  );
  check(
    (output) => kernels.addProduct(a, b, output, count),
    (i, old) => old + a[i] * b[i],
  );
  check(
    (output) => kernels.scale(a, 0.3, output, count),
    (i) => 0.3 * a[i],
  );
  check(
    (output) => kernels.addScaled(a, 0.3, output, count),
    (i, old) => old + 0.3 * a[i],
  );
  expect(kernels.dot(a, b, count)).toBeCloseTo(plainDot(a.subarray(0, count), b), 5);
  expect(kernels.peak(a, count)).toBe(Math.max(0, ...a.subarray(0, count).map(Math.abs)));
});

test.each([0, 5, 8])("one value at index %i breaks the silence, and a negative zero does not", (index) => {
  const values = workspace.floats(9).fill(-0);
  expect(kernels.isSilent(values, 9)).toBe(true);
  values[index] = 1e-30;
  expect([kernels.isSilent(values, index), kernels.isSilent(values, 9)]).toEqual([true, false]);
});

test.each([0, 5, 8])("a NaN at index %i is the peak", (index) => {
  const values = workspace.floats(noise(9));
  values[index] = Number.NaN;
  expect(kernels.peak(values, 9)).toBeNaN();
});

test("cross power is the real part of one spectrum times the other's conjugate", () => {
  const [a, b, output] = [workspace.floats(noise(64, 1)), workspace.floats(noise(64, 2)), workspace.floats(32)];
  kernels.crossPower(a, b, output, 32);
  const expected = Array.from(output, (_, bin) => a[2 * bin] * b[2 * bin] + a[2 * bin + 1] * b[2 * bin + 1]);
  expect(largestDifference(output, expected)).toBeLessThan(1e-7);
});

test("spectral flux sums only the rises, and keeps the new levels", () => {
  const levelsOf = (bins) =>
    Array.from({ length: 32 }, (_, bin) => Math.hypot(bins[2 * bin], bins[2 * bin + 1]) ** 0.5);
  const [spectrum, before] = [workspace.floats(noise(64, 3)), levelsOf(noise(64, 4))];
  const levels = workspace.floats(before);
  const rises = levelsOf(spectrum).reduce((total, level, bin) => total + Math.max(0, level - before[bin]), 0);
  expect(kernels.spectralFlux(spectrum, levels, 32)).toBeCloseTo(rises, 5);
  expect(largestDifference(levels, levelsOf(spectrum))).toBeLessThan(1e-6);
});

test("a filter bank equals a matrix product, whatever span its rows cover", () => {
  const spans = [
    [0, 64],
    [5, 6],
    [0, 0],
    [30, 63],
  ];
  const rows = spans.map(([low, high]) => noise(64, high).map((value, i) => (i >= low && i < high ? value : 0)));
  const [input, output] = [workspace.floats(noise(64, 9)), workspace.floats(4)];
  new FilterBank(workspace, rows).apply(input, output);
  expect(
    largestDifference(
      output,
      rows.map((row) => plainDot(row, input)),
    ),
  ).toBeLessThan(1e-7);
});

test("so does it over a run of frames", () => {
  const rows = [1, 2, 3, 4].map((seed) => noise(64, seed).fill(0, 16 * seed));
  const [input, output] = [workspace.floats(noise(8 * 64, 9)), workspace.floats(8 * 4)];
  new FilterBank(workspace, rows).applyToFrames(input, output, 8);
  const plain = Array.from(output, (_, i) => plainDot(rows[i % 4], input.subarray(64 * (i >> 2))));
  expect(largestDifference(output, plain)).toBeLessThan(1e-7);
});

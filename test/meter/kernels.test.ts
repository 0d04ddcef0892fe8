import { expect, test } from "vitest";
import { Workspace } from "../../src/dsp/workspace.js";
import { largestDifference, noise } from "../support/signals.js";

const COUNT = 64;
const workspace = new Workspace();
const { kernels } = workspace;
const [left, right] = [1, 2].map((seed) => workspace.floats(noise(COUNT, seed, 1)));
const [leftPower, rightPower] = [left, right].map((side) => workspace.floats(side.map((value) => value * value)));

test("addPanningMoments sums the panning index of the bins over the floor", () => {
  const [moments, plain] = [workspace.floats(3 * COUNT), new Float64Array(3 * COUNT)];
  kernels.addPanningMoments(leftPower, rightPower, COUNT, 5, 0.5, moments);
  for (let bin = 0; bin < COUNT; bin++) {
    const [l, r] = [Math.abs(left[bin]), Math.abs(right[bin])];
    const index = (1 - (2 * l * r) / (l * l + r * r)) * Math.sign(r - l);
    if (l * l + r * r > 5 / (bin + 1)) for (const order of [0, 1, 2]) plain[order * COUNT + bin] = 0.5 * index ** order;
  }
  expect(largestDifference(moments, plain)).toBeLessThan(1e-6);
});

test("addToField puts each bin's power in its row and column", () => {
  const [rowStarts, columns, field] = [workspace.ints(COUNT), workspace.ints(5), workspace.doubles(6)];
  const plain = new Float64Array(6);
  rowStarts.fill(3, COUNT / 2);
  columns.set([0, 1, 1, 1, 2]);
  kernels.addToField(leftPower, rightPower, COUNT, rowStarts, columns, 4, field);
  for (let bin = 0; bin < COUNT; bin++) {
    const power = leftPower[bin] + rightPower[bin];
    plain[rowStarts[bin] + columns[Math.round((4 * rightPower[bin]) / power)]] += power;
  }
  expect(largestDifference(field, plain)).toBeLessThan(1e-5);
});

test("addToGoniometer counts samples by their side and mid", () => {
  const [grid, plain] = [workspace.doubles(64), new Float64Array(64)];
  kernels.addToGoniometer(left, right, COUNT, 2, 8, grid);
  for (let i = 0; i < COUNT; i++) {
    plain[8 * Math.floor(4 + 2 * (right[i] + left[i])) + Math.floor(4 + 2 * (right[i] - left[i]))]++;
  }
  expect(grid).toEqual(plain);
});

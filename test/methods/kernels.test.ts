import { expect, test } from "vitest";
import { Workspace } from "../../src/dsp/workspace.js";
import { largestDifference, noise } from "../support/signals.js";

const workspace = new Workspace();
const { kernels } = workspace;
const expectClose = (actual, plain) =>
  expect(largestDifference(actual, Array.from(actual.keys(), plain))).toBeLessThan(5e-7);

test("admitSamples scales, and silences what is not sane", () => {
  const samples = workspace.floats([1, Number.NaN, -3, 1e20, 5, Number.NEGATIVE_INFINITY]);
  expect(kernels.admitSamples(samples, workspace.floats([0.5]), 6)).toBe(1);
  expect([...samples]).toEqual([0.5, 0, -1.5, 0, 2.5, 0]);
  expect(kernels.admitSamples(samples, workspace.floats([0]), 6)).toBe(0);
});

test("addThroughPot and scaleSides equal plain loops", () => {
  const input = noise(12, 1, 1);
  const [samples, [left, right]] = [workspace.floats(input), workspace.channels(2, 12)];
  kernels.addThroughPot(samples, workspace.floats([0.6, 0.8]), left.fill(1), right, 12);
  expectClose(left, (i) => 1 + 0.6 * input[i]);
  expectClose(right, (i) => 0.8 * input[i]);
  kernels.scaleSides(samples, workspace.floats([-0.3, 0.7]), 12);
  expectClose(samples, (i) => input[i] * (input[i] < 0 ? 0.3 : 0.7));
});

test("addPannedBins rotates as float64 does", () => {
  const [left, right] = [1, 2].map((seed) => workspace.floats(noise(512, seed, 1)));
  const positions = workspace.floats(Array.from({ length: 256 }, (_, bin) => bin / 127.5 - 1));
  const sums = workspace.channels(2, 512);
  kernels.addPannedBins(left, right, positions, sums[0], sums[1], 256);
  const turn = (wave, i) => wave((positions[i >> 1] * Math.PI) / 4);
  expectClose(sums[0], (i) => left[i] * turn(Math.cos, i) - right[i] * turn(Math.sin, i));
  expectClose(sums[1], (i) => left[i] * turn(Math.sin, i) + right[i] * turn(Math.cos, i));
});

test("drawSinusoid interpolates its weights between the bands", () => {
  const [weights, shares, sine, cosine] = [1, 2, 3, 4].map((seed) => workspace.floats(noise(16, seed, 1)));
  const [starts, output] = [workspace.ints(3), workspace.floats(16)];
  starts.set([0, 5, 16]);
  kernels.drawSinusoid(weights, starts, shares, sine, cosine, output, 3);
  const weightAt = (bin, first) => weights[first] + shares[bin] * (weights[first + 2] - weights[first]);
  expectClose(
    output,
    (bin) => sine[bin] * weightAt(bin, bin < 5 ? 0 : 2) + cosine[bin] * weightAt(bin, bin < 5 ? 1 : 3),
  );
});

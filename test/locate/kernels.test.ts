// Each kernel against plain float64 arithmetic.
import { expect, test } from "vitest";
import { Workspace } from "../../src/dsp/workspace.js";
import { Measurements } from "../../src/locate/measure/measurements.js";
import { largestDifference, noise } from "../support/signals.js";

const workspace = new Workspace();
const { kernels } = workspace;
const COUNT = 64;
const signed = (seed, length = COUNT) => workspace.floats(noise(length, seed, 1));
const positive = (seed, length = COUNT) => workspace.floats(noise(length, seed, 1).map((value) => value + 1.1));
const each = (value, length = COUNT) => Array.from({ length }, (_, i) => value(i));
const total = (value) => each(value).reduce((a, b) => a + b);
const expectNear = (actual, expected, tolerance = 1e-4) =>
  expect(largestDifference(actual.subarray(0, expected.length), expected)).toBeLessThan(tolerance);

test("offsets are the tangent coordinates on the sphere of directions", () => {
  const [angles, phases, frequencies] = [positive(1), signed(2), positive(3)];
  const points = each((i) => ({
    angle: 0.7 * angles[i],
    phase: phases[i] / 2,
    frequency: frequencies[i] / 5,
    error: 0,
  }));
  const measurements = new Measurements(workspace, points);
  const offsets = measurements.newOffsets();
  measurements.offsetsFrom({ angle: 0.5, delay: -7.3, inverted: true }, offsets);
  const expected = measurements.list.map(({ angle, phase, frequency }) => {
    const lag = 2 * Math.PI * (phase + 7.3 * frequency - 0.5);
    const [x, y, z] = [Math.cos(2 * angle), Math.sin(2 * angle) * Math.cos(lag), Math.sin(2 * angle) * Math.sin(lag)];
    return [x * Math.cos(1) + y * Math.sin(1) > 0 ? (y * Math.cos(1) - x * Math.sin(1)) / 2 : 1, z / 2];
  });
  expectNear(
    offsets.across,
    each((i) => expected[i][0]),
    1e-5,
  );
  expectNear(
    offsets.along,
    each((i) => expected[i][1]),
    1e-5,
  );
});

test("stereoPower and findPeakBins", () => {
  const [left, right, powers, peaks] = [signed(1, 2 * COUNT), signed(2, 2 * COUNT), signed(3), workspace.ints(COUNT)];
  kernels.stereoPower(left, right, powers, COUNT);
  expectNear(
    powers,
    each((i) => Math.hypot(left[2 * i], left[2 * i + 1], right[2 * i], right[2 * i + 1]) ** 2),
  );
  const isPeak = (i) => i >= 3 && i < 54 && powers[i] > 2 && powers[i] === Math.max(...powers.subarray(i - 2, i + 3));
  const expected = each((i) => i).filter(isPeak);
  expect(expected.length).toBeGreaterThan(2);
  expect([...peaks.subarray(0, kernels.findPeakBins(powers, 3, 54, 2, peaks))]).toEqual(expected);
});

test("the mixture's density, moments and log likelihood", () => {
  const [x, y, others, moments] = [signed(1), signed(2), positive(4), workspace.floats(5)];
  const density = positive(5);
  const sums = workspace.floats(each((i) => others[i] + density[i]));
  const gaussian = (i) => 3 * Math.exp(-(x[i] ** 2) / 0.02 - y[i] ** 2 / 0.6);
  kernels.replaceGaussian(x, y, COUNT, 0.01, 0.3, 3, density, sums);
  expectNear(density, each(gaussian));
  expectNear(
    sums,
    each((i) => others[i] + gaussian(i)),
  );

  kernels.membershipMoments(x, y, density, sums, COUNT, moments);
  const terms = (i) => [1, x[i], y[i], x[i] ** 2, y[i] ** 2];
  expectNear(
    moments,
    each((moment) => total((i) => (terms(i)[moment] * density[i]) / sums[i]), 5),
  );
  expect(kernels.sumOfLogs(sums, COUNT)).toBeCloseTo(
    total((i) => Math.log(sums[i])),
    3,
  );
});

test("blendNeighbors", () => {
  const [input, output] = [signed(1), signed(2)];
  kernels.blendNeighbors(input, 0.25, output, COUNT);
  expectNear(
    output,
    each((i) => (i % (COUNT - 1) ? (input[i - 1] + 2 * input[i] + input[i + 1]) / 4 : input[i])),
  );
});

test("the Wiener filter's images and its diffuse part solve the covariance equation", () => {
  const [spectra, steering, powers] = [
    [signed(1, 2 * COUNT), signed(2, 2 * COUNT)],
    signed(3, 6 * COUNT),
    positive(4, 3 * COUNT),
  ];
  const [amplitudes, updated, left, right] = workspace.channels(4, 4 * COUNT);
  kernels.wienerRound(spectra[0], spectra[1], steering, powers, 2, COUNT, amplitudes, updated);
  const rest = spectra.map((spectrum) => Float64Array.from(spectrum));
  for (const source of [0, 1]) {
    kernels.steerSource(
      amplitudes.subarray(2 * source * COUNT),
      steering.subarray(3 * source * COUNT),
      1,
      COUNT,
      left,
      right,
    );
    for (let i = 0; i < 2 * COUNT; i++) [rest[0][i], rest[1][i]] = [rest[0][i] - left[i], rest[1][i] - right[i]];
  }
  // The rest is the diffuse power times Σ⁻¹x, so each amplitude is its power times its gains' product with that.
  for (const source of [0, 1]) {
    const [gain, real, imaginary] = each((row) => steering.subarray((3 * source + row) * COUNT), 3);
    const ratio = (i) => powers[source * COUNT + i] / powers[2 * COUNT + i];
    const partOf = (i, part) =>
      gain[i] * rest[0][2 * i + part] +
      real[i] * rest[1][2 * i + part] +
      (1 - 2 * part) * imaginary[i] * rest[1][2 * i + 1 - part];
    for (const part of [0, 1]) {
      expectNear(
        amplitudes.subarray((2 * source + part) * COUNT),
        each((i) => ratio(i) * partOf(i, part)),
      );
    }
  }
});

import { expect, test } from "vitest";
import { Stft } from "../../src/dsp/stft.js";
import { Workspace } from "../../src/dsp/workspace.js";
import { fourier, largestDifference, noise, sine } from "../support/signals.js";

test.each([32, 96, 2048])("the FFT of %i points equals the Fourier sum, and its inverse undoes it", (size) => {
  const workspace = new Workspace();
  const signal = workspace.floats(noise(size));
  const [spectrum, back, shuffled, direct] = workspace.channels(4, size);
  const fft = workspace.fft(size);
  const expected = Array.from({ length: size / 2 }, (_, bin) => fourier(signal, bin / size)).flat();
  expected[1] = fourier(signal, 0.5)[0];

  fft.forward(signal, spectrum);
  fft.inverse(spectrum, back);
  fft.shuffle(spectrum, shuffled);
  fft.forwardShuffled(signal, direct);

  expect(largestDifference(spectrum, expected)).toBeLessThan(1e-5);
  expect(
    largestDifference(
      back.map((value) => value / size),
      signal,
    ),
  ).toBeLessThan(1e-6);
  expect(direct).toEqual(shuffled);
});

test("a frame's bins sum to its mean square", () => {
  const workspace = new Workspace();
  const stft = new Stft(workspace, 2048);
  const [spectrum, power] = [workspace.floats(2048), workspace.floats(1024)];
  for (const [signal, meanSquare] of [
    [sine(1000, 2048, 1), 0.5],
    [new Float32Array(2048).fill(0.5), 0.25],
  ]) {
    stft.analyze(workspace.floats(signal), spectrum);
    stft.power(spectrum, power);
    expect(power.reduce((a, b) => a + b)).toBeCloseTo(meanSquare, 4);
  }
});

test.each([2, 4, 16])("frames that overlap %i-fold add up to the signal", (overlap) => {
  const workspace = new Workspace();
  const stft = new Stft(workspace, 256, 256 / overlap);
  const [input, output, spectrum] = [workspace.floats(noise(2048)), workspace.floats(2048), workspace.floats(256)];
  for (let start = 0; start + 256 <= 2048; start += stft.hop) {
    stft.analyze(input.subarray(start), spectrum);
    stft.overlapAdd(spectrum, output.subarray(start));
  }
  expect(largestDifference(output.subarray(256, -256), input.subarray(256, -256))).toBeLessThan(1e-6);
});

test("a workspace refuses foreign arrays and says when it is full", () => {
  const workspace = new Workspace();
  expect(() => workspace.kernels.peak(new Float32Array(4), 4)).toThrow(/outside its workspace/);
  expect(() => workspace.floats(2 ** 23)).toThrow(/full/);
  expect(new Workspace(2 ** 23).floats(2 ** 23).every((value) => value === 0)).toBe(true);
});

import { expect, test } from "vitest";
import { TruePeakMeter } from "../../src/dsp/true-peak.js";
import { smoothStep } from "../../src/dsp/window.js";
import { bandNoise, decibels } from "../support/signals.js";

function measure(channels, blockSize = 10000) {
  const meter = new TruePeakMeter(channels.length);
  for (let at = 0; at < channels[0].length; at += blockSize) {
    meter.process(channels.map((channel) => channel.subarray(at, at + blockSize)));
  }
  return meter.finish();
}

/** The sinc sum at every quarter of a sample, in float64. */
function plainTruePeak(signal) {
  let largest = Math.max(...signal.map(Math.abs));
  for (let time = -8.25; time < signal.length + 8; time += time % 1 === 0.75 || time % 1 === -0.25 ? 0.5 : 0.25) {
    const sum = signal.reduce(
      (total, x, i) => total + (x * Math.sin(Math.PI * (time - i))) / (Math.PI * (time - i)),
      0,
    );
    largest = Math.max(largest, Math.abs(sum));
  }
  return largest;
}

test.each([
  [4, 0],
  [4, 45],
  [6, 60],
  [8, 67.5],
  [4, 22.5],
  [4, 67.5],
])("a tone of 1/%i of the rate at %d° reads its amplitude (EBU Tech 3341)", (period, degrees) => {
  const fade = (i) => smoothStep(Math.min(i, 4000 - i) / 500);
  const tone = Float32Array.from(
    { length: 4000 },
    (_, i) => fade(i) * Math.sin(2 * Math.PI * (i / period + degrees / 360)),
  );
  expect(Math.abs(decibels(measure([tone]) ** 2))).toBeLessThan(0.01);
});

test("noise reads as by the full sinc sum, in blocks of any size and in any channel", () => {
  const signal = bandNoise(4000, 14000, 600).map((x, i) => x * smoothStep(Math.min(i, 600 - i) / 50));
  const peak = measure([signal]);
  expect(Math.abs(decibels((peak / plainTruePeak(signal)) ** 2))).toBeLessThan(0.01);
  for (const blockSize of [1, 7, 33]) expect(measure([new Float32Array(600), signal], blockSize)).toBe(peak);
});

test("a peak between two quieter samples is found after a louder sample, and at the very end", () => {
  const signal = new Float32Array(20000);
  signal[10] = 1;
  signal.fill(0.9, -2);
  expect(measure([signal])).toBeCloseTo((0.9 * 4) / Math.PI, 1);
  expect(measure([new Float32Array(100)])).toBe(0);
});

import { expect, test } from "vitest";
import { createAudio, newChannels } from "../../src/audio/audio.js";
import { DynamicPanner } from "../../src/motion/dynamic-panner.js";
import { MovePath } from "../../src/motion/path.js";
import { largestDifference, noise, RATE, sine } from "../support/signals.js";
import { highPeak, joined, moved, positionAt, samples, silence, tone } from "./measure.js";

const MONO = { sampleRate: RATE, channelCount: 1 };
const BURSTS = joined(silence(0.3), tone(-10, 0.2, 3000), silence(0.2), tone(-10, 0.1, 150), silence(0.2));
const CARRIER = sine(220, BURSTS.length, 1);

/** Runs `signal` through a panner in blocks, calling `before` with the number of each. */
function inBlocks(panner, signal, size, before = () => {}) {
  const output = newChannels(panner.channelCount, signal.length);
  for (let start = 0; start < signal.length; start += size) {
    const cut = (channel) => channel.subarray(start, start + size);
    before(start / size);
    panner.process([cut(signal)], output.map(cut));
  }
  return output;
}

test.each([{ lookAhead: true }, { by: "brightness", order: 2 }, { layout: "5.1", step: 33 }])(
  "the block size changes nothing: %j",
  (options) => {
    const signal = joined(noise(5000), sine(300, 15000));
    const run = (size) => joined(...inBlocks(new DynamicPanner({ ...MONO, sampleRate: 44100 }, options), signal, size));
    for (const size of [7, 128, 4411]) expect(largestDifference(run(size), run(signal.length))).toBeLessThan(1e-7);
  },
);

test("the latency is the delay that an impulse gets", () => {
  expect(new DynamicPanner(MONO).latency).toBe(0);
  const panner = new DynamicPanner(MONO, { lookAhead: true, attack: 200 });
  const [left] = inBlocks(panner, joined([1], silence(0.3)), 128);
  expect(left.findIndex((value) => value !== 0)).toBe(panner.latency);
  expect(panner.latency).toBe(samples(0.21));
});

test.each([
  { from: -1, to: 1 },
  { from: -1, to: 1, by: "brightness", step: 100 },
  { from: "0,0,1", to: "180,0,1", order: 3 },
  { from: "-360,0,1", to: "350,80,0", layout: "7.1.4", attack: 15 },
])("jumps do not click: %j", async (options) => {
  const jumps = { attack: 0, release: 0, sensitivity: 0, sidechain: createAudio(BURSTS, RATE) };
  const output = await moved(CARRIER, { ...jumps, ...options });
  expect(largestDifference(output[1], (await moved(CARRIER, { ...options, to: options.from }))[1])).toBeGreaterThan(0);
  expect(highPeak(output)).toBeLessThan(-60);
});

test("settings change while it runs, without a click", () => {
  const changes = [
    { from: 1, to: 1 },
    { from: -1, to: 1, lookAhead: true, attack: 133 },
    { from: -1, to: 1, lookAhead: true, attack: 141 },
    { by: "brightness", attack: 0, release: 0 },
    { layout: [{ azimuth: 30 }, { azimuth: -30 }], from: -30, to: -30 },
    { from: 0.5, to: 0.5 },
  ];
  const panner = new DynamicPanner(MONO, { from: -1, to: -1 });
  const output = inBlocks(panner, CARRIER, 128, (block) => {
    if (block >= 100 && block % 10 === 0) panner.configure(structuredClone(changes[Math.min(5, block / 10 - 10)]));
  });
  expect(highPeak(output)).toBeLessThan(-60);
  expect(positionAt(output, 0.9)).toBeCloseTo(0.5, 5);
  expect(panner.position).toBe(0.5);
});

test("a change that is refused leaves the settings as they were", () => {
  const panner = new DynamicPanner(MONO, { attack: 500 });
  expect(() => panner.configure({ attack: -1 })).toThrow(/attack must be/);
  expect(() => panner.configure({ format: "ambix" })).toThrow(/from 2 to 4 channels/);
  expect(panner.settings).toMatchObject({ attack: 500, format: "stereo" });
});

test("it shows its detector, takes an idle input as silence, and outlives a NaN", () => {
  const panner = new DynamicPanner(MONO, { threshold: -40, sensitivity: 40, attack: 0, release: 0 });
  expect(panner.detectorValue).toBeNull();
  const output = inBlocks(panner, joined([Number.NaN], tone(-20, 0.2)), 128);
  expect(output[0].at(-1)).not.toBeNaN();
  expect(panner.detectorValue).toBeCloseTo(-20, 2);
  expect(panner.amount).toBeCloseTo(0.5, 3);
  panner.process([], output);
  expect(panner.detectorValue).toBeNull();
  expect(output[0].every((value) => value === 0)).toBe(true);
});

test("input and output may share arrays", () => {
  const run = (inPlace) => {
    const input = [noise(9000, 1), noise(9000, 2)];
    const output = inPlace ? input : newChannels(2, 9000);
    new DynamicPanner({ ...MONO, channelCount: 2 }).process(input, output);
    return joined(...output);
  };
  expect(largestDifference(run(true), run(false))).toBe(0);
});

test("points are timed as the audio is, with look-ahead too", async () => {
  const points = [];
  const output = await moved(CARRIER, {
    lookAhead: true,
    sidechain: createAudio(BURSTS, RATE),
    onPoint: (point) => points.push(point),
  });
  expect(points.map(({ time }) => time)).toEqual(Array.from({ length: 100 }, (_, index) => index / 100));
  expect(points.findIndex(({ detectorValue }) => detectorValue !== null)).toBe(31);
  for (const { time, position } of points) expect(Math.abs(position - positionAt(output, time))).toBeLessThan(0.04);
});

test("the outline of a long move is bounded, and keeps its extremes", () => {
  const path = new MovePath();
  for (let index = 0; index < 100000; index++) {
    path.add({ time: index / 100, detectorValue: -index, amount: index === 54321 ? 0.9 : 0.1, position: 0 });
  }
  expect(path.points.length).toBeLessThanOrEqual(4096);
  expect(path.points.find(({ amount }) => amount === 0.9).time).toBe(543.21);
  expect(path).toMatchObject({ reach: 0.9, detector: { min: -99999, max: -0 } });
});

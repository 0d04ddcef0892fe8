import { getHeapSpaceStatistics } from "node:v8";
import { describe, expect, test } from "vitest";
import { newChannels, readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { seededRandom } from "../../src/dsp/random.js";
import { render } from "../../src/mix/render/render.js";
import { energy, largestDifference, noise, RATE, scaled } from "../support/signals.js";
import { autoPlan, pannerFor, play } from "./support.js";

const signals = [1, 2, 3].map((seed) => noise(RATE, seed));

describe.each([
  ["realtime", {}],
  ["spectral", { window: 1024, hop: 512 }],
])("%s", (method, settings) => {
  const plan = autoPlan(method, 3, settings);
  const [expected] = play(pannerFor(plan), signals);

  test("gives the same samples at every block size", () => {
    const random = seededRandom(1);
    for (const nextSize of [() => 1 + Math.floor(random() * 3), () => 128, () => Math.floor(random() * 3000)]) {
      const [[left, right]] = play(pannerFor(plan), signals, nextSize);
      expect(largestDifference(left, expected[0]) + largestDifference(right, expected[1])).toBe(0);
    }
    expect(largestDifference(...expected)).toBeGreaterThan(0.05);
  });

  test("is causal", () => {
    const change = 30001;
    const changed = signals.map((signal, track) => signal.slice().fill(track / 4, change));
    const [[left]] = play(pannerFor(plan), changed);
    expect(largestDifference(left.subarray(0, change), expected[0].subarray(0, change))).toBe(0);
    expect(largestDifference(left, expected[0])).toBeGreaterThan(0.1);
  });

  test("is what render plays, less the latency", async () => {
    const song = createSong(Object.fromEntries(plan.tracks.map(({ name }, i) => [name, signals[i]]).reverse()), RATE);
    const { latency } = pannerFor(plan);
    const [left] = await readAll(render(song, plan));
    expect(largestDifference(left.subarray(0, RATE - latency), expected[0].subarray(latency))).toBeLessThan(1e-6);
  });

  test("starts afresh after reset", () => {
    const panner = pannerFor(plan);
    play(
      panner,
      [4, 5, 6].map((seed) => noise(20011, seed)),
    );
    panner.reset();
    expect(largestDifference(play(panner, signals)[0][0], expected[0])).toBe(0);
  });

  test.each([Number.NaN, 1e30])("takes a sample of %d for silence", (bad) => {
    const withSample = (value) => [signals[0].slice().fill(value, 5000, 5001), ...signals.slice(1)];
    const [spoiled, clean] = [bad, 0].map((value) => play(pannerFor(plan), withSample(value))[0][0]);
    expect(largestDifference(spoiled, clean)).toBe(0);
  });

  test("allocates nothing per block", () => {
    const panner = pannerFor(plan);
    const inputs = signals.map((signal) => [signal.subarray(0, 32)]);
    const outputs = [newChannels(2, 32)];
    const used = () => getHeapSpaceStatistics().find((space) => space.space_name === "new_space").space_used_size;
    const growths = Array.from({ length: 20 }, () => {
      const before = used();
      for (let block = 0; block < 8000; block++) panner.process(inputs, outputs);
      return used() - before;
    });
    // The smallest object in every block would take 128 kB. V8 may box a few numbers at each of the 125 decisions.
    expect(Math.min(...growths.filter((growth) => growth >= 0))).toBeLessThan(32_000);
  });
});

test.each([8000, 22050, 32000, 44100, 48000, 96000, 192000])(
  "realtime is at most 50 ms late at %i Hz",
  (sampleRate) => {
    const panner = pannerFor(autoPlan("realtime", 1), { sampleRate });
    const [[left]] = play(panner, [new Float32Array(sampleRate / 5).fill(1, 100, 101)]);
    expect(panner.latency / sampleRate).toBeLessThanOrEqual(0.05);
    expect(left[100 + panner.latency]).toBeCloseTo(Math.SQRT1_2, 5);
  },
);

test("a stereo track takes mono input, and no input", () => {
  const plan = autoPlan("realtime", 3);
  const [mono] = play(pannerFor(plan), signals);
  const panner = pannerFor(plan, { channelCounts: undefined });
  expect(largestDifference(play(panner, signals)[0][0], mono[0])).toBeLessThan(1e-5);
  const outputs = [newChannels(2, 3 * panner.latency)];
  panner.process([[], [], []], outputs);
  expect(energy(outputs[0][0].subarray(2 * panner.latency))).toBe(0);
});

test("a track that follows another is panned with it", () => {
  const plan = autoPlan("realtime", 3);
  plan.tracks[0].follows = plan.tracks[2].name;
  const panner = pannerFor(plan, { buses: [[0], [1], [2]] });
  const [first, , third] = play(panner, [signals[0], signals[1], scaled(signals[0], 0.5)], undefined, 3);
  expect(largestDifference(scaled(first[0], 0.5), third[0])).toBeLessThan(1e-6);
  expect(largestDifference(...first)).toBeGreaterThan(0.02);
});

test("blocks of the wrong shape are refused", () => {
  const panner = pannerFor(autoPlan("realtime", 1));
  expect(() => panner.process([], [newChannels(2, 8)])).toThrow(/inputs must be a list of 1/);
  expect(() => panner.process([newChannels(1, 7)], [newChannels(2, 8)])).toThrow(/an input must be/);
  expect(() => panner.process([newChannels(1, 8)], [newChannels(1, 8)])).toThrow(/an output must be/);
});

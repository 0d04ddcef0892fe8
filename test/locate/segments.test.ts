import fc from "fast-check";
import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { locate } from "../../src/locate/locate.js";
import { cheapestPartition } from "../../src/locate/mixture/segments.js";
import { noise } from "../support/signals.js";

/** The least cost over all 2^(blocks - 1) ways to cut. `costs[end - 1][length - 1]` is a segment's. */
function exhaustive(costs) {
  let least = Number.POSITIVE_INFINITY;
  for (let cuts = 0; cuts < 2 ** (costs.length - 1); cuts++) {
    let [total, start] = [0, 0];
    for (let end = 1; end <= costs.length; end++) {
      if (end < costs.length && !((cuts >> (end - 1)) & 1)) continue;
      total += costs[end - 1][end - start - 1] ?? Number.POSITIVE_INFINITY;
      start = end;
    }
    least = Math.min(least, total);
  }
  return least;
}

test("the dynamic program equals exhaustive search", async () => {
  const row = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 10, maxLength: 10 });
  const table = fc.array(row, { minLength: 1, maxLength: 10 });
  const property = fc.asyncProperty(table, fc.integer({ min: 1, max: 10 }), async (rows, longest) => {
    const costs = rows.map((one, index) => one.slice(0, Math.min(longest, index + 1)));
    const spans = await cheapestPartition(costs.length, async (end) => costs[end - 1]);
    expect([...spans.map(({ start }) => start), costs.length]).toEqual([0, ...spans.map(({ end }) => end)]);
    expect(spans.reduce((total, { start, end }) => total + costs[end - 1][end - start - 1], 0)).toBe(exhaustive(costs));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test("adaptive segments end where one source hands over to another", async () => {
  const rate = 8000;
  const handovers = [0.45, 1.5, 1.8];
  const signal = noise(2.7 * rate);
  const angleAt = (i) => (handovers.filter((time) => i >= time * rate).length % 2 ? 0.3 : 1.1);
  const channels = [Math.cos, Math.sin].map((gain) => signal.map((value, i) => value * gain(angleAt(i))));
  const { segments, sources } = await locate(createAudio(channels, rate), { segments: "adaptive" });
  expect(segments.slice(1).map(({ start }) => start)).toEqual(handovers);
  expect(sources).toHaveLength(2);
});

test("uniform segments last 600 ms", async () => {
  const { segments } = await locate(createAudio(noise(12000), 8000));
  expect(segments.map(({ end }) => end)).toEqual([0.6, 1.2, 1.5]);
});

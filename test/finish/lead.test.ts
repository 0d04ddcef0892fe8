import { expect, test } from "vitest";
import { createSong, mixSong, readAll } from "../../src/index.js";
import { voice } from "../mix/unmask-support.js";
import { bandNoise, decibels, energy } from "../support/signals.js";
import { plus } from "./support.js";

const RATE = 8000;
const SECONDS = 24;
const band = (seed, level = 0.03) => bandNoise(100, 3000, SECONDS * RATE, seed, level, RATE);
const during = (signal, start, end) => signal.subarray(start * RATE, end * RATE);
/** Multiplies the seconds from `start` up to `end` by a gain in dB. */
const faded = (signal, start, end, gain) =>
  signal.map((value, i) => (i >= start * RATE && i < end * RATE ? value * 10 ** (gain / 20) : value));
const singer = voice(
  SECONDS,
  [
    [0, 8],
    [12, 24],
  ],
  0.05,
  RATE,
);

/** Gives what the mix did to a track over a span of seconds, in dB. */
async function changesIn(tracks, options) {
  const mix = await mixSong(createSong(tracks, RATE), { method: "none", bits: 32, ...options });
  const stems = await readAll(mix.stems);
  const change = (name, start, end) => {
    const stem = stems[2 * Object.keys(tracks).indexOf(name)];
    return decibels((2 * energy(during(stem, start, end))) / energy(during(tracks[name], start, end)));
  };
  return { mix, change };
}

test("the ride evens out a verse that is sung 5 dB softer, and lifts no breath between the phrases", async () => {
  const breath = faded(bandNoise(500, 3500, SECONDS * RATE, 9, 0.00002, RATE), 8.2, 8.7, 36);
  const { change } = await changesIn(
    { "Lead Vox": plus(faded(singer, 0, 8, -5), breath), Guitar: band(1) },
    { ride: true },
  );
  expect(change("Lead Vox", 2, 7) - change("Lead Vox", 15, 22)).toBeGreaterThan(3.5);
  expect(change("Lead Vox", 8.2, 8.7)).toBeLessThan(0.01);
  expect(change("Guitar", 0, 24)).toBeCloseTo(0, 3);
});

test("a voice that sings alone is not turned down", async () => {
  const { change } = await changesIn({ "Lead Vox": singer, Guitar: faded(band(1), 0, 8, -40) }, { ride: true });
  expect(change("Lead Vox", 0, 6)).toBeCloseTo(0, 1);
});

test("spill is never turned up, and loud spill is pulled down in a long rest", async () => {
  const Drums = band(2, 0.06).map((value, i) => value * (0.3 + Math.exp(-(i % 4000) / 300)));
  const tracks = {
    "Lead Vox": plus(
      faded(singer, 0, 8, -3),
      Drums.map((value) => 0.3 * value),
    ),
    Drums,
  };
  const { change } = await changesIn(tracks, { ride: true });
  expect(change("Lead Vox", 9, 11)).toBeLessThan(-10);
  expect(change("Lead Vox", 2, 7)).toBeGreaterThan(1);
});

test("--ride says so where nobody leads", async () => {
  const { mix } = await changesIn({ Guitar: band(1), Keys: band(2) }, { ride: true });
  expect([mix.plan.ride, mix.notices.at(-1).message]).toEqual([undefined, expect.stringContaining("no lead")]);
});

test.each([
  ["a small band", "Lead Vox", ["Guitar", "Bass"]],
  ["a large one", "Lead Vox", ["Guitar", "Bass", "Keys", "Synth", "BV 1", "BV 2", "BV 3", "BV 4", "Drums"]],
  ["an instrumental", "Tenor Sax", ["Piano", "Bass", "Drums"]],
])("auto-level puts the lead level with the whole of %s", async (_, lead, others) => {
  const tracks = {
    [lead]: during(singer, 0, 6),
    ...Object.fromEntries(others.map((name, seed) => [name, during(band(seed), 0, 6)])),
  };
  const { levels } = await mixSong(createSong(tracks, RATE), { method: "none", autoLevel: true });
  const [first, ...rest] = levels.map(({ loudness, gain }) => 10 ** ((loudness + gain) / 10));
  expect(levels[0].role).toBe("lead");
  expect(Math.abs(decibels(first / rest.reduce((a, b) => a + b)))).toBeLessThan(0.5);
});

import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { synthesizeDemo } from "../../src/demo/demo.js";
import { lineupOf } from "../../src/mix/analyze/lineup.js";
import { decibels, energy, fourier, largestDifference } from "../support/signals.js";
import { demoAnalysis, demo as song } from "./support.js";

const channelsOf = async (song) =>
  Object.fromEntries(await Promise.all(song.tracks.map(async ({ name, audio }) => [name, await readAll(audio)])));

const stems = await channelsOf(song);

/** The power at `hertz` in a Hann window from `start` to `end` seconds. */
function powerAt(signal, hertz, start, end) {
  const part = signal.slice(start * song.sampleRate, end * song.sampleRate);
  const windowed = part.map((sample, i) => sample * Math.sin((Math.PI * i) / part.length) ** 2);
  return energy(fourier(windowed, hertz / song.sampleRate));
}

test("the demo is a band of thirteen, with a miked kit and a doubled guitar", () => {
  const { parts, pairs } = lineupOf(demoAnalysis);
  const named = (tracks) => tracks.map((track) => song.tracks[track].name);
  expect(Object.keys(stems)).toHaveLength(13);
  expect(Object.keys(stems).filter((name) => stems[name].length === 2)).toEqual(["Overheads", "Pad"]);
  expect(named(parts[0].tracks)).toEqual(["Kick", "Snare", "Hats", "Tom 1", "Tom 2", "Overheads"]);
  expect(pairs.map((pair) => named(pair.tracks))).toEqual([["Guitar 1", "Guitar 1 Double"]]);
  expect(song.length / song.sampleRate).toBeGreaterThan(16);
  expect(song.length / song.sampleRate).toBeLessThan(20);
});

test("the plain sum has headroom, and every stem starts and ends in silence", () => {
  for (const side of [0, 1]) {
    const total = new Float32Array(song.length);
    for (const channels of Object.values(stems)) {
      const [channel, gain] = channels.length === 1 ? [channels[0], Math.SQRT1_2] : [channels[side], 1];
      for (let i = 0; i < total.length; i++) total[i] += gain * channel[i];
      expect(Math.abs(channel[0]) + Math.abs(channel.at(-1))).toBeLessThan(1e-4);
    }
    const peak = decibels(largestDifference(total, new Float32Array(song.length)) ** 2);
    expect(peak).toBeGreaterThan(-6);
    expect(peak).toBeLessThan(-3);
  }
});

test.each([
  ["Bass", 55, 0, 0.75],
  ["Guitar 1", 440, 0, 0.55],
  ["Guitar 2", 220, 0, 0.3],
  ["Keys", 220, 0.45, 1],
  ["Lead Vocal", 440, 0.95, 1.6],
])("%s plays its first A in tune", (name, hertz, start, end) => {
  const [flat, inTune, sharp] = [-0.3, 0, 0.3].map((off) =>
    powerAt(stems[name][0], hertz * 2 ** (off / 12), start, end),
  );
  expect(inTune).toBeGreaterThan(Math.max(flat, sharp));
});

test("the same seed gives the same samples, and another seed another take", async () => {
  const [same, other] = await Promise.all([1, 2].map((seed) => channelsOf(synthesizeDemo({ seed }))));
  for (const name of Object.keys(stems)) expect(largestDifference(same[name][0], stems[name][0])).toBe(0);
  expect(largestDifference(other.Snare[0], stems.Snare[0])).toBeGreaterThan(0.01);
  expect(() => synthesizeDemo({ seed: -1 })).toThrow(/seed must be/);
});

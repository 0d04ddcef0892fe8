import { expect, test } from "vitest";
import { createSong, mixSong, readAll } from "../../src/index.js";
import { bandNoise, decibels, energy, RATE } from "../support/signals.js";
import { delayed, plus } from "./support.js";

const LENGTH = 2 * RATE;
const bass = bandNoise(50, 400, LENGTH, 1);
const mixOf = (tracks, options) => mixSong(createSong(tracks, RATE), { method: "none", alignMics: true, ...options });
const levelOf = async ({ audio }) => decibels(energy((await readAll(audio))[0]));

test.each([
  [0, -1],
  [0.5, 1],
  [4, -1],
  [10, 1],
  [10, -1],
  [-7, -1],
])("a microphone that is %d ms late, at a polarity of %i, gives the sum of one that is not", async (delay, sign) => {
  const amp = plus(bass, bandNoise(50, 400, LENGTH, 2, 0.04));
  const late = await mixOf({ "Bass DI": bass, "Bass Amp": delayed(amp, (delay * RATE) / 1000, sign) });
  expect(
    Math.abs((await levelOf(late)) - (await levelOf(await mixOf({ "Bass DI": bass, "Bass Amp": amp })))),
  ).toBeLessThan(0.3);
  expect(late.plan.mics).toHaveLength(1);
  if (delay !== 0)
    expect(late.plan.mics[0]).toEqual({
      name: delay > 0 ? "Bass Amp" : "Bass DI",
      delay: expect.closeTo(-Math.abs(delay), 1),
      invert: sign < 0,
    });
});

test("without it, microphones that cancel get a notice that names it", async () => {
  const tracks = { "Bass DI": bass, "Bass Amp": delayed(bass, 20, -0.8) };
  const [notice] = (await mixOf(tracks, { alignMics: false })).notices;
  expect(notice.message).toMatch(/Bass DI and Bass Amp \(by \d+\.\d dB\)\. --align-mics/);
  expect((await mixOf(tracks)).notices).toEqual([]);
  expect((await mixOf({ "Bass DI": bass, "Bass Amp": bass }, { alignMics: false })).notices).toEqual([]);
});

test("doubles, spaced pairs and rooms are never shifted", async () => {
  const [guitar, piano, cymbals] = [1, 2, 3].map((seed) => bandNoise(200, 4000, LENGTH, 10 + seed));
  const { plan } = await mixOf({
    "Gtr 1": guitar,
    "Gtr 2": delayed(bandNoise(200, 4000, LENGTH, 20), 300),
    "Piano L": piano,
    "Piano R": delayed(piano, 60),
    "OH 1": cymbals,
    "OH 2": delayed(cymbals, 40),
    Room: delayed(cymbals, 500),
  });
  expect(plan.mics).toEqual([]);
});

test("a drum takes the polarity of the overheads, and keeps its distance from them", async () => {
  const hits = (seed, offset) =>
    bandNoise(50, 120, LENGTH, seed).map((value, i) => value * Math.exp(-((i + offset) % 24000) / 3000));
  const [Kick, Snare] = [hits(1, 0), hits(2, 12000)];
  const Overheads = plus(
    plus(delayed(Kick, 48, -0.3), delayed(Snare, 48, 0.3)),
    bandNoise(3000, 9000, LENGTH, 3, 0.01),
  );
  expect((await mixOf({ Kick, Snare, Overheads })).plan.mics).toEqual([{ name: "Kick", delay: 0, invert: true }]);
});

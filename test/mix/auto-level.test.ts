import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { LoudnessMeter, measureLoudness } from "../../src/meter/loudness.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { autoLevel, withLevels } from "../../src/mix/finish/auto-level.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { bandNoise, noise, RATE, scaled, sine } from "../support/signals.js";

const LENGTH = 3 * RATE;
const gained = (signal, gain) => scaled(signal, 10 ** (gain / 20));
const loudnessOf = async (signal) => (await measureLoudness(createAudio(signal, RATE))).integrated;

async function level(tracks) {
  const song = createSong(tracks, RATE);
  const analysis = await analyze(song);
  const levels = await autoLevel(song, analysis);
  return { analysis, levels, gains: Object.fromEntries(levels.map(({ name, gain }) => [name, gain])) };
}

test("unknown sources come out equally loud, the lead vocal as loud as both, and the song as loud as before", async () => {
  const tracks = {
    A: bandNoise(300, 2000, LENGTH, 1, 0.2),
    B: noise(LENGTH, 2, 0.006),
    "Lead Vox": noise(LENGTH, 3, 0.05),
  };
  const { gains } = await level(tracks);
  const leveled = Object.entries(tracks).map(([name, signal]) => gained(signal, gains[name]));
  const [guitar, hats, vocal] = await Promise.all(leveled.map(loudnessOf));
  expect(Math.abs(hats - guitar)).toBeLessThan(0.11);
  expect(Math.abs(vocal - guitar - 3)).toBeLessThan(0.11);
  const sumOf = ([a, b, c]) => loudnessOf(a.map((value, i) => value + b[i] + c[i]));
  expect(await sumOf(leveled)).toBeCloseTo(await sumOf(Object.values(tracks)), 0);
});

test("instruments come out as engineers set them, and two guitars share their level", async () => {
  const wanted = { "Tom 1": -14.5, "Hi-Hat": -15, Kick: -10, Bass: -5, "Gtr 1": -3, "Gtr 2": -3, "Lead Vox": 0 };
  const tracks = Object.fromEntries(
    Object.keys(wanted).map((name, index) => [name, noise(LENGTH, index, 0.3 / (1 + index))]),
  );
  const { gains } = await level(tracks);
  const leveled = await Promise.all(
    Object.entries(tracks).map(([name, signal]) => loudnessOf(gained(signal, gains[name]))),
  );
  // The lead stands level with the sum of the others.
  const band = Object.values(wanted).slice(0, -1);
  const overLead = 10 * Math.log10(band.reduce((total, lu) => total + 10 ** (lu / 10), 0));
  expect(leveled.slice(0, -1).map((loudness) => loudness - leveled.at(-1))).toEqual(
    band.map((lu) => expect.closeTo(lu - overLead, 0.6)),
  );
});

test("a part that plays once is judged while it plays", async () => {
  const { gains } = await level({ A: noise(4 * LENGTH, 1), Fill: noise(4 * LENGTH, 2).fill(0, LENGTH) });
  expect(Math.abs(gains.Fill - gains.A)).toBeLessThan(0.4);
});

test("hiss and silence are not turned up, and do not pull the others down", async () => {
  const { levels } = await level({
    Pad: noise(LENGTH, 1, 0.05),
    Hiss: noise(LENGTH, 2, 0.001),
    Empty: new Float32Array(LENGTH),
  });
  expect(levels.map(({ role, gain }) => `${role} ${gain}`)).toEqual(["equal 0", "quiet 0", "quiet 0"]);
});

test("two microphones keep their blend, and count as one source", async () => {
  const direct = bandNoise(100, 2000, LENGTH, 1);
  const [amp, keys] = [direct.map((_, i) => 0.5 * (direct[i - 5] ?? 0)), bandNoise(300, 3000, LENGTH, 2, 0.02)];
  const { gains } = await level({ DI: direct, Amp: amp, Other: keys });
  const both = direct.map((value, i) => value + amp[i]);
  expect(gains.Amp).toBe(gains.DI);
  expect(await loudnessOf(gained(both, gains.DI))).toBeCloseTo(await loudnessOf(gained(keys, gains.Other)), 0);
});

test("the gains add to the user's, whatever a name holds", async () => {
  const { analysis, levels } = await level({ "*": noise(LENGTH, 1), "Gtr [1]": noise(LENGTH, 2, 0.05) });
  const { tracks } = planMix(analysis, withLevels(analysis, levels, { method: "none", gain: { "gtr*": -3 } }));
  expect(tracks.map((track) => track.gain)).toEqual([levels[0].gain, expect.closeTo(levels[1].gain - 3, 5)]);
});

test("the gain to a target allows for passages that it lifts over the gate", async () => {
  const signal = sine(1000, 2 * LENGTH, 1).map((value, i) => value * 10 ** ((i < LENGTH ? -63 : -69) / 20));
  const meter = new LoudnessMeter(createAudio(signal, RATE));
  meter.process([signal]);
  expect(await loudnessOf(gained(signal, meter.gainTo(-16)))).toBeCloseTo(-16, 2);
});

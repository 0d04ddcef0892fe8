// What unmasking does to the sound, measured with plain float64 sums.
import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { measureLoudness } from "../../src/meter/loudness.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { gateFor } from "../../src/mix/analyze/lead-gate.js";
import { bandNoise, decibels, energy, fourier, largestDifference, scaled, sine, sumOf } from "../support/signals.js";
import { cutTracks, during, loss, minus, unmaskPlan, voice } from "./unmask-support.js";

const RATE = 24000;
const LENGTH = 4 * RATE;
const sung = voice(4, [[0.5, 2.5]], 0.04, RATE);
const noise = (low, high, seed, level) => bandNoise(low, high, LENGTH, seed, level, RATE);
const span = (signal, start, end) => during(signal, start, end, RATE);
const cut = (tracks, unmask) => cutTracks(tracks, unmaskPlan(tracks, unmask), RATE);
const lossWhileSung = (before, after) => loss(span(before, 0.6, 2.4), span(after, 0.6, 2.4));
const loudnessOf = async (signal) => (await measureLoudness(createAudio(span(signal, 0.6, 2.4), RATE))).integrated;
const hann = (signal) => signal.map((value, i) => value * Math.sin((Math.PI * i) / signal.length) ** 2);
const powerAt = (signal, hertz) => energy(fourier(signal, hertz / RATE));

const BASS = sine(55, LENGTH, 0.1, RATE);
const PARTIALS = [110, 440, 660, 990, 1480, 2220, 3330, 5000];
const PAD = sumOf(...PARTIALS.map((hertz) => sine(hertz, LENGTH, hertz < 200 ? 0.15 : 0.03, RATE)));

/** A steady partial's cut in dB, every 10 ms, under a window of 20 ms. */
function cutsOf(after, hertz) {
  return Array.from({ length: 395 }, (_, step) => {
    const [was, now] = [PAD, after].map((signal) => hann(signal.subarray(240 * step, 240 * step + 480)));
    return decibels(powerAt(was, hertz) / powerAt(now, hertz));
  });
}

test("the lead, the lows and the pauses are left as they were", async () => {
  const tracks = { Voice: sung, Keys: sumOf(noise(200, 5000, 1, 0.06), BASS) };
  const { Voice, Keys } = await cut(tracks);
  expect(largestDifference(Voice, sung)).toBe(0);
  expect(lossWhileSung(tracks.Keys, Keys)).toBeGreaterThan(0.3);
  expect(largestDifference(span(Keys, 0, 0.4), span(tracks.Keys, 0, 0.4))).toBe(0);
  expect(largestDifference(span(Keys, 2.8, 4), span(tracks.Keys, 2.8, 4))).toBe(0);
  expect(decibels(powerAt(hann(minus(Keys, tracks.Keys)), 55) / powerAt(hann(BASS), 55))).toBeLessThan(-60);
});

test.each([3, 6, 12])("a depth of %i dB is reached and never passed", async (depth) => {
  const { Pad } = await cut({ Voice: sung, Pad: PAD }, { depth });
  const cuts = [990, 1480, 2220, 3330].flatMap((hertz) => cutsOf(Pad, hertz));
  expect(Math.max(...cuts)).toBeGreaterThan(0.8 * depth);
  expect(Math.max(...cuts)).toBeLessThan(depth + 0.1);
  expect(Math.min(...cuts)).toBeGreaterThan(-0.1);
});

test("a steady pad neither pumps nor warbles", async () => {
  const { Pad } = await cut({ Voice: sung, Pad: PAD });
  const heard = hann(Pad);
  for (const hertz of [990, 2220, 3330]) {
    const cuts = cutsOf(Pad, hertz);
    const steps = cuts.slice(1).map((value, step) => value - cuts[step]);
    expect(Math.max(...steps), "dB of attack in 10 ms").toBeLessThan(2);
    expect(-Math.min(...steps), "dB of release in 10 ms").toBeLessThan(0.6);
    // Sidebands from 15 Hz on are heard as roughness. The frames come 47 times a second.
    const powers = Array.from({ length: 481 }, (_, bin) => powerAt(heard, hertz + (bin - 240) / 4));
    const beyond = (offset) =>
      powers.reduce((total, power, bin) => total + (Math.abs(bin - 240) >= 4 * offset ? power : 0), 0);
    expect(decibels(beyond(15) / beyond(0))).toBeLessThan(-40);
    expect(decibels(beyond(30) / beyond(0))).toBeLessThan(-45);
  }
});

test("a track is cut as far as it masks, and the microphones of a part alike", async () => {
  const loud = noise(400, 4000, 1, 0.06);
  const tracks = {
    Voice: sung,
    Bass: BASS,
    Loud: loud,
    Soft: noise(400, 4000, 2, 0.007),
    Faint: noise(400, 4000, 3, 0.001),
  };
  const apart = await cut(tracks);
  const [most, some, least] = ["Loud", "Soft", "Faint"].map((name) => lossWhileSung(tracks[name], apart[name]));
  expect(most).toBeGreaterThan(1);
  expect(some / most).toBeGreaterThan(0.1);
  expect(some / most).toBeLessThan(0.4);
  expect(least / most).toBeLessThan(0.02);

  const together = await cut({ ...tracks, Faint: scaled(loud, 1 / 64) }, { parts: [["Loud", "Faint"], ["Bass"]] });
  expect(largestDifference(scaled(together.Faint, 64), together.Loud)).toBeLessThan(1e-6);
  expect(largestDifference(together.Soft, tracks.Soft)).toBe(0);
});

test("a single masker gives way where it is cheap, and keeps nearly all its loudness", async () => {
  const Keys = noise(300, 3000, 1, 0.1);
  const lost = (await loudnessOf(Keys)) - (await loudnessOf((await cut({ Voice: sung, Keys })).Keys));
  expect(lost).toBeGreaterThan(0.7);
  expect(lost).toBeLessThan(1.5);
});

test("a lead that is clear, by its own gain or by the rest's, takes next to nothing", async () => {
  const tracks = { Voice: sung, Keys: noise(200, 3000, 1, 0.06) };
  for (const gains of [
    [30, 0],
    [0, -30],
  ]) {
    const entries = Object.keys(tracks).map((name, track) => ({ name, gain: gains[track] }));
    const { Keys } = await cutTracks(tracks, unmaskPlan(tracks, {}, { tracks: entries }), RATE);
    expect(lossWhileSung(tracks.Keys, Keys)).toBeLessThan(0.02);
  }
});

const BAND = sumOf(noise(100, 6000, 1, 0.06), BASS);
const snare = (level) => noise(150, 6000, 9, level).map((value, i) => value * Math.exp(-((i / RATE) % 0.45) / 0.04));
const breath = noise(1500, 8000, 7, 0.016).map((value, i) => value * Math.max(0, 1 - (i / RATE / 0.2 - 17.5) ** 2));

test.each([
  ["spill 30 dB under the voice", scaled(BAND, 0.008)],
  ["spill 7 dB under the voice, most of it bass", scaled(BAND, 0.11)],
  ["a breath 13 dB under the voice", breath],
])("%s does not open the gate", async (_, stray) => {
  const tracks = { Voice: sumOf(sung, stray), Band: BAND };
  const gate = gateFor(await analyze(createSong(tracks, RATE)), [0], [0, 0], []);
  const { Band } = await cut(tracks, gate);
  expect(lossWhileSung(BAND, Band)).toBeGreaterThan(0.2);
  expect(largestDifference(span(Band, 0, 0.4), span(BAND, 0, 0.4))).toBe(0);
  expect(largestDifference(span(Band, 3.2, 4), span(BAND, 3.2, 4))).toBe(0);
});

test.each([-40, 30])("the gate hears the lead before its fader, here at %i dB", async (gain) => {
  // With both faders moved alike the masking is the same, so only the gate could change the cut.
  const tracks = { Voice: sumOf(sung, scaled(BAND, 0.008)), Band: BAND };
  const entries = Object.keys(tracks).map((name) => ({ name, gain }));
  const { Band } = await cutTracks(tracks, unmaskPlan(tracks, {}, { tracks: entries }), RATE);
  expect(lossWhileSung(BAND, Band)).toBeGreaterThan(0.2);
  expect(largestDifference(span(Band, 3.2, 4), span(BAND, 3.2, 4))).toBe(0);
});

test("a verse 15 dB softer than the chorus opens the gate", async () => {
  const tracks = { Voice: sumOf(voice(4, [[0, 1.5]], 0.1, RATE), voice(4, [[2.5, 4]], 0.018, RATE)), Band: BAND };
  const { Band } = await cut(tracks, gateFor(await analyze(createSong(tracks, RATE)), [0], [0, 0], []));
  expect(loss(span(BAND, 2.6, 4), span(Band, 2.6, 4))).toBeGreaterThan(0.2);
});

test("a snare that is as loud in the microphone as the singer does not open the gate", async () => {
  const Snare = snare(0.3);
  const tracks = { Voice: sumOf(sung, scaled(Snare, 0.4)), Snare, Band: BAND };
  const { spill, ...gate } = gateFor(await analyze(createSong(tracks, RATE)), [0], [0, 0, 0], [1]);
  expect(spill).toEqual([{ name: "Snare", level: expect.closeTo(decibels(0.4 ** 2), 0) }]);
  const [deaf, { Band }] = [await cut(tracks, gate), await cut(tracks, { ...gate, spill })];
  expect(loss(span(BAND, 3.2, 4), span(deaf.Band, 3.2, 4))).toBeGreaterThan(0.1);
  expect(largestDifference(span(Band, 3.2, 4), span(BAND, 3.2, 4))).toBe(0);
  expect(lossWhileSung(BAND, Band)).toBeGreaterThan(0.8 * lossWhileSung(BAND, deaf.Band));
});

test("a snare that is only sung over is not taken for spill", async () => {
  const tracks = { Voice: sung, Snare: snare(0.3).map((value, i) => (i > 0.6 * RATE && i < 2.4 * RATE ? value : 0)) };
  expect(gateFor(await analyze(createSong(tracks, RATE)), [0], [0, 0], [1]).spill).toBeUndefined();
});

test("the quiet between a drum's hits may give way by more than the whole does", async () => {
  const tracks = { Voice: sung, Band: sumOf(snare(0.6), noise(300, 4000, 1, 0.05)) };
  const { Band } = await cut(tracks);
  const lossFrom = (start, length) => loss(...[tracks.Band, Band].map((signal) => span(signal, start, start + length)));
  expect(lossFrom(1.35 + 0.22, 0.15)).toBeGreaterThan(1.8);
  expect((await loudnessOf(tracks.Band)) - (await loudnessOf(Band))).toBeLessThan(1.5);
});

test("a lead that is out in front takes next to nothing, though the ends of its words are covered", async () => {
  const Voice = sung.map((value, i) => 100 * value * Math.exp(-((i / RATE) % 0.4) / 0.08));
  const Keys = noise(200, 3000, 1, 0.06);
  expect(lossWhileSung(Keys, (await cut({ Voice, Keys })).Keys)).toBeLessThan(0.1);
});

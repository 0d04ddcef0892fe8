import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { measureMasking } from "../../src/masking/measure.js";
import { noise, RATE, sine } from "../support/signals.js";
import { measure, noiseBand, panPot, streamOfChannels, trackOf, withGain } from "./support.js";

const [first, second] = [1, 2].map((seed) => noise(2 * RATE, seed));
const NO_FIGURES = { masking: null, maskingMono: null, spectral: null, spectralMono: null };
const numbersIn = (value) =>
  typeof value === "number"
    ? [value]
    : Object.values(typeof value === "object" && value ? value : {}).flatMap(numbersIn);

test("noise masks from about 6 dB above a track, and wholly 20 dB later", async () => {
  const at = async (apart) => (await measure({ loud: first, soft: withGain(second, -apart) })).tracks;
  expect((await at(0))[1].masking).toBeLessThan(0.01);
  expect(Math.abs((await at(16))[1].masking - 0.5)).toBeLessThan(0.08);
  expect((await at(36)).map((track) => track.masking)).toEqual([0, expect.closeTo(1, 1)]);
});

test("a steady tone masks only from 29 dB above", async () => {
  const tone = sine(1000, 20 * RATE);
  const at = async (apart) => (await measure({ loud: tone, soft: withGain(tone, -apart) })).tracks[1].masking;
  expect(await at(28)).toBeLessThan(0.02);
  expect(await at(39)).toBeCloseTo(0.5, 1);
});

test.each([0, 6])("the spectral measure of noise %i dB under other noise is the closed form's", async (apart) => {
  // A bin's power is exponentially distributed, so the covered share of power is 1 / (1 + ratio)².
  const { tracks } = await measure({ loud: first, soft: withGain(second, -apart) });
  expect(tracks[1].spectral).toBeCloseTo(1 / (1 + 10 ** (-apart / 10)) ** 2, 1.8);
  expect(tracks[1].spectralMono).toBe(tracks[1].spectral);
});

test("panning apart frees a track at the better ear, and not in mono", async () => {
  const tracks = { loud: first, soft: withGain(second, -16) };
  const panned = streamOfChannels([...panPot(tracks.loud, -0.9), ...panPot(tracks.soft, 0.9)]);
  const [before, after] = [trackOf(await measure(tracks), "soft"), trackOf(await measure(tracks, { panned }), "soft")];
  expect(after.masking).toBeLessThan(0.01);
  expect(after.spectral).toBeLessThan(0.1);
  expect(after.maskingMono).toBeCloseTo(before.masking, 3);
  expect(after.spectralMono).toBeCloseTo(before.spectral, 3);
});

test("a centered track measures the same as a mono file, a stereo file or a panned stream", async () => {
  const [a, b] = [noiseBand(200, 3000, 2, 1), withGain(noiseBand(500, 5000, 2, 2), -9)];
  const figures = ({ tracks, pairs }) => numbersIn([tracks, pairs.map(({ score, smr }) => [score, smr])]);
  const mono = figures(await measure({ a, b }));
  const panned = streamOfChannels([...panPot(a, 0), ...panPot(b, 0)]);
  for (const other of [await measure({ a: panPot(a, 0), b }), await measure({ a, b }, { panned })]) {
    expect(figures(other).filter((value, i) => !(Math.abs(value - mono[i]) < 0.01))).toEqual([]);
  }
});

test("a track in antiphase is clear in stereo and lost in mono", async () => {
  const wide = trackOf(await measure({ wide: [first, first.map((value) => -value)], other: second }), "wide");
  expect(wide.masking).toBeLessThan(0.01);
  expect(wide.maskingMono).toBeGreaterThan(0.99);
});

test("a track's pauses do not count, even with a noise floor in them", async () => {
  const withFloor = second.map((value, i) => (i < RATE ? value : value / 1000));
  expect(trackOf(await measure({ steady: first, withFloor }), "withFloor").masking).toBeLessThan(0.02);
});

test.each([
  ["silence", { a: new Float32Array(RATE), b: new Float32Array(100) }],
  ["a silent track", { a: new Float32Array(RATE), b: first }],
  ["an empty track", { a: new Float32Array(0), b: first }],
  ["one sample", { a: Float32Array.of(0), b: Float32Array.of(0.5), c: Float32Array.of(0.1) }],
  ["levels far from full scale", { a: new Float32Array(1), b: withGain(first, 100), c: withGain(second, -200) }],
])("%s gives null, never NaN", async (_, tracks) => {
  const masking = await measure(tracks);
  expect(masking.tracks[0]).toMatchObject(NO_FIGURES);
  expect(numbersIn(masking).filter((value) => !Number.isFinite(value))).toEqual([]);
});

test("a sample that is not a number is an error that names its track", async () => {
  const broken = first.with(RATE, Number.NaN);
  await expect(measure({ second, broken })).rejects.toThrow(/"broken" holds samples that are not finite/);

  // A caller's own audio is not checked as it is read.
  const song = createSong({ second, broken: first }, RATE);
  const [sound, { audio }] = song.tracks;
  const read = async (start, into) => {
    await audio.read(start, into);
    if (RATE >= start && RATE < start + into[0].length) into[0][RATE - start] = Number.NaN;
  };
  const tracks = [sound, { name: "broken", audio: { ...audio, read } }];
  await expect(measureMasking({ ...song, tracks })).rejects.toThrow(/"broken" near 0:01 is not a number/);
});

test.each([
  [{ level: 500 }, "invalid-option"],
  [{ descriptor: "mean" }, "invalid-option"],
  [{ gain: { a: Number.NaN } }, "invalid-option"],
  [{ gain: { nobody: 3 } }, "unknown-track"],
  [{ panned: streamOfChannels([first]) }, "invalid-option"],
  [{ signal: AbortSignal.abort() }, "aborted"],
])("wrong options are refused (%#)", async (options, code) => {
  await expect(measure({ a: first }, options)).rejects.toMatchObject({ code });
});

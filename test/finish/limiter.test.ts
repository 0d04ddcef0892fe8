import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createSong, measureLoudness, meter, mixSong, readAll, renderStems } from "../../src/index.js";
import { writeAudio } from "../../src/node/index.js";
import { folderWith, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { bandNoise, decibels, energy, fourier, largestDifference, noise, RATE, sine } from "../support/signals.js";
import { oversampledPeak, renderWith } from "./support.js";

const LIMIT = { limit: {} };
const CD = 44100;
const both = (signal) => ({ Track: [signal, signal] });
/** Faded in and out, so that the file's edges add no peak of their own. */
const faded = (signal) => signal.map((value, i) => value * Math.min(1, i / 500, (signal.length - i) / 500));

const HARD = {
  clicks: new Float32Array(CD / 4).map((_, i) => [4, -3, 0, 2, 2, -2, -2][(i + 1200) % 1777] ?? 0),
  "loud noise": faded(noise(CD / 2, 1, 4)),
  "noise at two levels": faded(noise(CD / 8, 1).map((value) => 2 * Math.sign(value))),
  "a tone at a quarter of the rate": faded(
    new Float32Array(CD / 4).map((_, i) => 3 * Math.sin((Math.PI * (i + 0.5)) / 2)),
  ),
  "a tone at 19 kHz": faded(sine(19000, CD / 4, 3, CD)),
};

function peakByFfmpeg(path) {
  const filter = "ebur128=peak=true:metadata=1,ametadata=print:key=lavfi.r128.true_peak";
  const { stderr } = spawnSync("ffmpeg", ["-i", path, "-af", filter, "-f", "null", "-"], { encoding: "utf8" });
  const peaks = [...stderr.matchAll(/true_peak=([\d.]+)/g)].map((match) => Number(match[1]));
  return peaks.length > 0 ? decibels(Math.max(...peaks) ** 2) : Number(/Peak:\s+(\S+) dBFS/.exec(stderr)[1]);
}

describe.each(Object.entries(HARD))("on %s", (_, signal) => {
  const limited = renderWith(both(signal), LIMIT, CD);

  test("it reaches the ceiling, and passes it by less than 0.5 dB when oversampled 16 times", async () => {
    const peak = oversampledPeak((await limited)[0]);
    expect(peak).toBeLessThan(-0.5);
    expect(peak).toBeGreaterThan(-1.3);
  });

  testWith("ffmpeg")("it passes the ceiling by less than 0.1 dB by ffmpeg's meter", async () => {
    expect(peakByFfmpeg(join(folderWith({ "a.wav": wavOf(await limited, CD) }), "a.wav"))).toBeLessThanOrEqual(-0.9);
  });
});

test("a mix under the ceiling keeps every bit", async () => {
  const tracks = { Kick: noise(RATE, 1, 0.2), Keys: [noise(RATE, 2, 0.2), sine(997, RATE, 0.5)] };
  const [plain, limited] = [await renderWith(tracks, {}), await renderWith(tracks, { limit: { first: ["Kick"] } })];
  for (const side of [0, 1]) expect(largestDifference(plain[side], limited[side])).toBe(0);
});

test.each([[[]], [["Track"]]])(
  "a 50 Hz tone that is limited by 6 dB is distorted by under -60 dB (first: %j)",
  async (first) => {
    const [left] = await renderWith(both(sine(50, 2 * RATE, 10 ** (5 / 20))), { limit: { first } });
    const steady = left.subarray(RATE / 2, 1.5 * RATE);
    const tone = (2 * energy(fourier(steady, 50 / RATE))) / steady.length;
    expect(decibels((2 * tone) / steady.length)).toBeCloseTo(-1.2, 0);
    expect(decibels(Math.abs(energy(steady) - tone) / tone)).toBeLessThan(-60);
  },
);

test("a drum's peaks are taken from the drum, and do not duck the singer", async () => {
  const Drum = noise(RATE, 1, 3).map((value, i) => value * Math.exp(-((i + 6000) % 12000) / 400));
  const tracks = { Voice: sine(440, RATE, 0.3), Drum };
  const deepestDip = async (first) => {
    const [voice] = await renderWith(tracks, { limit: { first } }, RATE, renderStems);
    const ratios = voice.map((value, i) =>
      Math.abs(tracks.Voice[i]) > 0.1 ? (Math.SQRT2 * value) / tracks.Voice[i] : 1,
    );
    return -2 * decibels(ratios.reduce((least, ratio) => Math.min(least, ratio)));
  };
  expect(await deepestDip([])).toBeGreaterThan(8);
  expect(await deepestDip(["Drum"])).toBeLessThan((await deepestDip([])) / 2);
});

const spiky = () =>
  createSong(
    {
      Guitar: bandNoise(200, 4000, 2 * RATE, 1, 0.03),
      Snare: bandNoise(150, 6000, 2 * RATE, 2, 0.3).map((value, i) => value * Math.exp(-((i + 9000) % 24000) / 100)),
    },
    RATE,
  );

test("with it the target is reached where the ceiling alone stops short, also from the saved plan", async () => {
  const without = await mixSong(spiky(), { method: "none", loudness: -14 });
  expect(without.loudness).toBeLessThan(-18);
  expect(without.notices.at(-1).message).toContain("--limit");
  const mix = await mixSong(spiky(), { method: "none", loudness: -14, limit: true, bits: 32 });
  const { loudness, truePeak } = await meter(mix.audio);
  expect(loudness).toBeCloseTo(-14, 1);
  expect(truePeak).toBeLessThanOrEqual(-1);
  expect([mix.plan.limit.first, mix.notices]).toEqual([["Snare"], []]);
  const again = await mixSong(spiky(), { plan: mix.plan, bits: 32 });
  expect(largestDifference((await readAll(again.audio))[0], (await readAll(mix.audio))[0])).toBe(0);
});

test("where the target would crush the music it stops short, and says so", async () => {
  const mix = await mixSong(spiky(), { method: "none", loudness: -3, limit: true });
  expect((await measureLoudness(mix.audio)).integrated).toBeLessThan(-7);
  expect(mix.notices.at(-1).message).toMatch(/limiter stops .* LU under the target of -3.0 LUFS/);
});

testWith("ffmpeg")("a limited mix does not clip when its MP3 is decoded", async () => {
  const path = join(folderWith(), "mix.mp3");
  await writeAudio(path, (await mixSong(spiky(), { method: "none", loudness: -10, limit: true })).audio);
  expect(peakByFfmpeg(path)).toBeLessThan(0);
});

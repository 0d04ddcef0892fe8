import { expect, test } from "vitest";
import { newChannels, readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { CurveRenderer } from "../../src/mix/render/curve-renderer.js";
import { render, renderStems } from "../../src/mix/render/render.js";
import { decibels, fourier, largestDifference, noise, RATE } from "../support/signals.js";
import { plainSum, planOf, quartet, renderWith } from "./support.js";

const ZIGZAG = [
  [200, -0.8],
  [420, 0.8],
  [770, -0.8],
  [1300, 0.8],
  [8000, -0.4],
];

function impulse(length, at) {
  const signal = new Float32Array(length);
  signal[at] = 1;
  return signal;
}

test.each([{ method: "none" }, { width: 0 }])("%o gives the plain sum", async (options) => {
  const tracks = { ...quartet(), Short: noise(1234) };
  const mix = await readAll(render(createSong(tracks, RATE), await planOf(tracks, options)));
  for (const side of [0, 1]) expect(largestDifference(mix[side], plainSum(tracks)[side])).toBeLessThan(1e-6);
});

test("a pan pot follows the sine/cosine law", async () => {
  const [left, right] = await renderWith({ A: impulse(10, 3) }, { A: { pan: "R50", gain: -6 } });
  expect(left[3]).toBeCloseTo(10 ** -0.3 * Math.cos((1.5 * Math.PI) / 4), 6);
  expect(right[3]).toBeCloseTo(10 ** -0.3 * Math.sin((1.5 * Math.PI) / 4), 6);
});

test.each([8000, 44100, 96000])("at %i Hz a curve keeps its knots, its power and its lows", async (rate) => {
  const sides = await renderWith({ A: impulse(8000, 4000) }, { A: { pan: ZIGZAG } }, rate);
  const at = (hertz) => sides.map((side) => Math.hypot(...fourier(side, hertz / rate)));
  const positionAt = (hertz) => (4 / Math.PI) * Math.atan2(...at(hertz).reverse()) - 1;
  for (let hertz = 20; hertz < rate / 2; hertz *= 1.07) {
    expect(Math.abs(decibels(Math.hypot(...at(hertz)) ** 2))).toBeLessThan(0.15);
    if (hertz < 110) expect(Math.abs(positionAt(hertz))).toBeLessThan(0.015);
  }
  for (const [hertz, position] of ZIGZAG.slice(1, 4)) expect(Math.abs(positionAt(hertz) - position)).toBeLessThan(0.07);
});

test.each([800, 6655, 6656, 7000, 19000])(
  "an impulse stays on sample %i, wherever that falls in a block",
  async (at) => {
    const [left] = await renderWith({ A: impulse(20000, at) }, { A: { pan: ZIGZAG } });
    const [reference] = await renderWith({ A: impulse(1600, 800) }, { A: { pan: ZIGZAG } });
    expect(left.indexOf(Math.max(...left))).toBe(at);
    expect(largestDifference(left.subarray(at - 800, at + 800), reference)).toBeLessThan(1e-6);
    expect(largestDifference(reference.slice(1), reference.slice(1).reverse())).toBeLessThan(1e-6);
  },
);

test("rendering equals plain convolution, for a stereo track too", async () => {
  const [left, right] = [noise(9000, 1), noise(9000, 2)];
  const entries = { A: { pan: ZIGZAG } };
  const [cos, sin] = await renderWith({ A: [impulse(1601, 800), new Float32Array(1601)] }, entries);
  const convolve = (signal, kernel, at) =>
    kernel.reduce((total, tap, lag) => total + tap * (signal[at + 800 - lag] ?? 0), 0);
  const mix = await renderWith({ A: [left, right] }, entries);
  for (let at = 0; at < 9000; at += 97) {
    expect(mix[0][at]).toBeCloseTo(convolve(left, cos, at) - convolve(right, sin, at), 6);
    expect(mix[1][at]).toBeCloseTo(convolve(left, sin, at) + convolve(right, cos, at), 6);
  }
});

test("the stems sum to the mix, and rendering can start anywhere", async () => {
  const tracks = quartet();
  const [song, plan] = [createSong(tracks, RATE), await planOf(tracks)];
  const [mix, stems] = await Promise.all([render, renderStems].map((make) => readAll(make(song, plan))));
  const total = plainSum([0, 2, 4, 6].map((first) => stems.slice(first, first + 2)));
  for (const side of [0, 1]) expect(largestDifference(mix[side], total[side])).toBeLessThan(1e-6);

  const [late] = newChannels(1, 1000);
  for await (const [left] of new CurveRenderer(song, plan.tracks, [[0, 1, 2, 3]]).blocks(12345, 13345)) late.set(left);
  expect(largestDifference(late, mix[0].subarray(12345, 13345))).toBeLessThan(1e-6);
});

test("an abort stops rendering with a typed error", async () => {
  const tracks = quartet();
  const stop = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.3 && stop.abort();
  const stream = render(createSong(tracks, RATE), await planOf(tracks, { method: "none" }), {
    signal: stop.signal,
    onProgress,
  });
  await expect(readAll(stream)).rejects.toMatchObject({ code: "aborted" });
});

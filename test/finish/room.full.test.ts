import { expect, test } from "vitest";
import { Convolver } from "../../src/dsp/convolver.js";
import { createSong, mixSong, readAll, renderStems } from "../../src/index.js";
import { bandNoise, decibels, energy, largestDifference, noise, RATE } from "../support/signals.js";
import { decayTime, echoDensity, octaveOf, plus, renderWith } from "./support.js";

/** The room's stem for a click at the start. */
async function responseTo(send = {}) {
  const Click = new Float32Array(2.2 * RATE).fill(1, 0, 1);
  const stems = await renderWith({ Click }, { reverb: { sends: [{ name: "Click", ...send }] } }, RATE, renderStems);
  return stems.slice(2);
}

const centered = responseTo();
const between = (signal, start, end) => signal.subarray(start * RATE, end * RATE);

test("the convolver equals a plain convolution", () => {
  const [signal, response] = [noise(512, 1), noise(150, 2)];
  const convolver = new Convolver([[response]], 64);
  const output = new Float32Array(512);
  for (let at = 0; at < 512; at += 64) {
    convolver.inputs[0].set(signal.subarray(at, at + 64));
    output.set(convolver.process()[0], at);
  }
  const plain = signal.map((_, i) => response.reduce((total, tap, age) => total + tap * (signal[i - age] ?? 0), 0));
  expect(largestDifference(output, plain)).toBeLessThan(1e-6);
});

test("the mids decay in 1.7 s, each higher octave sooner, and the lows are kept out", async () => {
  const [left] = await centered;
  const octaves = [500, 1000, 2000, 4000, 8000].map((center) => octaveOf(left, center));
  const times = octaves.map((octave) => decayTime(octave));
  for (const time of times.slice(0, 2)) expect(Math.abs(time - 1.7)).toBeLessThan(0.15);
  for (const octave of [2, 3, 4]) expect(times[octave]).toBeLessThan(0.95 * times[octave - 1]);
  // An octave at 1 kHz is 16 times as wide, which is 12 dB.
  expect(decibels(energy(octaveOf(left, 62.5)) / energy(octaves[1]))).toBeLessThan(-12 - 20);
});

test("the tail is as dense as noise from 100 ms on, and does not flutter", async () => {
  const [left] = await centered;
  for (const start of [0.1, 0.2, 0.5, 1]) expect(echoDensity(between(left, start, start + 0.04))).toBeGreaterThan(0.85);
  const levels = Array.from({ length: 12 }, (_, step) =>
    decibels(energy(between(left, 0.1 * step + 0.1, 0.1 * step + 0.2))),
  );
  for (const [step, level] of levels.slice(1).entries()) expect(Math.abs(levels[step] - level - 4.3)).toBeLessThan(1.5);
});

test("left and right are equally loud and nearly unrelated, so the fold to mono loses about 3 dB in every octave", async () => {
  const [left, right] = await centered;
  expect(Math.abs(decibels(energy(left) / energy(right)))).toBeLessThan(0.5);
  for (const center of [250, 1000, 4000]) {
    const [one, other] = [left, right].map((side) => octaveOf(side, center));
    expect(Math.abs(decibels(energy(plus(one, other)) / (energy(one) + energy(other))))).toBeLessThan(1.5);
  }
});

test("the early reflections come from a track's side, and sooner for a far one", async () => {
  const lean = ([left, right]) => decibels(energy(between(right, 0, 0.045)) / energy(between(left, 0, 0.045)));
  expect(lean(await responseTo({ pan: -1, far: 1 }))).toBeLessThan(-2);
  const far = await responseTo({ pan: 1, far: 1 });
  expect(lean(far)).toBeGreaterThan(2);
  const onset = ([left]) => left.findIndex((value) => Math.abs(value) > 0.01) / RATE;
  expect(onset(await responseTo({ pan: 1, far: 0 })) - onset(far)).toBeCloseTo(0.03, 3);
});

/** Notes of a quarter of a second, each of which dies away at `fall` dB a second. */
const notes = (seed, fall) =>
  bandNoise(200, 3000, 4 * RATE, seed, 0.05).map(
    (value, i) => value * 10 ** ((-fall * Math.max(0, ((i / RATE) % 1.3) - 0.25)) / 20),
  );

async function mixInRoom(tracks, options = {}) {
  const mix = await mixSong(createSong(tracks, RATE), { method: "none", reverb: true, ...options });
  return { mix, sends: Object.fromEntries(mix.plan.reverb.sends.map((send) => [send.name, send])) };
}

test.each([
  [true, -16],
  [-22, -22],
])("reverb: %j puts the room's stem %i LU under the mix", async (reverb, level) => {
  const { mix } = await mixInRoom({ "Lead Vox": notes(1, 400), Guitar: notes(2, 400) }, { reverb });
  const weighted = (channels) => energy(octaveOf(channels[0], 1000)) + energy(octaveOf(channels[1], 1000));
  const room = (await readAll(mix.stems)).slice(4);
  expect(Math.abs(decibels(weighted(room) / weighted(await readAll(mix.audio))) - level)).toBeLessThan(1.5);
});

test("the lead is nearest, a wet track gets less, and far moves a part back", async () => {
  const tracks = { "Lead Vox": notes(1, 400), "Keys A": notes(2, 400), "Keys B": notes(3, 35), Reverb: notes(4, 35) };
  const { sends, mix } = await mixInRoom(tracks, { instrument: { Reverb: "effects" } });
  expect(sends["Lead Vox"].far).toBeLessThan(sends["Keys A"].far);
  expect(sends["Keys A"].gain - sends["Keys B"].gain).toBeGreaterThan(6);
  expect([sends.Reverb, mix.plan.reverb.name]).toEqual([undefined, "Reverb (2)"]);
  const moved = (await mixInRoom(tracks, { far: { "lead*": 1 } })).sends["Lead Vox"];
  expect([moved.far, moved.gain > sends["Lead Vox"].gain + 9]).toEqual([1, true]);
  await expect(mixInRoom(tracks, { reverb: false, far: { "lead*": 1 } })).rejects.toThrow(/add --reverb/);
});

// The measures that recognition rests on, against signals whose values are known.
import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { FITTED_RECOGNIZER } from "../../src/lineup/sound/fitted-recognizer.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { ExcerptReader } from "../../src/mix/analyze/timbre/excerpts.js";
import { drum, hiss, RATE, tune } from "./band.js";

/** Eight harmonics, whose pitch rises by `slope` cents a second. */
function tone(hertz, rate, slope = 0) {
  let phase = 0;
  return Float32Array.from({ length: rate }, (_, i) => {
    phase += (2 * Math.PI * hertz * 2 ** ((slope * i) / rate / 1200)) / rate;
    return [1, 2, 3, 4, 5, 6, 7, 8].reduce(
      (total, harmonic) => total + (0.1 * Math.sin(harmonic * phase)) / harmonic,
      0,
    );
  });
}
const framesOf = async (signal, rate) =>
  (await new ExcerptReader(rate).read(createAudio(signal, rate), Float64Array.of(1), rate))[0].slice(1, -2);
const traitsOf = async (signal, rate = RATE) => (await analyze(createSong({ signal }, rate))).tracks[0].traits;

test.each([8000, 16000, 44100, 96000])("at %i Hz, a pitch is found within 10 cents", async (rate) => {
  for (const note of [45, 57, 69]) {
    for (const { pitch } of await framesOf(tone(440 * 2 ** ((note - 69) / 12), rate), rate)) {
      expect(Math.abs(pitch.note - note)).toBeLessThan(0.1);
      expect(pitch.clarity).toBeGreaterThan(0.5);
    }
  }
});

test.each([-400, 0, 400])("partials that slide by %i cents a second are measured so", async (slope) => {
  const frames = await framesOf(tone(200, RATE, slope), RATE);
  const perSecond = frames.reduce((total, { partials }) => total + partials.slide, 0) / (frames.length * 0.024);
  expect(Math.abs(perSecond - slope)).toBeLessThan(5 + 0.35 * Math.abs(slope));
});

test("the recognizer was fitted on just the traits that are measured", async () => {
  expect(FITTED_RECOGNIZER.inputs.map(([trait]) => trait)).toEqual(Object.keys(await traitsOf(tune(220, 1))));
});

test("traits do not follow a track's level, nor the polarity of one side", async () => {
  const signal = tune(220, 1);
  const plain = await traitsOf(signal);
  for (const changed of [signal.map((sample) => sample / 1024), [signal, signal.map((sample) => -sample)]]) {
    for (const [trait, value] of Object.entries(await traitsOf(changed)))
      expect(value, trait).toBeCloseTo(plain[trait], 3);
  }
});

test.each([
  ["one sample", Float32Array.of(0.5)],
  ["an offset", new Float32Array(RATE).fill(0.5)],
  ["one stroke", drum(100, [2], 1)],
  ["faint noise", hiss(100, 7000, 1, 1e-12)],
  ["noise far over full scale", hiss(100, 7000, 1, 100)],
])("%s gets probabilities that sum to 1", async (_, signal) => {
  const [{ resembles }] = (await analyze(createSong({ signal }, RATE))).evidence.tracks;
  expect(Object.values(resembles).reduce((a, b) => a + b)).toBeCloseTo(1, 9);
});

test("no more than 11 s of a long track are read, and those where it plays", async () => {
  const starts = [];
  let read = 0;
  const audio = {
    sampleRate: RATE,
    channelCount: 1,
    length: 3600 * RATE,
    async read(start, [into]) {
      starts.push(start / RATE);
      read += into.length / RATE;
    },
  };
  await new ExcerptReader(RATE).read(audio, new Float64Array(3600).fill(1, 1000, 2000), RATE);
  expect(read).toBeLessThan(11);
  expect([Math.min(...starts), Math.max(...starts)].map((start) => Math.round(start / 100))).toEqual([10, 20]);
});

// The test signals of EBU Tech 3341 and 3342, at their tolerances. Cases 7 and 8 of the first, and 5 and 6 of the
// second, are recordings, and cannot be generated.
import { describe, expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { measureLoudness } from "../../src/meter/loudness.js";
import { meter } from "../../src/meter/meter.js";
import { RATE, scaled, sine } from "../support/signals.js";

const SILENT = Number.NEGATIVE_INFINITY;
const TWENTY = [...Array(20).keys()];

/** A stereo 1 kHz tone in passages of [dBFS, seconds]. */
function passages(parts, rate = RATE) {
  const second = sine(1000, rate, 1, rate);
  const signal = new Float32Array(parts.reduce((total, [, seconds]) => total + Math.round(seconds * rate), 0));
  let at = 0;
  for (const [level, seconds] of parts) {
    const gain = 10 ** (level / 20);
    const end = at + Math.round(seconds * rate);
    for (let i = at; i < end; i++) signal[i] = gain * second[i % rate];
    at = end;
  }
  return createAudio([signal, signal], rate);
}

const measure = (parts, rate) => measureLoudness(passages(parts, rate));
const repeated = (count, ...parts) => Array(count).fill(parts).flat();
const expectLoudness = (value, wanted) => expect(Math.abs(value - wanted)).toBeLessThanOrEqual(0.1);

describe("Tech 3341", () => {
  test.each([
    [1, -23],
    [2, -33],
  ])("case %i: a steady tone reads %i LUFS in every window", async (_, level) => {
    const { integrated, maxMomentary, maxShortTerm, shortTerm } = await measure([[level, 20]]);
    for (const value of [integrated, maxMomentary, maxShortTerm, ...shortTerm]) expectLoudness(value, level);
  });

  // biome-ignore format: a row for each case
  test.each([
    [3, [[-36, 10], [-23, 60], [-36, 10]]],
    [4, [[-72, 10], [-36, 10], [-23, 60], [-36, 10], [-72, 10]]],
    [5, [[-26, 20], [-20, 20.1], [-26, 20]]],
  ])("case %i: the gates", async (_, parts) => {
    expectLoudness((await measure(parts)).integrated, -23);
  });

  test.each([
    ["5.0", [-28, -28, -24, -30, -30], undefined],
    ["5.1", [-28, -28, -24, 0, -30, -30], 0x3f],
  ])("case 6: %s", async (_, levels, channelMask) => {
    const tone = sine(1000, 2 * RATE, 1);
    const audio = createAudio(
      levels.map((level) => scaled(tone, 10 ** (level / 20))),
      RATE,
    );
    expectLoudness((await measureLoudness({ ...audio, channelMask })).integrated, -23);
  });

  test("case 9: the short-term window is 3 s", async () => {
    const { shortTerm } = await measure(repeated(5, [-20, 1.34], [-30, 1.66]));
    expect(shortTerm).toHaveLength(121);
    for (const value of shortTerm) expectLoudness(value, -23);
  });

  test("case 12: the momentary window is 400 ms", async () => {
    expectLoudness((await measure(repeated(25, [-20, 0.18], [-30, 0.22]))).maxMomentary, -23);
  });

  const WINDOWS = [
    { cases: [10, 11], figure: "maxShortTerm", seconds: 3, shift: 0.15 },
    { cases: [13, 14], figure: "maxMomentary", seconds: 0.4, shift: 0.02 },
  ];

  test.each(WINDOWS)("case $cases.0: $figure finds a burst wherever it starts", async ({ figure, seconds, shift }) => {
    for (const i of TWENTY) {
      expectLoudness(
        (
          await measure([
            [SILENT, i * shift],
            [-23, seconds],
            [SILENT, 1],
          ])
        )[figure],
        -23,
      );
    }
  });

  test.each(WINDOWS)("case $cases.1: $figure rises with each louder burst", async ({ figure, seconds, shift }) => {
    const bursts = TWENTY.map((i) => [
      [SILENT, i * shift],
      [i - 38, seconds],
      [SILENT, seconds - i * shift],
    ]);
    expectLoudness((await measure(bursts.flat()))[figure], 19 - 38);
    // No window is longer than a burst's turn, so each reading needs only that burst and the one before it.
    for (const i of TWENTY)
      expectLoudness((await measure(bursts.slice(Math.max(0, i - 1), i + 1).flat()))[figure], i - 38);
  });

  test.each([11025, 44100])("as case 13, at %i Hz, between those offsets and at the very end", async (rate) => {
    for (const start of [0.005, 0.033, 0.055, 0.095]) {
      expectLoudness(
        (
          await measure(
            [
              [SILENT, start],
              [-23, 0.4],
            ],
            rate,
          )
        ).maxMomentary,
        -23,
      );
    }
  });

  async function expectTruePeak(sample, wanted) {
    const [length, fade] = [4800, 480];
    const signal = Float32Array.from({ length }, (_, i) => sample(i) * Math.min(1, i / fade, (length - i) / fade));
    const { truePeak } = await meter(createAudio([signal, signal], RATE));
    expect(truePeak).toBeGreaterThanOrEqual(wanted - 0.4);
    expect(truePeak).toBeLessThanOrEqual(wanted + 0.2);
  }

  test.each([
    [15, 4, 0, 0.5, -6],
    [16, 4, 45, 0.5, -6],
    [17, 6, 60, 0.5, -6],
    [18, 8, 67.5, 0.5, -6],
    [19, 4, 45, 1.41, 3],
  ])("case %i: the true peak of a tone of 1/%i of the rate at %d°", (_, period, degrees, amplitude, wanted) =>
    expectTruePeak((i) => amplitude * Math.sin(2 * Math.PI * (i / period + degrees / 360)), wanted),
  );

  test.each([20, 21, 22, 23])("case %i: one period of 1/4 of the rate inside a tone of 1/6", (number) => {
    // It is made at four times the rate, low-passed, and taken from an offset of 0 to 3.
    const fine = (n) =>
      n >= 0 && n < 16 ? Math.sin((Math.PI * n) / 8) : 0.5 * Math.sin((Math.PI * (n < 0 ? n : n - 16)) / 12);
    const taps = Array.from({ length: 257 }, (_, tap) => tap - 128).map(
      (n) => (n === 0 ? 0.25 : Math.sin((Math.PI * n) / 4) / (Math.PI * n)) * Math.cos((Math.PI * n) / 256) ** 2,
    );
    const sample = (i) =>
      taps.reduce((total, weight, tap) => total + weight * fine(4 * (i - 2400) + number - 20 + tap), 0);
    return expectTruePeak(sample, 0);
  });
});

test.each([
  [1, 10, [-20, -30]],
  [2, 5, [-20, -15]],
  [3, 20, [-40, -20]],
  [4, 15, [-50, -35, -20, -35, -50]],
])("Tech 3342, case %i: a range of %i LU", async (_, range, levels) => {
  expect((await measure(levels.map((level) => [level, 20]))).range).toBeCloseTo(range, 1);
});

import { expect, test } from "vitest";
import { earFilter } from "../../src/hearing/ear-filter.js";
import { hertzToErb } from "../../src/hearing/erb.js";
import { auditoryFilter, FILTER_CENTERS } from "../../src/hearing/excitation.js";
import { spreading } from "../../src/hearing/mpeg-model.js";
import { DESCRIPTORS } from "../../src/masking/listening/descriptors.js";
import { decibels, RATE, sine } from "../support/signals.js";
import { measure } from "./support.js";

const roundedExponential = (slope, distance) => (1 + slope * distance) * Math.exp(-slope * distance);

test.each([
  [20, -39.6],
  [100, -12.4],
  [1000, 0],
  [3150, 8.2],
  [10000, -11.7],
  [20000, -47.5],
  [Math.sqrt(2000 * 2500), 4.95],
])("the ear's gain at %d Hz is %d dB", (hertz, gain) => {
  expect(earFilter(hertz)).toBeCloseTo(gain, 6);
});

test("43 filters lie one ERB apart from 50 Hz, the top ones above Nyquist at 44.1 kHz", () => {
  expect(FILTER_CENTERS).toHaveLength(43);
  expect(FILTER_CENTERS[0]).toBeCloseTo(50, 6);
  expect(hertzToErb(FILTER_CENTERS[42]) - hertzToErb(50)).toBeCloseTo(42, 6);
  expect(FILTER_CENTERS[42]).toBeGreaterThan(22050);
});

test("the filter at 1 kHz has a slope of 30.16 above, and 0.779 of that below", () => {
  expect(auditoryFilter(1000, 1100)).toBeCloseTo(roundedExponential(30.16, 0.1), 3);
  expect(auditoryFilter(1000, 900)).toBeCloseTo(roundedExponential(0.779 * 30.16, 0.1), 3);
});

test.each([
  [1000, 44100],
  [3150, 48000],
  [3150, 96000],
  [2000, 8000],
])("a tone of %d Hz at a rate of %d excites each filter as the closed form says", async (hertz, rate) => {
  const { tracks } = await measure({ tone: sine(hertz, rate, 0.01, rate) }, { level: 80 }, rate);
  const pattern = tracks[0].excitogram[20];
  const near = FILTER_CENTERS.map((center, band) => [band, decibels(auditoryFilter(center, hertz))]).filter(
    ([, passed]) => passed > -30,
  );
  expect(near.length).toBeGreaterThan(4);
  for (const [band, passed] of near)
    expect(Math.abs(pattern[band] - (80 + earFilter(hertz) + passed))).toBeLessThan(0.7);
});

test("MPEG's spreading is 0 dB at the masker, and falls about 10 dB a Bark upward and 25 downward", () => {
  const slope = (from, to) => decibels(spreading(to) / spreading(from));
  expect(decibels(spreading(0))).toBeCloseTo(0, 2);
  expect(slope(5, 6)).toBeCloseTo(-10.3, 0);
  expect(slope(-3, -4)).toBeCloseTo(-25.5, 0);
});

test("the centroid weighs every band, and the three-peak average only the three most excited", () => {
  const excitation = Float32Array.of(1, 6, 0, 2, 4, 1);
  expect(DESCRIPTORS.centroid(excitation)).toBeCloseTo((6 + 6 + 16 + 5) / 14, 6);
  expect(DESCRIPTORS.peaks(excitation)).toBeCloseTo((6 + 6 + 16) / 12, 6);
});

test("each track gets the descriptor that moves more smoothly, unless one is named", async () => {
  const flutter = (signal, phase) =>
    signal.map((value, i) => value * (1 + Math.sin(phase + (2 * Math.PI * 7 * i) / RATE)));
  const add = (a, b) => a.map((value, i) => value + b[i]);
  const faint = [2000, 3000, 4500].map((hertz) => sine(hertz, RATE, 0.01)).reduce(add);
  const tracks = {
    // The strongest bands stay while the weak ones come and go; then two distant peaks take turns.
    steadyPeak: add(sine(1000, RATE, 0.3), flutter(faint, 0)),
    rivalPeaks: [500, 1000, 1800, 5500]
      .map((hertz, i) => add(sine(hertz, RATE, 0.1), flutter(sine(hertz, RATE, 0.03), i * Math.PI)))
      .reduce(add),
  };
  const chosen = async (options) => (await measure(tracks, options)).tracks.map((track) => track.descriptor);
  expect(await chosen({})).toEqual(["peaks", "centroid"]);
  expect(await chosen({ descriptor: "peaks" })).toEqual(["peaks", "peaks"]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { DynamicPanner } from "../../src/motion/dynamic-panner.js";
import { LAYOUT_NAMES, speakersOf } from "../../src/space/speakers/layouts.js";
import { energy, largestDifference, noise, RATE } from "../support/signals.js";
import { gainsDrivenBy, joined, largestPowerError, moved, ones, RADIAN, silence, tone, unitVector } from "./measure.js";

/** The gains at a place, for a mono input or for the given samples of each channel. */
function gainsAt(place, options, input = [1]) {
  const panner = new DynamicPanner(
    { sampleRate: RATE, channelCount: input.length },
    { ...options, from: place, to: place },
  );
  const output = Array.from({ length: panner.channelCount }, () => new Float32Array(1));
  panner.process(
    input.map((value) => Float32Array.of(value)),
    output,
  );
  return output.map(([gain]) => gain);
}

/** SN3D by its definition, with the recurrence for Legendre's functions. */
function harmonic(channel, azimuth, elevation) {
  const degree = Math.floor(Math.sqrt(channel));
  const index = channel - degree * degree - degree;
  const m = Math.abs(index);
  const [sin, cos] = [Math.sin(elevation * RADIAN), Math.cos(elevation * RADIAN)];
  const factorial = (n, step = 1) => (n <= 1 ? 1 : n * factorial(n - step, step));
  const legendre = (n) =>
    n < m
      ? 0
      : n === m
        ? factorial(2 * m - 1, 2) * cos ** m
        : ((2 * n - 1) * sin * legendre(n - 1) - (n + m - 1) * legendre(n - 2)) / (n - m);
  const weight = Math.sqrt(((m === 0 ? 1 : 2) * factorial(degree - m)) / factorial(degree + m));
  return weight * legendre(degree) * (index < 0 ? Math.sin : Math.cos)(m * azimuth * RADIAN);
}

const harmonics = (count, ...direction) =>
  Array.from({ length: count }, (_, channel) => harmonic(channel, ...direction));
const ring = (...azimuths) => azimuths.map((azimuth) => ({ azimuth }));
const raised = (elevation, speakers) => speakers.map((speaker) => ({ ...speaker, elevation }));
const angle = fc.integer({ min: -360, max: 360 });
const check = (property, numRuns = 60) => fc.assert(property, { seed: 1, numRuns });

const LAYOUTS = {
  ...Object.fromEntries(LAYOUT_NAMES.map((name) => [name, name])),
  "a stereo pair": ring(30, -30),
  "an opposite pair": ring(90, -90),
  "floor and ceiling": [...raised(90, ring(0)), ...raised(-90, ring(0))],
  "a front row": ring(45, 15, -15, -45),
  "a raised ring": raised(30, ring(0, 72, 144, 216, 288)),
  "an uneven ring": [0, 2, -3, 1, -1, 3].map((elevation, index) => ({ azimuth: 60 * index, elevation })),
  "a dome": [...ring(0, 60, 120, 180, 240, 300), ...raised(45, ring(0, 120, 240)), ...raised(90, ring(0))],
  "a wall": [...ring(30, -30), ...raised(30, ring(30, -30))],
};

test("AmbiX gains equal the closed-form harmonics", () => {
  check(
    fc.property(angle, angle, fc.integer({ min: 1, max: 3 }), (azimuth, elevation, order) => {
      const expected = harmonics((order + 1) ** 2, azimuth, elevation);
      expect(largestDifference(gainsAt({ azimuth, elevation }, { order }), expected)).toBeLessThan(1e-6);
    }),
  );
});

test("inside, Ambisonics crossfades with the opposite point, or fades the direction", () => {
  const [near, far] = [harmonics(16, 40, 20), harmonics(16, 220, -20)];
  const crossfade = near.map((gain, channel) => Math.cos(Math.PI / 8) * gain + Math.sin(Math.PI / 8) * far[channel]);
  expect(largestDifference(gainsAt("40,20,0.5", { order: 3 }), crossfade)).toBeLessThan(1e-6);
  expect(largestDifference(gainsAt("40,20,0", { distance: "plain" }), [1, 0, 0, 0])).toBeLessThan(1e-6);
});

test("FuMa is W at -3 dB, then X, Y and Z", () => {
  expect(largestDifference(gainsAt("40,20,1", { format: "fuma" }), [Math.SQRT1_2, ...unitVector(40, 20)])).toBeLessThan(
    1e-6,
  );
});

test("on 5.1, azimuth 15° gives 0.707 to left and center", () => {
  expect(largestDifference(gainsAt(15, { layout: "5.1" }), [Math.SQRT1_2, 0, Math.SQRT1_2, 0, 0, 0])).toBeLessThan(
    1e-6,
  );
});

test.each(Object.keys(LAYOUTS))("on %s, a source at a speaker sounds from it alone", (name) => {
  const speakers = speakersOf(LAYOUTS[name]);
  speakers.forEach((speaker, channel) => {
    const alone = speakers.map((_, other) => Number(other === channel));
    if (!speaker.silent)
      expect(largestDifference(gainsAt(speaker, { layout: LAYOUTS[name] }), alone)).toBeLessThan(1e-6);
  });
});

test.each([
  ["cube", -90, 90],
  ["7.1.4", 0, 90],
  ["a dome", 0, 90],
  ["5.1", 0, 0],
  ["octagon", 0, 0],
])("on %s, the speakers' vectors sum to the source's direction", (name, min, max) => {
  const speakers = speakersOf(LAYOUTS[name]);
  check(
    fc.property(angle, fc.integer({ min, max }), (azimuth, elevation) => {
      const gains = gainsAt({ azimuth, elevation }, { layout: LAYOUTS[name] });
      const sum = [0, 1, 2].map((axis) =>
        speakers.reduce((total, one, i) => total + gains[i] * unitVector(one.azimuth ?? 0, one.elevation)[axis], 0),
      );
      expect(
        largestDifference(
          sum.map((part) => part / Math.hypot(...sum)),
          unitVector(azimuth, elevation),
        ),
      ).toBeLessThan(1e-5);
    }),
    25,
  );
});

test.each(["cube", "7.1.4", "a stereo pair", "a wall"])("%s treats left and right alike", (name) => {
  const sorted = (place) => gainsAt(place, { layout: LAYOUTS[name] }).sort((a, b) => a - b);
  for (const [azimuth, elevation] of [
    [10, 5],
    [170, 25],
    [60, 80],
    [100, -50],
  ]) {
    expect(largestDifference(sorted({ azimuth, elevation }), sorted({ azimuth: -azimuth, elevation }))).toBeLessThan(
      1e-6,
    );
  }
});

test.each(Object.keys(LAYOUTS))(
  "on %s, power is constant at every sample, through gaps, inside and jumps",
  async (name) => {
    const options = {
      layout: LAYOUTS[name],
      from: "-360,-100,1",
      to: "300,120,0",
      sensitivity: 0,
      attack: 400,
      release: 0,
    };
    const gains = await gainsDrivenBy(joined(tone(-10, 0.35), silence(0.2)), options);
    expect(largestPowerError(gains)).toBeLessThan(0.001);
    speakersOf(LAYOUTS[name]).forEach(({ silent }, channel) => {
      expect(energy(gains[channel]) === 0).toBe(Boolean(silent));
    });
  },
);

test("any speakers at all give unit power and no negative gain", () => {
  const speaker = fc.record({
    azimuth: fc.integer({ min: -11, max: 12 }).map((n) => 15 * n),
    elevation: fc.constantFrom(0, 0, 1, 30, -45, 89),
  });
  const speakers = fc.uniqueArray(speaker, {
    minLength: 2,
    maxLength: 9,
    selector: ({ azimuth, elevation }) => (elevation === 89 ? "top" : `${azimuth},${elevation}`),
  });
  check(
    fc.property(speakers, angle, angle, (layout, azimuth, elevation) => {
      const gains = gainsAt({ azimuth, elevation }, { layout });
      expect(energy(gains)).toBeCloseTo(1, 5);
      expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
    }),
    300,
  );
});

test("in stereo, power is constant at every sample of a jump from side to side", async () => {
  const options = { from: -1, to: 1, sensitivity: 0, attack: 0, release: 100 };
  expect(largestPowerError(await gainsDrivenBy(joined(tone(-10, 0.1), silence(0.3)), options))).toBeLessThan(0.001);
});

test("a stereo input is rotated, not folded", async () => {
  const [left, right] = [noise(4800, 1), noise(4800, 2)];
  const centered = await moved([left, right], { from: 0, to: 0 });
  expect(largestDifference(joined(...centered), joined(left, right))).toBeLessThan(1e-7);
  const [cos, sin] = [Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)];
  const rotated = joined(
    left.map((x, i) => x * cos - right[i] * sin),
    left.map((x, i) => x * sin + right[i] * cos),
  );
  expect(largestDifference(joined(...(await moved([left, right], { from: 0.5, to: 0.5 }))), rotated)).toBeLessThan(
    1e-7,
  );
});

test("in 3D, a stereo input is a pair of sources that keeps its power", async () => {
  expect(largestDifference(gainsAt(0, { layout: "5.1" }, [0.5, -0.25]), [0.5, -0.25, 0, 0, 0, 0])).toBeLessThan(1e-6);
  const left = harmonics(4, 120, 0).map((gain) => gain * Math.SQRT1_2);
  expect(largestDifference(gainsAt(90, { format: "ambix" }, [1, 0]), left)).toBeLessThan(1e-6);
  for (const right of [0.8, -0.8]) {
    const input = [0.6, right].map((value) => ones(RATE / 2).fill(value));
    const output = await moved(input, { layout: "7.1.4", from: "0,0,1", to: "360,90,0", attack: 480 });
    expect(largestPowerError(output)).toBeLessThan(0.1);
  }
});

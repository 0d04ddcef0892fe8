import { expect, test } from "vitest";
import { largestDifference, noise, RATE } from "../support/signals.js";
import {
  gainsDrivenBy,
  joined,
  largestSetback,
  moved,
  positionAt,
  positions,
  samples,
  silence,
  tone,
} from "./measure.js";

const QUICK = { attack: 20, release: 20 };
const ACROSS = { from: -1, to: 1, threshold: -40, sensitivity: 0 };

const degreesAt = async (level, options) =>
  45 * positionAt(await moved(tone(level, 0.2), { ...QUICK, ...options }), 0.19);

/** The milliseconds at which a move from left to right and back leaves, arrives, leaves again and is home. */
function timesOf(stereo) {
  const path = positions(stereo);
  const [away, there] = [(position) => position > -0.998, (position) => position > 0.998];
  return [path.findIndex(away), path.findIndex(there), path.findLastIndex(there), path.findLastIndex(away)];
}

test.each([-70, -60, -50, -40, -30, -20])("figure 4: the curves for a threshold of %d dB", async (threshold) => {
  for (const [sensitivity, span] of [
    ["auto", -threshold],
    [30, 30],
  ]) {
    for (let level = -75; level <= 0; level += 15) {
      const expected = 45 * Math.min(1, Math.max(0, (level - threshold) / span));
      expect(await degreesAt(level, { threshold, sensitivity, from: 0, to: 1 })).toBeCloseTo(expected, 2);
    }
  }
});

test("figure 5: both curves, given in degrees", async () => {
  const first = { threshold: -50, sensitivity: 28, from: -30, to: 30, aperture: 90 };
  const second = { threshold: -40, sensitivity: 15, from: 45, to: -45, aperture: 90 };
  for (const [options, level, degrees] of [
    [first, -55, -30],
    [first, -36, 0],
    [first, -22, 30],
    [second, -40, 45],
    [second, -32.5, 0],
    [second, -10, -45],
  ]) {
    expect(await degreesAt(level, options)).toBeCloseTo(degrees, 2);
  }
});

test("figure 9: azimuth, elevation and inside follow the level together", async () => {
  const options = { ...QUICK, threshold: -50, sensitivity: "auto", from: "0,-90,1", to: "360,90,0", distance: "plain" };
  for (const level of [-45, -35, -20, -5]) {
    const [w, y, z, x] = (await gainsDrivenBy(tone(level, 0.2), options)).map((gains) => gains.at(-1));
    const share = (level + 50) / 50;
    expect(((Math.atan2(y, x) * 180) / Math.PI + 360) % 360).toBeCloseTo(360 * share, 2);
    expect((Math.atan2(z, Math.hypot(x, y)) * 180) / Math.PI).toBeCloseTo(180 * share - 90, 2);
    expect(Math.hypot(x, y, z) / w).toBeCloseTo(1 - share, 4);
  }
});

test("the fade-in of section 5.1 moves smoothly, one way", async () => {
  const fadeIn = tone(-3.02, 10).map((value, i) => (value * i) / samples(10));
  const path = positions(await gainsDrivenBy(fadeIn, { preset: "swell" }));
  expect(path[0]).toBeCloseTo(-1, 5);
  expect(path.at(-1)).toBeCloseTo((2 * (70 - 3.08)) / 70 - 1, 2);
  expect(largestSetback(path)).toBeLessThan(1e-6);
  expect(Math.max(...path.slice(1).map((position, ms) => position - path[ms]))).toBeLessThan(2.05 / 300);
});

test.each([
  [300, 0, 800],
  [120, 450, 200],
  [2000, 1500, 1000],
])("attack %d, hold %d and release %d ms last as set", async (attack, hold, release) => {
  const burst = joined(silence(0.1), tone(-10, 2.2), silence((hold + release + 200) / 1000));
  const [leaves, arrives, leavesAgain, home] = timesOf(
    await gainsDrivenBy(burst, { ...ACROSS, attack, hold, release }),
  );
  const windowEmpties = 100 + 2200 + 130;
  for (const error of [
    leaves - 100,
    arrives - leaves - attack,
    leavesAgain - windowEmpties - hold,
    home - leavesAgain - release,
  ]) {
    expect(Math.abs(error)).toBeLessThanOrEqual(8);
  }
});

test.each([0, 2])("hysteresis stops chatter at a sensitivity of %d dB", async (sensitivity) => {
  const wobble = joined(...[-37, -42, -37, -42, -37, -42, -37, -42, -50].map((level) => tone(level, 0.2)));
  const crossings = async (hysteresis) => {
    const path = positions(await moved(wobble, { ...ACROSS, ...QUICK, sensitivity, hysteresis }));
    return path.filter((position, ms) => ms > 0 && position > 0 !== path[ms - 1] > 0).length;
  };
  expect(await crossings(0)).toBe(8);
  expect(await crossings(6)).toBe(2);
});

test.each([0, 50, 300, 1000])(
  "with look-ahead and an attack of %d ms, the sound has arrived at its onset",
  async (attack) => {
    const note = joined(silence(1.2), tone(-12, 0.5));
    const options = { ...ACROSS, sensitivity: 25, attack };
    const output = await moved(note, { ...options, lookAhead: true });
    expect(positionAt(output, 1.2)).toBeGreaterThan(0.995);
    expect(positionAt(output, 1.69)).toBeCloseTo(1, 4);
    expect(positionAt(await moved(note, options), 1.2)).toBeLessThan(-0.9);
  },
);

test.each([0, 1, 777, RATE])("with look-ahead, %d samples still line up with the input", async (length) => {
  const input = noise(length);
  const [left] = await moved(input, { from: -1, to: -1, lookAhead: true });
  expect(largestDifference(left, input)).toBeLessThan(1e-7);
});

test.each([false, true])("steps fall on the beat, with look-ahead %s", async (lookAhead) => {
  const options = { ...ACROSS, attack: 2000, bpm: 140, step: "1/8", lookAhead: lookAhead && 333 };
  const path = positions(await gainsDrivenBy(tone(-10, 1.6), options));
  const step = 240000 / (140 * 8);
  const changing = [...path.keys()].filter((ms) => ms > 20 && Math.abs(path[ms] - path[ms - 1]) > 1e-5);
  expect(new Set(changing.map((ms) => Math.round(ms / step))).size).toBe(7);
  for (const ms of changing) expect(Math.abs(ms - step * Math.round(ms / step))).toBeLessThan(13);
});

test("a stereo track has the level of its channels' mean power", async () => {
  const options = { ...QUICK, threshold: -40, sensitivity: 40, from: -1, to: 1 };
  const signal = tone(-20, 0.2);
  expect(positionAt(await moved([signal, signal], options), 0.19)).toBeCloseTo(0, 4);
});

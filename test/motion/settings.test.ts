import { expect, test } from "vitest";
import { PRESET_NAMES } from "../../src/motion/settings/presets.js";
import { largestDoppler } from "../../src/motion/settings/route.js";
import { resolveMove } from "../../src/motion/settings/settings.js";

test.each([
  ["1/8", 250],
  ["1/1", 2000],
  ["1/128", 15.625],
  ["1/8.", 375],
  ["3/16", 375],
  ["1/4T", 1000 / 3],
  [undefined, 500],
])("at 120 BPM a step of %s lasts %d ms", (step, time) => {
  expect(resolveMove({ bpm: 120, step }).step).toBeCloseTo(time, 9);
});

test.each([
  ["0,0,1", "90,0,1", Math.PI / 2],
  ["0,45,1", "180,45,1", Math.PI / 2],
  ["-120,0,1", "25,30,1", Math.acos(Math.cos(Math.PI / 6) * Math.cos((145 * Math.PI) / 180))],
  ["0,0,1", "360,0,1", 2 * Math.PI],
  ["30,0,1", "30,0,0.25", 0.75],
])("speed gives the time from %s to %s", (from, to, length) => {
  const { attack, release } = resolveMove({ from, to, speed: 2, radius: 3 });
  expect(attack).toBeCloseTo((1000 * 3 * length) / 2, 6);
  expect(release).toBe(attack);
});

test("the Doppler shifts of section 11.3", () => {
  const ratio = (attack) =>
    largestDoppler(resolveMove({ from: -1, to: 1, radius: 1.7321, attack, release: 800 })).ratio;
  expect(ratio(500)).toBeCloseTo(1.01, 3);
  expect(ratio(900)).toBeCloseTo(1.006, 3);
});

test("a preset yields to any option, and keeps its positions under an aperture", () => {
  expect(PRESET_NAMES.map((preset) => resolveMove({ preset }).attack)).toEqual([300, 150, 284, 300, 435, 200, 100]);
  const settings = resolveMove({ preset: "step-forward", lookAhead: false, aperture: 60, to: "15°" });
  expect(settings).toMatchObject({ threshold: -50.75, lookAhead: 0, from: -1, to: 0.5 });
  expect(resolveMove({ preset: "leap", layout: "quad" })).toMatchObject({ format: "vbap", to: { azimuth: 25 } });
});

test.each([
  [{ attack: 2001 }, /attack must be a number from 0 to 2000 ms, not 2001/],
  [{ hold: Number.NaN }, /hold must be/],
  [{ sensitivity: 71 }, /sensitivity must be/],
  [{ step: 1 }, /step must be a number from 2 to 1000/],
  [{ step: "1/8" }, /needs bpm/],
  [{ bpm: 120, step: 100 }, /step must be a note/],
  [{ low: 900, high: 800 }, /low \(900 Hz\) must be under high/],
  [{ from: -30 }, /from must be a position.*aperture/],
  [{ from: "0,5" }, /from must be a position/],
  [{ to: 40, aperture: 60 }, /to, at an aperture of 60°, must be a number from -30 to 30/],
  [{ to: "0,0,2" }, /R \(inside\) of to/],
  [{ to: "0,,1" }, /elevation of to/],
  [{ from: "1,2,1,4" }, /AZ,EL,R/],
  [{ format: "fuma", order: 2 }, /fuma is first order/],
  [{ format: "vbap" }, /needs layout/],
  [{ speed: 1, attack: 300 }, /speed replaces attack/],
  [{ preset: "leap", format: "stereo" }, /no positions for stereo/],
])("%j is refused by name", (options, message) => {
  expect(() => resolveMove(options)).toThrow(message);
});

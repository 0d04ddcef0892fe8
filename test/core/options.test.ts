import { expect, test } from "vitest";
import { checkNumber } from "../../src/core/checks.js";
import { checkPosition, formatPosition, panGains, positionOfGains } from "../../src/dsp/pan.js";

const LEVEL = { min: -60, max: 60, unit: "dB" };

test("numbers are read as people type them", () => {
  expect(["-3", "+3", "−3 dB", ".5db", "1e1"].map((text) => checkNumber("x", text, LEVEL))).toEqual([
    -3, 3, -3, 0.5, 10,
  ]);
});

test.each(["", " ", "0x10", "1,5", "3 Hz", "Infinity", "61", Number.NaN, null, [3]])("%j is no level", (value) => {
  expect(() => checkNumber("--gain", value, LEVEL)).toThrow("--gain must be a number from -60 to 60 dB");
});

test("a position is a number or a pan pot's reading", () => {
  const positions = ["L35", "r100", "c", "-0.2", 1].map((text) => checkPosition("x", text));
  expect(positions).toEqual([-0.35, 1, 0, -0.2, 1]);
  expect(positions.map(formatPosition)).toEqual(["L35", "R100", "C", "L20", "R100"]);
  for (const position of positions) expect(positionOfGains(...panGains(position, 1)[0])).toBeCloseTo(position, 9);
});

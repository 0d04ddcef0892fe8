// The folded figures of a move's report, read back from their pixels.
import { expect, test } from "vitest";
import { MovePath } from "../../src/motion/path.js";
import { resolveMove } from "../../src/motion/settings/settings.js";
import { moveReport } from "../../src/report/move/report.js";
import { linesIn } from "../support/charts.js";

const reportOf = (options, path = new MovePath()) => moveReport(resolveMove(options), path, { duration: 2 });
const near = (value, digits = 0) => expect.closeTo(value, digits);
/** The value across at which a line first passes `height`. */
const crossing = (line, height) => line.find(([, y]) => y > height !== line[0][1] > height)[0];

test("figure 5's first example is centered at -36 dB, and on its way back a hysteresis lower", () => {
  const options = { threshold: -50, sensitivity: 28, from: -30, to: 30, aperture: 90, hysteresis: 6 };
  const [rising, falling] = linesIn(reportOf(options), "Position against level", [-66, 0], [-45, 45]);
  expect([rising[0][1], rising.at(-1)[1]]).toEqual([near(-30), near(30)]);
  expect([crossing(rising, 0), crossing(falling, 0)]).toEqual([near(-36), near(-42)]);
});

test("figure 2 is a switch with two thresholds", () => {
  const report = reportOf({ threshold: -30, sensitivity: 0, hysteresis: 10 });
  const [rising, falling] = linesIn(report, "Position against level", [-50, 0], [-1, 1]);
  expect([-0.7, 0.7].flatMap((height) => [crossing(rising, height), crossing(falling, height)])).toEqual(
    [-30, -40, -30, -40].map((level) => near(level)),
  );
});

test("figures 9 and 11 follow a sound inside", () => {
  const path = new MovePath();
  for (const time of [0, 1, 2]) path.add({ time, detectorValue: -20, amount: time === 1 ? 0.75 : 0 });
  const report = reportOf({ threshold: -50, sensitivity: "auto", from: "0,-90,1", to: "360,90,0" }, path);
  const [azimuth, elevation] = linesIn(report, "Direction against level", [-60, 5], [-100, 370]);
  const [inside] = linesIn(report, "Inside against level", [-60, 5], [-0.05, 1.05]);
  expect([crossing(azimuth, 180), crossing(elevation, 0), crossing(inside, 0.5)]).toEqual(Array(3).fill(near(-25)));
  const [overTime] = linesIn(report, "Inside over time", [0, 2], [-0.05, 1.05]);
  expect(overTime.map(([, radius]) => radius)).toEqual([1, 0.25, 1].map((radius) => near(radius, 2)));
});

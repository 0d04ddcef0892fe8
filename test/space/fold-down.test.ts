// A surround mix folded down to stereo, by the matrices of ITU-R BS.775 and of two cardioids.
import { expect, test } from "vitest";
import { energy, largestDifference, noise, RATE, scaled, sumOf } from "../support/signals.js";
import { click, levelDifference, placed } from "./cues.js";

const H = Math.SQRT1_2;
const FOLDS = {
  "5.1": ([l, r, c, , ls, rs]) => [sumOf(l, scaled(sumOf(c, ls), H)), sumOf(r, scaled(sumOf(c, rs), H))],
  ambix: ([w, y]) => [1, -1].map((side) => scaled(sumOf(w, scaled(y, side)), H)),
};
const [MONO, PAIR] = [noise(3000, 1), [noise(3000, 2), noise(3000, 3)]];
const CURVE = [
  [700, -0.7],
  [1500, -0.7],
  [3000, 0.5],
];

async function expectAsInStereo(folded, signal, track) {
  for (const [side, wanted] of (await placed(signal, {}, track)).entries())
    expect(largestDifference(folded[side], wanted)).toBeLessThan(1e-3);
}

test.each([0.2, 0.5, 1])("a lead with %f of its power in the center speaker folds down to itself", async (share) => {
  for (const signal of [MONO, PAIR])
    await expectAsInStereo(FOLDS["5.1"](await placed(signal, { layout: "5.1" }, { centerSpeaker: share })), signal, {});
});

test.each([1, 2, 3])("at order %i a stereo stem that stays ahead folds down to itself", async (order) => {
  await expectAsInStereo(FOLDS.ambix(await placed(PAIR, { order }, {})), PAIR, {});
});

test("in 5.1 a curve folds down to the same curve in stereo", async () => {
  const track = { pan: CURVE, centerLows: false };
  await expectAsInStereo(FOLDS["5.1"](await placed(MONO, { layout: "5.1" }, track)), MONO, track);
});

test("what is behind and keeps its level folds down as it would from the front", async () => {
  await expectAsInStereo(
    FOLDS["5.1"](await placed(PAIR, { layout: "5.1" }, { azimuth: 180, keepLevel: true })),
    PAIR,
    {},
  );
  const channels = await placed(MONO, { layout: "5.1" }, { azimuth: 110, keepLevel: true });
  await expectAsInStereo(FOLDS["5.1"](channels), MONO, { pan: -1 });
  expect(energy(channels[4]) / energy(MONO)).toBeCloseTo(8 / 9, 3);
});

test("in Ambisonics each frequency folds down to its position on a curve", async () => {
  const folded = FOLDS.ambix(await placed(click(), { order: 1 }, { pan: CURVE }));
  const potAt = (position) => 20 * Math.log10(Math.tan(((1 + position) * Math.PI) / 4));
  expect(levelDifference(folded, 1000, RATE)).toBeCloseTo(potAt(-0.7), 1);
  expect(levelDifference(folded, 8000, RATE)).toBeCloseTo(potAt(0.5), 1);
});

test.each([{ layout: "5.1" }, { order: 1 }])("with %o a curve is heard on headphones too", async (format) => {
  const ears = await placed(click(), { ...format, headphones: true }, { pan: CURVE });
  expect(levelDifference(ears, 1000, RATE)).toBeLessThan(-2);
  expect(levelDifference(ears, 8000, RATE)).toBeGreaterThan(2);
});

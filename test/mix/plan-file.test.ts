import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { matchPlan } from "../../src/mix/plan/plan.js";
import { formatPlan } from "../../src/mix/plan/plan-file.js";

// This file stands for every plan saved with version 1. It is never changed.
const VERSION_1 = readFileSync(new URL("fixtures/plan-v1.json", import.meta.url), "utf8");
const UNMASKING = readFileSync(new URL("fixtures/plan-v2-unmask.json", import.meta.url), "utf8");
const withUnmask = (changes, plan = JSON.parse(UNMASKING)) =>
  JSON.stringify({ ...plan, unmask: { ...plan.unmask, ...changes } });
const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };
const withTrack = (track) => JSON.stringify({ version: 1, tracks: [{ name: "A", ...track }] });

test("a version 1 plan loads whole", () => {
  expect(parsePlan(VERSION_1)).toMatchObject({
    method: "realtime",
    width: 0.7,
    seed: 5,
    window: 2048,
    hop: 512,
    tracks: [
      { name: "Kick", gain: -2, pan: 0, centerLows: false, reason: "kick, by its name" },
      {
        name: "Keys",
        gain: 0,
        pan: [
          [200, -0.5],
          [2000, 0.25],
        ],
        centerLows: true,
      },
      { name: "Organ", gain: 0, pan: -0.35, centerLows: false },
      { name: "Gtr DI", gain: 1.5, pan: "auto", room: [-0.3, 0.5], centerLows: true },
      { name: "Gtr Amp", gain: 0, pan: "auto", follows: "Gtr DI", centerLows: true },
    ],
  });
});

test("a version 2 plan that unmasks loads whole", () => {
  expect(parsePlan(UNMASKING)).toStrictEqual(JSON.parse(UNMASKING));
});

test.each([
  [withUnmask({ lead: ["Flute"] }), 'unmask names "Flute", which is not listed'],
  [withUnmask({ parts: [["Voice"]] }), 'unmask names "Voice" twice'],
  [withUnmask({ lead: [] }), "the lead of unmask must name at least one track"],
  [withUnmask({ parts: ["Keys"] }), "entry 1 in the parts of unmask must be a list of names"],
  [withUnmask({ depth: 40 }), "the depth of unmask must be"],
  [withUnmask({ key: [900, 200] }), "the key of unmask must rise"],
  [withUnmask({ deep: 3 }), 'unmask has the unknown key "deep"'],
  ['{"version": 4, "mood": 1}', "version 4, from a newer panweave"],
  ['{"tracks": []}', 'no "version"'],
  ["", "it is empty"],
  ['{"version": 1,\n "tracks": [],\n}', "unexpected } at line 3, column 1 (remove the comma before it)"],
  ['{"version": 1 // first\n}', "line 1, column 15 (JSON has no comments)"],
  ['{"version": 1, "tracks": [', "it ends too early"],
  [withTrack({ pan: 1.5 }), 'the pan of "A" must be a position'],
  [withTrack({ pann: 0.5 }), 'unknown key "pann"'],
  [withTrack({ gain: "loud" }), 'the gain of "A" must be a number'],
  [
    withTrack({
      pan: [
        [500, 0],
        [200, 0],
      ],
    }),
    "must be above 500 Hz",
  ],
  ['{"version": 1, "tracks": [{"name": "A"}, {"name": "A"}]}', '"A" is listed twice'],
  ['{"version": 1, "tracks": [{"name": "A", "pan": 0.5,\n"pan": 0}]}', '"pan" is given twice'],
])("%s is refused with its cause", (text, cause) => {
  expect(() => parsePlan(text, "plan.json")).toThrow(cause);
});

test("a plan for other stems says which tracks differ", () => {
  const stems = ["kick", "Keys", "Organ", "Gtr DI", "Flute"].map((name) => ({ name }));
  expect(() => matchPlan(parsePlan(VERSION_1), stems)).toThrow("Not in the plan: Flute. Not among the stems: Gtr Amp.");
});

test("any plan survives being written and read", () => {
  const position = fc.double({ min: -1, max: 1, noNaN: true }).map((value) => value + 0);
  const curve = fc
    .uniqueArray(fc.tuple(fc.nat(24000), position), { minLength: 1, selector: ([hertz]) => hertz })
    .map((points) => points.sort(([a], [b]) => a - b));
  const track = fc.record({
    name: fc.string({ unit: "binary" }),
    gain: fc.integer({ min: -60, max: 20 }),
    pan: fc.oneof(position, curve),
    centerLows: fc.boolean(),
  });
  const property = fc.property(fc.uniqueArray(track, { selector: ({ name }) => name }), (tracks) => {
    const plan = { version: 1, method: "weave", width: 0.8, seed: 1, tracks };
    expect(parsePlan(formatPlan(plan))).toEqual(plan);
  });
  fc.assert(property, runs);
});

test("a damaged plan gives a plan or a typed error", () => {
  const insert = fc.oneof(fc.string({ maxLength: 3 }), fc.json({ maxDepth: 2 }));
  const property = fc.property(fc.nat(VERSION_1.length), fc.oneof(fc.nat(6), fc.nat(600)), insert, (at, cut, text) => {
    try {
      expect(parsePlan(VERSION_1.slice(0, at) + text + VERSION_1.slice(at + cut)).version).toBe(1);
    } catch (error) {
      expect(error).toMatchObject({ name: "PanweaveError", code: "invalid-plan" });
    }
  });
  fc.assert(property, runs);
});

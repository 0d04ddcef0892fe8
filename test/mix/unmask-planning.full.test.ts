import { expect, test } from "vitest";
import { analyze, assessPlan, createSong, measureMasking, mixSong, planMix, readAll } from "../../src/index.js";
import { bandNoise, largestDifference, sine } from "../support/signals.js";
import { cutTracks, during, loss, voice } from "./unmask-support.js";

const RATE = 24000;
const noise = (low, high, seed, level = 0.05) => bandNoise(low, high, 3 * RATE, seed, level, RATE);
const TRACKS = {
  "Lead Vocal": voice(3, [[0.3, 2.3]], 0.04, RATE),
  "Lead Vocal Double": voice(3, [[0.35, 2.3]], 0.02, RATE).reverse(),
  "Bass DI": sine(55, 3 * RATE, 0.1, RATE),
  "Bass Amp": sine(55, 3 * RATE, 0.05, RATE),
  Guitar: noise(300, 1500, 1),
  Organ: noise(1500, 5000, 2, 0.02),
};
const song = createSong(TRACKS, RATE);
const analysis = await analyze(song);
const planWith = (options) => planMix(analysis, { method: "none", ...options });

test("the lead is the lead vocal with its double, and the rest gives way by parts", () => {
  expect(planWith({ unmask: true, unmaskDepth: 4 })).toMatchObject({
    version: 2,
    unmask: {
      lead: ["Lead Vocal", "Lead Vocal Double"],
      depth: 4,
      parts: [["Bass DI", "Bass Amp"], ["Guitar"], ["Organ"]],
    },
  });
  expect(planWith({ unmask: "bass amp" }).unmask.lead).toEqual(["Bass DI", "Bass Amp"]);
  expect(planWith({ unmask: "*double" }).unmask.lead).toEqual(["Lead Vocal", "Lead Vocal Double"]);
});

test("unmasking changes nothing else in a plan, and is off by default", () => {
  const { unmask, ...rest } = planMix(analysis, { unmask: true });
  expect(planMix(analysis)).toStrictEqual({ ...rest, version: 1 });
  expect(planWith({ unmask: false, unmaskDepth: 3 })).toStrictEqual(planWith({}));
});

test.each([
  [
    { unmask: true, instrument: { "lead*": "keys" } },
    /No track is known to be the lead vocal.*--unmask NAME.*Guitar, Organ/,
  ],
  [{ unmask: "Flute" }, /No track is named "Flute"/],
  [{ unmask: 3 }, /unmask must be true, false or a track's name/],
  [{ unmask: true, unmaskDepth: -6 }, /unmaskDepth must be/],
  [{ unmaskDepth: 3 }, /add --unmask/],
])("%j is refused", (options, message) => {
  expect(() => planWith(options)).toThrow(message);
});

test("the figures that are foreseen are near what the audio gets", async () => {
  const plan = planWith({ unmask: true });
  const [{ unmask, tracks }, cut] = [assessPlan(analysis, plan), await cutTracks(TRACKS, plan, RATE)];
  for (const name of ["Guitar", "Organ"]) {
    const lost = loss(during(TRACKS[name], 0.3, 2.65, RATE), during(cut[name], 0.3, 2.65, RATE));
    const { cost } = unmask.parts.find((part) => part.name === name);
    expect(cost / lost).toBeGreaterThan(0.7);
    expect(cost / lost).toBeLessThan(1.3);
  }
  expect(unmask.parts.at(-1)).toMatchObject({ tracks: ["Bass DI", "Bass Amp"], range: null });
  expect(Math.max(...unmask.map[0], ...unmask.map.at(-1))).toBe(0);
  expect(tracks[0].masking.after).toBeLessThan(0.85 * tracks[0].masking.before);
});

test("on one speaker, by another model of hearing, the lead is less masked", async () => {
  const maskingOf = async (tracks) => (await measureMasking(createSong(tracks, RATE))).tracks[0].maskingMono;
  const cut = await cutTracks(TRACKS, planWith({ unmask: true }), RATE);
  expect(await maskingOf(cut)).toBeLessThan(0.85 * (await maskingOf(TRACKS)));
});

test("what was removed and the mix sum to the mix without unmasking", async () => {
  const mixWith = (options) => mixSong(song, { analysis, method: "static", bits: 32, ...options });
  const [plain, unmasked] = [await mixWith({}), await mixWith({ unmask: true })];
  const [[whole], [left], [removed]] = await Promise.all(
    [plain.audio, unmasked.audio, unmasked.removed].map((audio) => readAll(audio)),
  );
  expect(largestDifference(whole, left)).toBeGreaterThan(0.01);
  expect(
    largestDifference(
      whole,
      left.map((value, i) => value + removed[i]),
    ),
  ).toBeLessThan(1e-6);
  expect(plain.removed).toBeUndefined();
});

test("a mix says that its lead is buried only if it is, and is left so", async () => {
  const codesOf = async (options) =>
    (await mixSong(song, { analysis, method: "none", ...options })).notices.map(({ code }) => code);
  expect(await codesOf({})).toEqual(["buried-lead"]);
  expect(await codesOf({ gain: { "lead*": 14 } })).toEqual([]);
  // A loud bass outweighs the voice, and does not cover it.
  expect(await codesOf({ gain: { Guitar: -40, Organ: -40 } })).toEqual([]);
  expect(await codesOf({ unmask: true })).toEqual([]);
});

test.each([
  ["a silent lead", { "Lead Vocal": new Float32Array(RATE), Guitar: TRACKS.Guitar }],
  ["a lead alone", { "Lead Vocal": TRACKS["Lead Vocal"] }],
  ["a song of ten samples", { "Lead Vocal": new Float32Array(10).fill(0.1), Guitar: new Float32Array(10) }],
])("%s is left as it is", async (_, tracks) => {
  const mixWith = (unmask) => mixSong(createSong(tracks, RATE), { method: "none", unmask });
  const [plain, unmasked] = [await mixWith(false), await mixWith("Lead Vocal")];
  expect(await readAll(unmasked.audio)).toEqual(await readAll(plain.audio));
  expect(unmasked.assessment.unmask.cost).toBe(0);
});

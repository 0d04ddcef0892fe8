import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { positionsAt } from "../../src/mix/plan/plan.js";
import { render } from "../../src/mix/render/render.js";
import { demo, demoAnalysis } from "../demo/support.js";
import { decibels, energy, RATE, scaled, sine } from "../support/signals.js";
import { planOf, player, quartet } from "./support.js";

const entry = (plan, name) => plan.tracks.find((track) => track.name === name);
const places = (plan, name) => positionsAt(entry(plan, name), [500, 1000, 2000, 4000]);
const moves = (plan, name) => places(plan, name).some((position) => Math.abs(position) > 0.1);
const delayed = (signal, samples, gain) => signal.map((_, i) => gain * (signal[i - samples] ?? 0));

test("two equal rivals go to opposite sides", async () => {
  const plan = await planOf({ A: player(400, 4000, 1), B: player(400, 4000, 2) }, { method: "static" });
  expect(plan.tracks[0].pan * plan.tracks[1].pan).toBeLessThan(-0.5);
});

test("weave removes more masking than static, and no track pays", () => {
  const [woven, fixed] = ["weave", "static"].map((method) =>
    assessPlan(demoAnalysis, planMix(demoAnalysis, { method })),
  );
  expect(fixed.release).toBeGreaterThan(0.1);
  expect(woven.release).toBeGreaterThan(fixed.release);
  for (const { masking } of woven.tracks) expect(masking.after).toBeLessThan(masking.before + 0.005);
});

test.each([
  ["one track", () => ({ A: player(300, 3000, 1) }), {}],
  ["one loud track among quiet ones", () => quartet(), { gain: { Guitar: 25 } }],
  ["a track pinned to one side", () => quartet(), { pan: { Guitar: "L80" } }],
])("the mix stays even with %s", async (_, make, options) => {
  const tracks = make();
  const [left, right] = await readAll(render(createSong(tracks, RATE), await planOf(tracks, options)));
  expect(Math.abs(decibels(energy(right) / energy(left)))).toBeLessThan(0.69);
});

test("a plan does not depend on the files' level", async () => {
  const tracks = { A: player(400, 4000, 1), B: player(300, 3000, 2), C: player(500, 6000, 3) };
  const quiet = Object.fromEntries(Object.entries(tracks).map(([name, track]) => [name, scaled(track, 2 ** -12)]));
  expect(await planOf(quiet)).toEqual(await planOf(tracks));
});

test("kick and bass are found by their sound, and nothing else is", async () => {
  const hidden = { ...demo, tracks: demo.tracks.map(({ audio }, index) => ({ name: `Audio 0${index}`, audio })) };
  const { tracks } = planMix(await analyze(hidden), { method: "none" });
  const held = demo.tracks.filter((_, index) => /^(kick|bass), by its sound/.test(tracks[index].reason));
  expect(held.map((track) => track.name)).toEqual(["Kick", "Bass"]);
});

test("a low synth is held as the bass, unless another track is named so", async () => {
  const [Synth, Other] = [sine(70, 2 * RATE), player(300, 3000, 1)];
  expect(entry(await planOf({ Synth, Other }, { method: "none" }), "Synth").reason).toBe("bass, by its sound");
  expect(entry(await planOf({ Synth, Bass: Other }, { method: "none" }), "Synth").reason).toBeUndefined();
});

test("center, free and autoCenter say who is held", async () => {
  const { Guitar, Piano, Organ } = quartet();
  const analysis = await analyze(createSong({ "Lead Vox": Guitar, Café: Piano, Organ }, RATE));
  const held = async (options) => planMix(analysis, { method: "none", ...options }).tracks.map((track) => track.reason);
  expect(await held()).toEqual(["lead vocal, by its name", undefined, undefined]);
  expect(await held({ free: ["lead*"], center: ["CAFE\u0301"] })).toEqual([undefined, "centered as asked", undefined]);
  expect(await held({ autoCenter: false })).toEqual([undefined, undefined, undefined]);
  await expect(held({ center: ["Flute"] })).rejects.toThrow(
    'No track is named "Flute". The tracks are: Lead Vox, Café, Organ.',
  );
});

test("where no name says lead, the loudest plain vocal is the lead", async () => {
  const plan = await planOf({
    "Vox 1": player(300, 3000, 1, 1, 0.01),
    "Vox 2": player(300, 3000, 2, 1),
    BGV: player(300, 3000, 3, 1, 0.2),
  });
  expect(plan.tracks.map((track) => track.reason)).toEqual([
    "opposite BGV",
    "lead vocal, by its name",
    "opposite Vox 1",
  ]);
});

test("two microphones on one source move together, whatever their delay and polarity", async () => {
  const tracks = quartet();
  tracks.Amp = delayed(tracks.Guitar, 170, -0.5).map((value) => Math.tanh(8 * value) / 8);
  const analysis = await analyze(createSong(tracks, RATE));
  const plan = planMix(analysis);
  expect(moves(plan, "Guitar")).toBe(true);
  expect(entry(plan, "Amp")).toMatchObject({ pan: entry(plan, "Guitar").pan, reason: "one source with Guitar" });
  expect(plan.tracks.filter((track) => track.reason)).toHaveLength(2);
  expect(entry(planMix(analysis, { pan: { Guitar: 0.3 } }), "Amp")).toMatchObject({ pan: 0.3, centerLows: false });
  expect(moves(planMix(analysis, { center: ["Guitar"], free: ["Amp"] }), "Amp")).toBe(true);
});

test("two players on nearly one note are two sources", async () => {
  const { pairs } = await analyze(createSong({ A: sine(440, 4 * RATE), B: sine(441, 4 * RATE) }, RATE));
  expect(pairs).toEqual([]);
});

test("a stereo stem has less room the wider it is, and none beyond the width", async () => {
  const source = player(300, 4000, 6);
  const plan = await planOf({
    ...quartet(),
    Wide: [player(300, 4000, 7), player(300, 4000, 8)],
    Antiphase: [player(300, 4000, 9), scaled(player(300, 4000, 9), -1)],
    Right: [scaled(source, Math.cos(0.4 * Math.PI)), scaled(source, Math.sin(0.4 * Math.PI))],
  });
  expect([moves(plan, "Wide"), moves(plan, "Antiphase")]).toEqual([false, false]);
  expect(["Wide", "Right"].map((name) => entry(plan, name).reason)).toEqual(["too wide to turn far", undefined]);
  expect(Math.max(...places(plan, "Right"))).toBeLessThanOrEqual(0.8 - 0.6 + 1e-3);
});

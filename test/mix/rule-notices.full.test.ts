// Where two rules cannot both hold, the mix keeps one and names the other.
import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { mixSong } from "../../src/mix/mix.js";
import { hiss, mixed, RATE, tune } from "../lineup/band.js";

async function mixOf(tracks, options) {
  const { assessment, notices, balance, bands } = await mixSong(createSong(tracks, RATE), options);
  const at = Object.fromEntries(assessment.tracks.map((track) => [track.name, track.position]));
  const said = (code) => notices.find((notice) => notice.code === code)?.message;
  return { at, balance, bands: bands.filter((band) => band !== null), said };
}
const band = { Bass: tune(55, 1), "Lead Vocal": tune(330, 2), "Gtr 1": tune(220, 3), "Gtr 2": tune(220, 3, 1) };

test("an even band keeps every rule, and says nothing", async () => {
  const { at, said } = await mixOf(band);
  expect(at["Gtr 1"] * at["Gtr 2"]).toBeLessThan(-0.0625);
  expect([said("unbalanced"), said("rule-gave-way")]).toEqual([undefined, undefined]);
});

test("the louder of two very unequal doubles comes in, so that the mix stays even", async () => {
  const { at, balance, bands, said } = await mixOf(band, { gain: { "Gtr 1": 14 } });
  expect(Math.abs(balance - 0.5)).toBeLessThanOrEqual(0.05);
  for (const one of bands) expect(Math.abs(one - 0.5)).toBeLessThanOrEqual(0.12);
  expect(at["Gtr 1"] * at["Gtr 2"]).toBeLessThan(0);
  expect(said("rule-gave-way")).toMatch(
    /pair stands opposite gave way for Gtr 1, Gtr 2, to keep the mix even\. .* differ by 1[34]\.\d dB/,
  );
});

test("a pair that is too wide to turn is told of, unless the user has placed it", async () => {
  const tracks = { ...band, "Gtr 1": [tune(220, 3), tune(220, 3, 2)] };
  expect((await mixOf(tracks)).said("rule-gave-way")).toMatch(
    /opposite gave way for Gtr 1, Gtr 2, since a wide stereo .* --mono/,
  );
  expect((await mixOf(tracks, { center: ["Gtr 1"] })).said("rule-gave-way")).toBeUndefined();
});

test("of two doubles that were panned to one side, the outer one stays there", async () => {
  const pan = (signal, at) => [Math.cos, Math.sin].map((law) => mixed([signal, law(((at + 1) * Math.PI) / 4)]));
  const { at } = await mixOf({ ...band, "Gtr 1": pan(band["Gtr 1"], -0.7), "Gtr 2": pan(band["Gtr 2"], -0.2) });
  expect([at["Gtr 1"] - 0.7 < -0.25, at["Gtr 2"] - 0.2 > 0.25]).toEqual([true, true]);
});

test("a row keeps its order, and the notice gives the lean that was measured and who causes it", async () => {
  const { balance, said } = await mixOf({ Violin: tune(440, 1, 0, 0.2), Viola: tune(260, 2), Cello: tune(130, 3) });
  const lean = -10 * Math.log10(Math.tan((balance * Math.PI) / 2));
  expect(said("unbalanced")).toMatch(`The mix leans ${lean.toFixed(1)} dB to the left`);
  expect(said("unbalanced")).toMatch(/gave way to the order of the players\. Violin adds most/);
});

test("main microphones take their lows with them, and that is said", async () => {
  const { said } = await mixOf({ Left: hiss(60, 4000, 1), Right: hiss(60, 4000, 2) });
  expect(said("rule-gave-way")).toMatch(/^The lows leave the center/);
});

test("a buried lead is offered the remedy that works at its depth, and none after automatic levels", async () => {
  const tracks = { "Lead Vocal": tune(330, 2), Guitar: hiss(200, 6000, 1, 0.05), Keys: hiss(200, 6000, 2, 0.05) };
  const adviceAt = async (gain, more) =>
    (await mixOf(tracks, { method: "none", gain: { "Lead Vocal": gain }, ...more })).said("buried-lead");
  expect(await adviceAt(1)).toMatch(/--unmask makes room/);
  const [, raise] = /raise it by (\d+) dB with --gain/.exec(await adviceAt(-15));
  expect(await adviceAt(-15 + Number(raise))).toBeUndefined();
  expect(await adviceAt(-15, { unmask: true })).toMatch(/--gain/);
  expect(await adviceAt(-15, { autoLevel: true })).toBeUndefined();
});

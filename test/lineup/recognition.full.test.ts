// The demo band is synthesized by other means than anything that the recognizer was fitted on.
import { expect, test } from "vitest";
import { synthesizeDemo } from "../../src/demo/demo.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { lineupOf } from "../../src/mix/analyze/lineup.js";
import { mixSong } from "../../src/mix/mix.js";
import { describeReason } from "../../src/report/mix/words.js";

const demo = synthesizeDemo();
const analysis = await analyze(demo);
const indexOf = (name) => demo.tracks.findIndex((track) => track.name === name);

/** The lineup's entry for each of the demo's players, under the names given. The others keep theirs. */
function renamed(names) {
  const tracks = analysis.evidence.tracks.map((track) => ({ ...track, name: names[track.name] ?? track.name }));
  const lineup = lineupOf({ ...analysis, evidence: { ...analysis.evidence, tracks } });
  return Object.fromEntries(demo.tracks.map(({ name }, track) => [name, lineup.tracks[track]]));
}

test("with no names, the band is known by its sound, and all of it is a guess", () => {
  const found = renamed(Object.fromEntries(demo.tracks.map(({ name }, track) => [name, `Audio ${track + 1}`])));
  expect(Object.fromEntries(Object.entries(found).map(([name, { instrument }]) => [name, instrument]))).toEqual({
    Kick: "kick",
    Snare: "snare",
    Hats: "percussion",
    "Tom 1": "tom",
    "Tom 2": "tom",
    Overheads: "overheads",
    Bass: "bass",
    "Guitar 1": null,
    "Guitar 1 Double": null,
    "Guitar 2": null,
    Keys: null,
    Pad: null,
    "Lead Vocal": "lead-vocal",
  });
  expect(Object.values(found).filter((track) => track.sure)).toEqual([]);
});

test.each([
  ["Lead Vocal", "Tom", { instrument: "lead-vocal", by: "sound", sure: false }],
  ["Tom 1", "Tom", { instrument: "tom", by: "name", sure: true }],
  ["Lead Vocal", "Lead", { instrument: "lead-vocal", by: "name", sure: true }],
  ["Lead Vocal", "Melody", { instrument: "lead-vocal", by: "sound", sure: false }],
  ["Keys", "Tenor 1", { instrument: "woodwind", by: "sound", sure: false }],
  ["Keys", "Backing Vocal", { instrument: "backing-vocal", by: "name", sure: true }],
])("%s, called %s", (player, name, expected) => {
  expect(renamed({ [player]: name })[player]).toMatchObject(expected);
});

test("a synth called Lead is no singer", () => {
  expect(renamed({ Pad: "Lead", "Lead Vocal": "Flute" }).Pad).toMatchObject({ instrument: "synth", sure: false });
});

test("a guess is shown as one, and one notice says how to correct them all", async () => {
  const names = { Kick: "Audio 1", Bass: "Audio 2", Keys: "Keys" };
  const tracks = Object.entries(names).map(([player, name]) => ({ ...demo.tracks[indexOf(player)], name }));
  const song = { ...demo, length: 3 * demo.sampleRate, tracks };
  const { assessment, plan, notices } = await mixSong(song, { method: "static" });
  expect(assessment.tracks.map((track) => track.sure)).toEqual([false, false, true]);
  expect(describeReason(assessment.tracks[0], plan)).toBe("kick (a guess), by its sound");
  expect(notices.filter(({ code }) => code === "guessed")).toMatchObject([
    { message: expect.stringMatching(/Audio 1 \(kick\), Audio 2 \(bass\)\..*--instrument NAME=KIND/) },
  ]);
  const told = await mixSong(song, { method: "static", instrument: { "Audio 1": "kick", "Audio 2": "bass" } });
  expect(told.assessment.tracks.every((track) => track.sure)).toBe(true);
  expect(told.notices.map(({ code }) => code)).not.toContain("guessed");
});

// Whole mixes in each format.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyze, assessPlan, createSong, measureLoudness, mixSong, planMix, render } from "../../src/index.js";
import { writeAudio } from "../../src/node/index.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { testWith } from "../support/needs.js";
import { bandNoise, scaled } from "../support/signals.js";
import { LOW_RATE as RATE } from "./cues.js";

/** A second of noise that swells and fades at a pace of its own. */
const player = (low, high, seed) =>
  bandNoise(low, high, RATE, seed, 0.05, RATE).map(
    (value, i) => value * (1 + 0.9 * Math.sin((2 * Math.PI * (1.3 + 0.37 * seed) * i) / RATE + seed)),
  );

const BAND = {
  "Lead Vocal": player(300, 4000, 1),
  Bass: player(50, 400, 2),
  "Guitar L": player(200, 5000, 3),
  "Guitar R": player(200, 5000, 4),
  "Backing Vox 1": scaled(player(300, 4000, 5), 0.4),
  "Backing Vox 2": scaled(player(300, 4000, 6), 0.4),
  Pad: scaled(player(300, 2000, 7), 0.3),
};
const analysis = await analyze(createSong(BAND, RATE));
/** Two parts in the center, and two that go around. */
const SONG = createSong(Object.fromEntries(Object.entries(BAND).filter(([name]) => /Vo|Bass/.test(name))), RATE);
const heard = await analyze(SONG);
/** Enough for the tests of files and flags. */
const FEW = {
  "stems/Bass.wav": wavOf(BAND.Bass.subarray(0, 3000), RATE),
  "stems/Pad.wav": wavOf(BAND.Pad.subarray(0, 3000), RATE),
};

function staged(options) {
  const plan = planMix(analysis, options);
  const { tracks, release } = assessPlan(analysis, plan);
  return { plan, release, at: Object.fromEntries(tracks.map(({ name, direction }) => [name, direction])) };
}

describe("around a head", () => {
  test("the stage keeps its rules, and unmasks more than stereo does", () => {
    const { at, release } = staged({ format: "binaural" });
    expect([at["Lead Vocal"].azimuth, at.Bass.azimuth]).toEqual([0, 0]);
    expect(at["Guitar L"].azimuth).toBeGreaterThan(50);
    expect(at["Guitar R"].azimuth).toBeLessThan(-50);
    expect(at["Backing Vox 1"].azimuth * at["Backing Vox 2"].azimuth).toBeLessThan(-400);
    expect(release).toBeGreaterThan(1.1 * staged({ method: "static" }).release);
  });

  test("the width is a share of the way to the ears, and a pin may be anywhere", () => {
    const { at } = staged({ format: "binaural", width: 0.4, pan: { Pad: "L150deg,20deg", Bass: "R50" } });
    expect([at.Pad, at.Bass]).toEqual([
      { azimuth: 150, elevation: 20 },
      { azimuth: -45, elevation: 0 },
    ]);
    expect(at["Guitar L"].azimuth).toBeGreaterThan(20);
    expect(at["Guitar L"].azimuth).toBeLessThanOrEqual(36);
  });
});

test("on speakers the lead and the band stay in front, and voices and a pad go behind and above", () => {
  const { plan, at } = staged({ layout: "7.1.4", method: "static" });
  expect(plan.tracks.map((track) => track.centerSpeaker ?? 0)).toEqual([0.5, 0, 0, 0, 0, 0, 0]);
  expect(plan.tracks.map((track) => track.keepLevel ?? false)).toEqual([false, false, false, false, true, true, true]);
  for (const name of ["Lead Vocal", "Bass", "Guitar L", "Guitar R"])
    expect(Math.abs(at[name].azimuth)).toBeLessThan(60);
  const around = ["Backing Vox 1", "Backing Vox 2", "Pad"].map((name) =>
    at[name].elevation > 40 ? "above" : Math.abs(at[name].azimuth) > 110 && "behind",
  );
  expect(new Set(around)).toEqual(new Set(["above", "behind"]));
  expect(staged({ layout: "7.1.4", method: "static", center: ["Pad"] }).at.Pad).toEqual({ azimuth: 0, elevation: 0 });
});

test("in front a lone guitar is woven across the stage, which unmasks more than one direction can", async () => {
  const duo = await analyze(
    createSong({ "Lead Vocal": scaled(BAND["Lead Vocal"], 0.5), Guitar: BAND["Guitar L"] }, RATE),
  );
  const [woven, flat] = ["weave", "static"].map((method) => assessPlan(duo, planMix(duo, { layout: "5.1", method })));
  expect(woven.tracks[1].span[1] - woven.tracks[1].span[0]).toBeGreaterThan(0.3);
  expect(woven.release).toBeGreaterThan(1.2 * flat.release);
});

test.each([{ format: "binaural" }, { layout: "5.1" }, { order: 1 }])(
  "with %o a finished mix is even, and as loud as asked",
  async (format) => {
    const mix = await mixSong(SONG, { ...format, analysis: heard, method: "static", finish: true, loudness: -12 });
    expect((await measureLoudness(mix.audio)).integrated).toBeCloseTo(-12, 1);
    expect(mix.truePeak).toBeLessThanOrEqual(-1);
    expect(mix.balance).toBeCloseTo(0.5, 0.8);
  },
);

testWith("ffmpeg")("ffmpeg reads each layout as that, and so the command's mix and stems", async () => {
  const cwd = folderWith(FEW);
  const spellings = {
    quad: "quad",
    "5.1": "5.1",
    "7.1": "7.1",
    "7.1.4": "FL+FR+FC+LFE+BL+BR+SL+SR+TFL+TFR+TBL+TBR",
    octagon: "octagonal",
    cube: "FL+FR+BL+BR+TFL+TFR+TBL+TBR",
  };
  const layouts = Object.keys(spellings);
  const song = createSong({ A: BAND.Bass.subarray(0, 100) }, RATE);
  for (const layout of layouts)
    await writeAudio(join(cwd, `${layout}.wav`), render(song, { version: 3, layout, tracks: [{ name: "A" }] }));
  await command("mix stems -o mix.wav --stems out --method none --layout 5.1".split(" "), { cwd });
  const inputs = [...layouts, "mix", "out/Bass"].flatMap((name) => ["-i", `${name}.wav`]);
  const { stderr } = spawnSync("ffmpeg", inputs, { cwd, encoding: "utf8" });
  const read = [...stderr.matchAll(/ Hz, (?:\d+ channels \()?([^,)]+)/g)].map((match) => match[1]);
  expect(read).toEqual([...layouts, "5.1", "5.1"].map((layout) => expect.toBeOneOf([layout, spellings[layout]])));
  expect(stderr).not.toContain("Guessed");
});

test("the command tells directions, draws them, and replays its plan to the bit", async () => {
  const cwd = folderWith(FEW);
  const flags = "--format binaural --pan Pad=R120deg --unmask Bass --save-plan plan.json --report mix.html".split(" ");
  const { stdout } = await command(["mix", "stems", "-o", "mix.wav", ...flags], { cwd });
  expect(stdout).toMatch(/Pad .* R120° .* pinned/);
  expect(stdout).toContain("for headphones only");
  expect(readFileSync(join(cwd, "mix.html"), "utf8")).toContain("Pad, R120°");
  const again = await command(["mix", "stems", "-o", "again.wav", "--plan", "plan.json", "--json"], { cwd });
  expect(JSON.parse(again.stdout).tracks.find((track) => track.name === "Pad")).toMatchObject({
    azimuth: -120,
    elevation: 0,
  });
  expect(readWav(join(cwd, "again.wav"))).toEqual(readWav(join(cwd, "mix.wav")));
});

test.each([
  ["--format binaural --method spectral", /spectral is for stereo only/],
  ["--pan Pad=L60deg", /in degrees, which need a format/],
  ["--format binaural --pan Pad=L400deg", /azimuth of --pan Pad/],
  ["--format vbap", /--format vbap needs --layout/],
  ["--format binaural --layout 5.1", /--layout is for --format vbap/],
  ["--layout 5.1 --project song.rpp", /holds stereo or binaural, not vbap/],
  ["--layout 7.1.4 -o mix.flac", /8 channels/],
  ["--hrtf stems/Bass.wav", /Bass.wav is not a SOFA file/],
])("%s is refused", async (flags, message) => {
  const { status, stderr } = await command(["mix", "stems", ...flags.split(" ")], { cwd: folderWith(FEW) });
  expect(status).not.toBe(0);
  expect(stderr).toMatch(message);
});

// REAPER cannot be run here, so rppp reads the project back.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, wavOf } from "../support/command.js";
import { decibels, noise, RATE } from "../support/signals.js";
import { readProject } from "./read-rpp.js";
import { AWKWARD_NAMES, awkwardSong, band, heldAs, mixIn, projectNotices, SETTINGS, stamped } from "./support.js";

const PROJECT = ["--project", "daw/Song.rpp"];

test("every track, file, gain and position is read back", async () => {
  const folder = band();
  const { gain, notices } = await mixIn(folder, ...SETTINGS, "--loudness", "-20", ...PROJECT);
  const { tracks, value } = readProject(folder);
  expect(projectNotices(notices)).toEqual([]);
  expect([value("SAMPLERATE"), 2 * decibels(value("MASTER_VOLUME"))]).toEqual([RATE, expect.closeTo(gain, 9)]);
  const row = (name, level, pan, hasEffect, depth = 0) => [
    `../stems/${name}.wav`,
    expect.closeTo(level, 9),
    pan,
    hasEffect,
    depth,
  ];
  expect(
    tracks.map(({ file, volume, pan, effect, depth }) => [file, 2 * decibels(volume), pan, Boolean(effect), depth]),
  ).toEqual([
    row("Guitar", -4, 0, true),
    [undefined, 0, 0, false, 1],
    row("Kick", 0, 0, false),
    row("Snare", 0, 0, false, -1),
    row("Organ", 0, 0, true),
    row("Pad", 2.5, 0, true),
    row("Piano", 0, 0, true),
    row("Shaker", 0, -0.4, false),
    row("Strings", 0, 0, true),
  ]);
  for (const { name, file, start, length } of tracks.filter((track) => track.file)) {
    expect([file, start, length]).toEqual([`../stems/${name}.wav`, 0, 1]);
  }
  // #0072b2 is the first track's color everywhere.
  expect(tracks[0].color).toBe(0x1b27200);
  expect(new Set(tracks.slice(1, 4).map((track) => track.color)).size).toBe(1);
});

test("stems start at their time references, and a split pair is joined in a copy", async () => {
  const folder = folderWith({
    "stems/Early.wav": stamped(noise(12000, 1), 96000),
    "stems/Late.wav": stamped(noise(12000, 2), 120000),
  });
  for (const side of "LR") writeFileSync(join(folder, `stems/Split.${side}.wav`), wavOf(noise(6000, 3)));
  expect(heldAs(await mixIn(folder, "--align", "timestamps", ...PROJECT), "copies")).toEqual(["Split"]);
  const { tracks, value } = readProject(folder);
  expect(value("PROJOFFS")).toBe(2);
  expect(tracks.flatMap(({ file, start, length }) => (file ? [[file, start, length]] : []))).toEqual([
    ["../stems/Early.wav", 0, 0.25],
    ["../stems/Late.wav", 0.5, 0.25],
    ["Song media/Split.wav", 0, 0.125],
  ]);
});

test.skipIf(process.platform === "win32")("any name stays text, and leads to its own audio", async () => {
  const folder = awkwardSong();
  await mixIn(folder, "--plan", "plan.json", ...PROJECT);
  const tracks = readProject(folder).tracks.filter((track) => track.file);
  expect(tracks).toHaveLength(AWKWARD_NAMES.length);
  for (const name of AWKWARD_NAMES) {
    const { file, effect } = tracks.find((track) => track.name === name.replaceAll("\n", " "));
    expect(readFileSync(join(folder, "daw", file)).equals(readFileSync(join(folder, `stems/${name}.wav`)))).toBe(true);
    expect(readFileSync(join(folder, effect), "utf8")).toMatch(/^desc:panweave\n/);
  }
});

// An outside measure, from the audio alone, of real songs.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { expect } from "vitest";
import { folderWith, panweave } from "../support/command.js";
import { pythonWithNumpy, sharedFolder, testWith } from "../support/needs.js";

const SONGS = join(sharedFolder, "data/songs");

function judge(stems) {
  const panned = folderWith();
  const held = readdirSync(stems).filter((name) => /KICK|SNARE|BASS|VOX_LEAD/.test(name));
  const centers = held.flatMap((name) => ["--center", parse(name).name]);
  expect(panweave(["mix", stems, "--stems", panned, "--no-auto-center", ...centers]).status).toBe(0);
  return JSON.parse(execFileSync(pythonWithNumpy(), [join(sharedFolder, "tools/judge.py"), stems, panned]));
}

function foldToMono(stems) {
  const folder = join(folderWith(), "mono");
  mkdirSync(folder);
  for (const name of readdirSync(stems)) {
    const output = join(folder, `${parse(name).name}.wav`);
    execFileSync("ffmpeg", ["-v", "error", "-i", join(stems, name), "-ac", "1", "-c:a", "pcm_f32le", output]);
  }
  return folder;
}

function expectPracticeKept({ before, after, recolor_db, worst_track }) {
  const leans = ({ balance, bands }) => [balance, ...bands].map((value) => Math.abs(value - 0.5));
  for (const [index, lean] of leans(after).entries()) {
    expect(lean).toBeLessThanOrEqual(Math.max(index === 0 ? 0.05 : 0.12, leans(before)[index]) + 1e-9);
  }
  expect(after.low_side_db).toBeLessThanOrEqual(Math.max(-25, before.low_side_db + 1));
  expect(after.sway_db).toBeLessThanOrEqual(Math.max(3, before.sway_db));
  expect(recolor_db).toBeLessThanOrEqual(0.3);
  expect(worst_track).toBeLessThanOrEqual(0.01);
}

testWith("shared", "ffmpeg", "numpy").each([
  ["folded to mono", 24, foldToMono],
  ["as they are", 8, (stems) => stems],
])(
  "on real songs %s, weave removes %d per cent of the masking and keeps every rule",
  { timeout: 600_000 },
  (_, least, prepare) => {
    const verdicts = readdirSync(SONGS).map((song) => judge(prepare(join(SONGS, song))));
    verdicts.forEach(expectPracticeKept);
    expect(verdicts.reduce((total, { release }) => total + release, 0) / verdicts.length).toBeGreaterThanOrEqual(least);
  },
);

testWith("shared", "ffmpeg", "numpy")(
  "raw multitracks are staged without a fault, and lose 17 per cent of their masking",
  { timeout: 600_000 },
  () => {
    const folder = join(sharedFolder, "data/multitracks");
    const verdicts = readdirSync(folder)
      .filter((name) => !name.includes("."))
      .map((song) => {
        const [stems, panned] = [join(folder, song), folderWith()];
        expect(panweave(["mix", stems, "--stems", panned]).status).toBe(0);
        return JSON.parse(execFileSync(pythonWithNumpy(), [join(sharedFolder, "tools/stage.py"), stems, panned]));
      });
    expect(verdicts.flatMap((verdict) => verdict.faults)).toEqual([]);
    expect(verdicts.reduce((total, { release }) => total + release, 0) / verdicts.length).toBeGreaterThanOrEqual(17);
  },
);

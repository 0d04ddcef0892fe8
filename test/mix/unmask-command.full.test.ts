import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { bandNoise, energy } from "../support/signals.js";
import { voice } from "./unmask-support.js";

const RATE = 16000;
const wav = (samples) => wavOf(samples, RATE);
const filesOf = (seconds) => ({
  "stems/Lead Vocal.wav": wav(voice(seconds, [[1, seconds - 1]], 0.04, RATE)),
  "stems/Guitar <b>.wav": wav(bandNoise(300, 3000, seconds * RATE, 1, 0.08, RATE)),
});
const FILES = filesOf(5);

function studio(files = FILES) {
  const cwd = folderWith(files);
  const mix = (...args) => command(["mix", ...args, "--method", "none"], { cwd });
  return { cwd, mix, read: (name) => readFileSync(join(cwd, name)) };
}

test("a plan repeats --unmask to the byte, on any number of threads", async () => {
  // Long enough for a second thread to get a stretch.
  const { cwd, mix, read } = studio(filesOf(36));
  const outputs = [
    "-o",
    "a.wav",
    "--save-plan",
    "plan.json",
    "--report",
    "mix.html",
    "--unmask-removed",
    "removed.wav",
  ];
  const { stdout } = await mix("--unmask", "stems/", "--threads", "1", ...outputs);
  expect(stdout).toMatch(
    /^Unmask +The other tracks are cut by up to 6\.0 dB where they hide Lead Vocal, .* \d\.\d LU quieter/m,
  );
  expect(stdout).toMatch(/^Guitar <b> +\d+ Hz to [\d.]+ kHz +\d\.\d dB +\d\.\d LU$/m);
  expect(String(read("mix.html"))).toMatch(/Room for the lead.*<image.*Guitar &lt;b/s);
  const [mixed, removed] = ["a.wav", "removed.wav"].map((name) => energy(readWav(join(cwd, name)).channels[0]));
  expect(removed / mixed).toBeGreaterThan(0.005);
  expect(removed / mixed).toBeLessThan(0.1);

  const again = await command(["mix", "stems", "--plan", "plan.json", "--threads", "3", "-o", "b.wav", "--json"], {
    cwd,
  });
  expect(read("b.wav").equals(read("a.wav"))).toBe(true);
  expect(JSON.parse(again.stdout).unmask).toMatchObject({
    lead: ["Lead Vocal"],
    depth: 6,
    parts: [{ name: "Guitar <b>" }],
  });
});

test.each([
  [["--unmask", "stems/Lead Vocal.wav", "stems/Guitar <b>.wav"], "Lead Vocal"],
  [["--unmask", "guitar*", "stems"], "Guitar <b>"],
  [["stems", "--unmask", "Guitar <b>"], "Guitar <b>"],
])("%j makes room for %s", async (args, lead) => {
  // A folder that has a track's name is not taken for more stems.
  const { unmask, tracks } = JSON.parse(
    (await studio({ ...FILES, "Guitar <b>/notes.txt": "" }).mix(...args, "--json")).stdout,
  );
  expect([unmask.lead, tracks.length]).toEqual([[lead], 2]);
});

test("a plain mix names --unmask for a buried lead, and has nothing removed to write", async () => {
  const { mix } = studio();
  expect((await mix("stems", "--gain", "lead*=7")).stderr).toMatch(
    /^note: The lead vocal is buried, [\d.]+ LU under the rest: --unmask .*\n$/,
  );
  expect(await mix("stems", "--unmask-removed", "x.wav")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/needs --unmask/),
  });
});

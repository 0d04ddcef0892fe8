// compare, and what the published methods add to mix.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { meter } from "../../src/meter/meter.js";
import { METHOD_NAMES } from "../../src/mix/methods/list.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { bandNoise } from "../support/signals.js";

const RATE = 16000;
const MARKUP = "<img src=x> $& <body>";

function songFolder(seconds = 0.75, level = 0.2) {
  const stem = (seed) => wavOf(bandNoise(200 * seed, 5000, seconds * RATE, seed, level / seed, RATE), RATE);
  return folderWith({ "stems/a.wav": stem(1), "stems/b.wav": stem(2), [`stems/${MARKUP}.wav`]: stem(3) });
}

async function json(cwd, ...args) {
  const { status, stdout, stderr } = await command([...args, "--json"], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe("compare", () => {
  test("measures every method, and writes the mixes equally loud and under the ceiling", async () => {
    const cwd = songFolder(0.75, 0.5);
    const { methods, page } = await json(cwd, "compare", "stems", "-o", "out");
    expect(methods.map((row) => row.method)).toEqual(METHOD_NAMES);
    expect(methods.at(-1)).toMatchObject({ release: expect.closeTo(0, 4), balance: 0.5, monoLoss: expect.closeTo(0) });
    expect(methods[0].release).toBeGreaterThan(0.1);
    expect(existsSync(join(cwd, page))).toBe(true);
    const readings = await Promise.all(
      methods.map(({ file }) => meter(createAudio(readWav(join(cwd, file)).channels, RATE))),
    );
    for (const [index, reading] of readings.entries()) {
      expect(reading.loudness).toBeCloseTo(readings[0].loudness, 2);
      expect(reading.balance).toBeCloseTo(methods[index].balance, 3);
      expect(reading.monoLoss).toBeCloseTo(methods[index].monoLoss, 3);
    }
    expect(Math.max(...readings.map((reading) => reading.truePeak))).toBeCloseTo(-1.01, 2);
  });

  test("prints a row for each method asked for, and writes nothing without -o", async () => {
    const cwd = songFolder();
    const { stdout } = await command(["compare", "stems", "--method", "priority,none", "--method", "NONE"], { cwd });
    expect(stdout).toMatch(
      /^method +masking removed +width +balance.*loss in mono +time +rules broken\npriority .* s .*\nnone +0% +mono .*\n\n/,
    );
    expect(readdirSync(cwd)).toEqual(["stems"]);
  });

  test("gives the same figures and files in threads as in one", async () => {
    const cwd = songFolder();
    const [one, two] = await Promise.all(
      ["1", "2"].map(
        async (count) =>
          (await json(cwd, "compare", "stems", "-o", count, "--threads", count, "--method", "realtime,static")).methods,
      ),
    );
    const figures = (rows) => rows.map(({ time, file, ...rest }) => rest);
    expect(figures(two)).toEqual(figures(one));
    expect(readFileSync(join(cwd, two[0].file)).equals(readFileSync(join(cwd, one[0].file)))).toBe(true);
  });

  test("has no figures for silence", async () => {
    const cwd = folderWith({ "a.wav": wavOf(new Float32Array(500), RATE), "b.wav": wavOf(new Float32Array(9), RATE) });
    for (const row of (await json(cwd, "compare", "a.wav", "b.wav", "-o", "out")).methods) {
      expect(row).toMatchObject({ release: null, width: null, balance: null, gain: 0 });
    }
  });

  test("refuses an unknown method, and to overwrite a stem", async () => {
    const cwd = folderWith({ "none.wav": wavOf(new Float32Array(500).fill(0.1), RATE) });
    expect(await command(["compare", ".", "--method", "best"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/one of weave/),
    });
    expect((await command(["compare", ".", "-o", "."], { cwd })).stderr).toMatch(/Will not overwrite/);
    expect(readdirSync(cwd)).toEqual(["none.wav"]);
  });
});

describe("mix", () => {
  test("spectral reaches the short setting, reports eq. 11 and 12, and renders its saved plan to the same bytes", async () => {
    const cwd = songFolder();
    const flags = ["--method", "spectral", "--window", "1024", "--hop", "1/2", "--save-plan", "plan.json"];
    const first = await json(cwd, "mix", "stems", "-o", "first.wav", ...flags);
    const again = await json(cwd, "mix", "stems", "-o", "again.wav", "--plan", "plan.json", "--stems", "panned");
    expect(first).toMatchObject({ window: 1024, hop: 512, release: expect.any(Number) });
    const { eq11, eq12, random } = first.constraints;
    expect(Math.min(eq11, eq12, random.eq11, random.eq12)).toBeGreaterThan(0);
    expect(again.tracks).toEqual(first.tracks);
    expect(readFileSync(join(cwd, "again.wav")).equals(readFileSync(join(cwd, "first.wav")))).toBe(true);
  });

  test("swarm's report draws its cost, and realtime's its measured stage", async () => {
    const cwd = songFolder();
    expect((await json(cwd, "mix", "stems", "--method", "swarm", "--report", "swarm.html")).costs).toHaveLength(21);
    expect(readFileSync(join(cwd, "swarm.html"), "utf8")).toContain("Cost against iteration");
    await json(cwd, "mix", "stems", "--method", "realtime", "--report", "realtime.html");
    expect(readFileSync(join(cwd, "realtime.html"), "utf8").match(/<path class="pw-ribbon"/g)).toHaveLength(3);
  });

  test.each(["centroid", "priority"])("%s gives positions as a pan pot reads them", async (method) => {
    expect((await command(["mix", "stems", "--method", method], { cwd: songFolder() })).stdout).toMatch(/ R {2}L\d+ /);
  });

  test.each([[["--window", "1024"]], [["--method", "realtime", "--hop", "3"]]])("%j is wrong usage", async (flags) => {
    expect((await command(["mix", "stems", ...flags], { cwd: songFolder() })).status).toBe(2);
  });
});

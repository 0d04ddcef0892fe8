import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { synthesizeDemo } from "../../src/demo/demo.js";
import { measureMasking } from "../../src/masking/measure.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { renderStems } from "../../src/mix/render/render.js";
import { folderWith, panweave, wavOf } from "../support/command.js";
import { pythonWithNumpy, sharedFolder, testWith } from "../support/needs.js";
import { clashOf, expectPromisesKept, withCut } from "./support.js";

const RATE = 44100;

test("the demo's advice does what it promises, and its cuts reach their ratios", async () => {
  const song = synthesizeDemo();
  const masking = await measureMasking(song);
  expect(masking.advice.length).toBeGreaterThan(1);
  await expectPromisesKept(song, masking);
  const clashes = masking.pairs.filter((clash) => clash.cut).slice(0, 2);
  expect(clashes).toHaveLength(2);
  for (const clash of clashes) {
    const after = await measureMasking(await withCut(song, clash.masker, clash.cut), { range: clash });
    expect(Math.abs(clashOf(after, clash.masker, clash.maskee).smr - clash.cut.smr)).toBeLessThan(1);
  }
}, 120000);

testWith("shared")(
  "on raw multitracks no part is set against itself, and no change passes 6 dB",
  async () => {
    const folder = join(sharedFolder, "data/multitracks");
    for (const [title, { parts }] of Object.entries(JSON.parse(readFileSync(join(folder, "parts.json"), "utf8")))) {
      const { pairs, advice } = JSON.parse(panweave(["masking", join(folder, title), "--json"]).stdout);
      const within = pairs.filter(({ masker, maskee }) =>
        parts.some((part) => part.includes(masker) && part.includes(maskee)),
      );
      const changes = [...pairs, ...advice.flatMap((piece) => piece.changes)];
      expect(advice.length).toBeGreaterThan(0);
      expect(within).toEqual([]);
      expect(changes.filter(({ cut, gain = 0 }) => cut?.depth > 6 || Math.abs(gain) > 6)).toEqual([]);
    }
  },
  120000,
);

/** The first 6 s of five of a song's stems, folded to mono. */
function monoStems(folder) {
  return readdirSync(folder)
    .slice(-5)
    .map((file) => {
      const flags = `-v error -t 6 -ar ${RATE} -ac 1 -f f32le -`.split(" ");
      const { stdout } = spawnSync("ffmpeg", ["-i", join(folder, file), ...flags], { maxBuffer: 2 ** 24 });
      return [parse(file).name, new Float32Array(new Uint8Array(stdout).buffer)];
    });
}

testWith("ffmpeg", "numpy", "shared")(
  "the MPEG measure ranks the methods as an outside judge does",
  async () => {
    const stems = monoStems(join(sharedFolder, "data/songs/francium"));
    const song = createSong(Object.fromEntries(stems), RATE);
    const analysis = await analyze(song);
    const filesOf = (samplesOf) =>
      Object.fromEntries(stems.map(([name], i) => [`${name}.wav`, wavOf(samplesOf(i), RATE)]));
    const dry = folderWith(filesOf((track) => stems[track][1]));

    const results = [];
    for (const method of ["none", "static", "weave"]) {
      const panned = renderStems(song, planMix(analysis, { method }));
      const { tracks } = await measureMasking(song, { panned });
      const channels = await readAll(panned);
      const wet = folderWith(filesOf((track) => channels.slice(2 * track, 2 * track + 2)));
      const judged = spawnSync(pythonWithNumpy(), [join(sharedFolder, "tools/judge.py"), dry, wet], {
        encoding: "utf8",
      });
      const ours = tracks.reduce((total, track) => total + (track.masking ?? 0), 0);
      results.push({ method, ours, theirs: JSON.parse(judged.stdout).after.masking });
    }
    const ranking = (key) => results.toSorted((a, b) => a[key] - b[key]).map((result) => result.method);
    expect(ranking("ours")).toEqual(ranking("theirs"));
  },
  120000,
);

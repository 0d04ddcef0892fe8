// The built command gives the same bits on any number of threads.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatPlan } from "../src/mix/plan/plan-file.js";
import { delayed } from "./finish/support.js";
import { studio } from "./mix/studio.js";
import { player, quartet } from "./mix/support.js";
import { bandOf, FORMAT_EXAMPLES, LOW_RATE, planWith, STEP_EXAMPLES } from "./signal/examples.js";
import { folderWith, wavOf } from "./support/command.js";
import { command } from "./support/in-process.js";
import { noise } from "./support/signals.js";

test("two threads give the same bytes over a song so long that they go round their slots", async () => {
  const length = 50 * 48000;
  const { mix, bytes } = studio(Object.fromEntries([1, 2, 3, 4].map((seed) => [`Noise ${seed}`, noise(length, seed)])));
  for (const count of ["1", "2"])
    expect((await mix("-o", `${count}.wav`, "--method", "static", "--threads", count)).status).toBe(0);
  expect(bytes("2.wav").equals(bytes("1.wav"))).toBe(true);
});

test("so they do when finishing, where each thread levels some sources after their microphones are aligned", async () => {
  const bass = noise(3 * 48000, 9);
  const { mix, bytes } = studio({
    ...quartet(3),
    Kick: player(40, 200, 7, 3),
    "Bass DI": bass,
    "Bass Amp": delayed(bass, 90, -1),
  });
  for (const count of ["1", "2"])
    await mix("-o", `${count}.wav`, "--finish", "--save-plan", `${count}.json`, "--threads", count);
  expect(JSON.parse(bytes("2.json")).mics).toHaveLength(1);
  expect(bytes("2.wav").equals(bytes("1.wav"))).toBe(true);
  // A saved plan is rendered in order, and not in stretches into a scratch file.
  await mix("-o", "again.wav", "--plan", "2.json");
  expect(bytes("again.wav").equals(bytes("2.wav"))).toBe(true);
});

test.each(["2048", "1024"])("so they do with spectral frames of %s samples, and the same figures", async (window) => {
  const { mix, bytes } = studio({ ...quartet(2), Late: player(300, 3000, 8).fill(0, 0, 30000) });
  const [one, two] = await Promise.all(
    ["1", "2"].map(async (count) => {
      const args = `--method spectral --window ${window} --hop 1/4 --pan Pad=L30 --threads ${count} --json`.split(" ");
      const { constraints, masking } = JSON.parse((await mix("-o", `${count}.wav`, ...args)).stdout);
      return { constraints, masking };
    }),
  );
  expect(bytes("2.wav").equals(bytes("1.wav"))).toBe(true);
  expect(two).toEqual(one);
});

test.each(["stereo", "ambix"])(
  "in %s any number of threads gives the same bits, also with a track that is taken as mono",
  async (name) => {
    const files = Object.entries(bandOf(100)).map(([name, track]) => [`stems/${name}.wav`, wavOf(track, LOW_RATE)]);
    const plan = planWith({ ...STEP_EXAMPLES, ...FORMAT_EXAMPLES[name] });
    const tracks = plan.tracks.map((track) => (track.name === "Keys" ? { ...track, mono: "sum" } : track));
    const cwd = folderWith({ ...Object.fromEntries(files), "plan.json": formatPlan({ ...plan, tracks }) });
    const [one, three] = await Promise.all(
      ["1", "3"].map(async (threads) => {
        const flags = [
          "-o",
          `mix${threads}.wav`,
          "--unmask-removed",
          `cut${threads}.wav`,
          "--bits",
          "32",
          "--threads",
          threads,
        ];
        expect((await command(["mix", "stems", "--plan", "plan.json", ...flags], { cwd })).status).toBe(0);
        return Buffer.concat(["mix", "cut"].map((name) => readFileSync(join(cwd, `${name}${threads}.wav`))));
      }),
    );
    expect(three.equals(one)).toBe(true);
  },
);

// Files that share one dither would add it up coherently when they are summed, and cancel it against the mix.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createAudio, streamOf } from "../../src/audio/audio.js";
import { bounce } from "../../src/mix/render/bounce.js";
import { createScratch } from "../../src/node/files/scratch.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { energy, RATE, sine } from "../support/signals.js";

const FILES = ["mix.wav", "A.wav", "B.wav"];
/** Far below one step of 16 bits, so that a file holds little but its dither. */
const faint = (hertz) => sine(hertz, RATE / 2, 1e-7);

function expectUnrelated(folder) {
  const channels = FILES.flatMap((name) => readWav(join(folder, name)).channels);
  for (const [index, one] of channels.entries()) {
    expect(32768 * Math.sqrt(energy(one) / one.length)).toBeCloseTo(0.5, 1);
    for (const other of channels.slice(0, index)) {
      const product = one.reduce((total, value, i) => total + value * other[i], 0);
      expect(Math.abs(product) / Math.sqrt(energy(one) * energy(other))).toBeLessThan(0.03);
    }
  }
}

test("the command gives the mix and each stem a dither of its own", async () => {
  const cwd = folderWith({ "stems/A.wav": wavOf(faint(440)), "stems/B.wav": wavOf(faint(700)) });
  expect((await command(["mix", "stems", "-o", "out/mix.wav", "--stems", "out", "--bits", "16"], { cwd })).status).toBe(
    0,
  );
  expectUnrelated(join(cwd, "out"));
});

await test.each([
  ["with", createScratch],
  ["without", undefined],
])("so does a bounce %s a scratch", async (_, scratch) => {
  const folder = folderWith();
  const pairs = streamOf(
    createAudio(
      [1, 2, 3, 4, 5, 6].map((step) => faint(300 * step)),
      RATE,
    ),
  );
  const [mix, ...stems] = FILES.map((name) => join(folder, name)).map((path) => ({
    path,
    write: (bytes) => writeFileSync(path, bytes, { flag: "a" }),
  }));
  const bounced = await bounce(pairs, pairs, { channelCount: 2 }, [], scratch, {});
  await bounced.write({ mix, stems }, { bits: 16 });
  bounced.close();
  expectUnrelated(folder);
});

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createAudio, streamOf } from "../../src/audio/audio.js";
import { createScratch } from "../../src/node/files/scratch.js";
import { writeAudio, writeAudioTo } from "../../src/node/output/write.js";
import { folderWith, readWav } from "../support/command.js";
import { noise, RATE, sine } from "../support/signals.js";

test("dither does not carry a sample past the ceiling", async () => {
  const path = join(folderWith(), "x.wav");
  const tone = sine(1000, RATE, 2).map((x, i) => x * Math.min(1, i / 4800, (RATE - i) / 4800));
  await writeAudio(path, createAudio(tone, RATE), { bits: 16 });
  const peak = readWav(path).channels[0].reduce((largest, x) => Math.max(largest, Math.abs(x)));
  expect(20 * Math.log10(peak)).toSatisfy((level) => level <= -1 && level > -1.01);
});

test.each([99, 101])("a stream of 100 samples that promised %i is an error, and leaves nothing", async (length) => {
  const folder = folderWith();
  const stream = { ...streamOf(createAudio(noise(100), RATE)), length };
  await expect(writeAudio(join(folder, "x.wav"), stream, { bits: 32 })).rejects.toThrow(`${length} samples gave 100`);
  expect(readdirSync(folder)).toEqual([]);
});

test.each(["x.flac", "x.mp3"])("a write that fails once in the middle of %s fails the whole", async (path) => {
  let writes = 0;
  const write = () => {
    if (++writes === 2) throw new Error("no room");
  };
  await expect(writeAudioTo({ path, write }, createAudio(noise(2 * RATE), RATE))).rejects.toThrow("no room");
});

test("a program that exits while it writes leaves no draft", () => {
  const cwd = folderWith();
  const program = `import("${new URL("../../dist/node.js", import.meta.url)}").then(({ writeAudio }) =>
    writeAudio("new/x.wav", { sampleRate: 48000, channelCount: 1, length: 9, read: () => process.exit(7) }))`;
  expect([spawnSync(process.execPath, ["-e", program], { cwd }).status, readdirSync(cwd)]).toEqual([7, []]);
});

test("a scratch has no name, even while it is in use", async () => {
  const folder = folderWith();
  for (const name of ["TEMP", "TMPDIR"]) vi.stubEnv(name, folder);
  onTestFinished(() => vi.unstubAllEnvs());
  const scratch = createScratch("x");
  await scratch.append(new Uint8Array(9));
  expect([(await scratch.finish()).size, readdirSync(folder)]).toEqual([9, []]);
  scratch.close();
});

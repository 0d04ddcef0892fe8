import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { decodeText } from "../../src/core/text.js";
import { closeAudio } from "../../src/node/files/origins.js";
import { readTextFile } from "../../src/node/files/text-file.js";
import { openAudio, openStems } from "../../src/node/input/open.js";
import { withOutputs } from "../../src/node/output/outputs.js";
import { writeAudio } from "../../src/node/output/write.js";
import { quantized, wav } from "../audio/files.js";
import { folderWith } from "../support/command.js";
import { command } from "../support/in-process.js";
import { testWith } from "../support/needs.js";
import { noise } from "../support/signals.js";

const samples = quantized(noise(1000));
const contentsOf = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
const writeText = (...paths) =>
  withOutputs(async (outputs) => {
    for (const path of paths) outputs.add(path).write("new");
  });

test("a job that fails leaves no file or folder, and earlier output intact", async () => {
  const folder = folderWith({ "old.txt": "old" });
  const job = withOutputs(async (outputs) => {
    for (const name of ["old.txt", "a/b/one.txt", "a/two.txt"]) outputs.add(join(folder, name)).write("new");
    throw new Error("midway");
  });
  await expect(job).rejects.toThrow("midway");
  expect([contentsOf(folder), readTextFile(join(folder, "old.txt"))]).toEqual([["old.txt"], "old"]);
});

await testWith("symlinks")(
  "an output goes through a link, and keeps the permissions of the file it replaces",
  async () => {
    const folder = folderWith({ "real.txt": "old" });
    fs.chmodSync(join(folder, "real.txt"), 0o640);
    const { mode } = fs.statSync(join(folder, "real.txt"));
    fs.symlinkSync("real.txt", join(folder, "link.txt"));
    fs.symlinkSync("later.txt", join(folder, "dangling.txt"));
    await writeText(join(folder, "link.txt"), join(folder, "dangling.txt"));
    expect(["real.txt", "later.txt"].map((name) => readTextFile(join(folder, name)))).toEqual(["new", "new"]);
    expect(fs.statSync(join(folder, "real.txt")).mode).toBe(mode);
  },
);

await testWith("symlinks").each(["stems/A.wav", "stems/../stems/Slow.wav", "soft.wav", "hard.wav", "folder/A.wav"])(
  "%s is an input, and is refused in either order",
  async (name) => {
    const folder = folderWith({ "stems/A.wav": wav([samples]), "stems/Slow.wav": wav([samples], { rate: 44100 }) });
    fs.symlinkSync("stems/A.wav", join(folder, "soft.wav"));
    fs.linkSync(join(folder, "stems/A.wav"), join(folder, "hard.wav"));
    fs.symlinkSync("stems", join(folder, "folder"));
    const song = await openStems(join(folder, "stems"));
    const steps = [(outputs) => outputs.protect(song), (outputs) => outputs.add(`${folder}/${name}`)];
    for (const order of [steps, steps.toReversed()]) {
      const job = withOutputs(async (outputs) => order.map((step) => step(outputs)));
      await expect(job).rejects.toMatchObject({ code: "would-overwrite" });
    }
    expect(contentsOf(join(folder, "stems"))).toEqual(["A.wav", "Slow.wav"]);
  },
);

await testWith("symlinks").each([
  [["x.txt", "./x.txt"], /Two outputs/],
  [["real/x.txt", "link/x.txt"], /Two outputs/],
  [["x", "x/y.txt"], /Two outputs/],
  [["real"], /it is a folder/],
  [["real/file/x.txt"], /a file stands where a folder should be/],
  [["loop"], /circle/],
  [["x".repeat(300)], /too long/],
])("outputs %j are refused as they are added", async (names, cause) => {
  const folder = folderWith({ "real/file": "" });
  fs.symlinkSync("real", join(folder, "link"));
  fs.symlinkSync("loop", join(folder, "loop"));
  await expect(writeText(...names.map((name) => `${folder}/${name}`))).rejects.toThrow(cause);
  expect([fs.readdirSync(folder), contentsOf(join(folder, "real"))]).toEqual([["link", "loop", "real"], ["file"]]);
});

test("an input that is deleted midway is read whole; one that shrinks or was closed is an error", async () => {
  const folder = folderWith({ "a.wav": wav([samples]), "b.wav": wav([samples]) });
  const [deleted, shrunk] = [await openAudio(join(folder, "a.wav")), await openAudio(join(folder, "b.wav"))];
  fs.rmSync(join(folder, "a.wav"));
  fs.truncateSync(join(folder, "b.wav"), 100);
  expect(await readAll(deleted)).toEqual([samples]);
  await expect(writeAudio(join(folder, "out.wav"), shrunk)).rejects.toThrow(/b\.wav became shorter/);
  closeAudio(deleted);
  await expect(readAll(deleted)).rejects.toThrow(/a\.wav: it has been closed/);
  expect(contentsOf(folder)).toEqual(["b.wav"]);
});

test("text reads the same in every encoding and with every line ending", () => {
  for (const text of ['{"é ギ":\r\n1}', '\ufeff{"é ギ":\r1}']) {
    for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
      expect(decodeText(bytes)).toBe('{"é ギ":\n1}');
    }
  }
  const folder = folderWith({ "latin.json": Buffer.from('"é"', "latin1"), "huge.json": "" });
  fs.truncateSync(join(folder, "huge.json"), 2 ** 32);
  expect(() => readTextFile(join(folder, "latin.json"))).toThrow(/latin\.json is not UTF-8/);
  expect(() => readTextFile(join(folder, "huge.json"))).toThrow(/limit is 64 MB/);
  expect(() => readTextFile(folder)).toThrow(/it is a folder/);
});

await test.each(["mix", "masking", "meter", "locate", "move"])(
  "%s writes no report in the place of audio",
  async (name) => {
    const cwd = folderWith({ "a.wav": wav([samples]), "b.wav": wav([samples]) });
    const { status, stderr } = await command([name, "--report", "a.wav", "b.wav"], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining("ends in .html")]);
  },
);

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, planMix, render } from "../../src/index.js";
import { openStems, writeAudio } from "../../src/node/index.js";
import { readWav, wavOf } from "../support/command.js";
import { largestDifference, scaled } from "../support/signals.js";
import { studio } from "./studio.js";
import { plainSum, player, quartet } from "./support.js";

test("the summary has a line for each track, then the mix", async () => {
  const { status, stdout } = await studio({ ...quartet(1), Bass: player(40, 200, 9, 1) }).mix(
    "-o",
    "mix.wav",
    "--pan",
    "organ=R35",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Bass +L ·{10}●·{10} R +C +\d+% → +\d+% +bass, by its name$/m);
  expect(stdout).toMatch(/^Organ .* R35 .* pinned$/m);
  expect(stdout).toMatch(/^Masking +\d+% less.*\nBalance +0\.\d\d.*\n(.*\n)?Peak +-\d+\.\d dBTP/m);
});

test("a saved plan renders the same bytes, also as Windows saves it, and an edit is obeyed", async () => {
  const { cwd, mix, bytes } = studio();
  await mix("-o", "first.wav", "--save-plan", "plan.json", "--gain", "Piano=-3dB", "--seed", "7", "--bits", "16");
  const text = bytes("plan.json").toString();
  writeFileSync(join(cwd, "windows.json"), Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await mix("-o", "again.wav", "--plan", "windows.json", "--bits", "16");
  expect(bytes("again.wav").equals(bytes("first.wav"))).toBe(true);

  const plan = JSON.parse(text);
  plan.tracks[0] = { name: "Guitar", pan: "L100" };
  writeFileSync(join(cwd, "plan.json"), JSON.stringify(plan));
  await mix("--plan", "plan.json", "--stems", "panned");
  const [left, right] = readWav(join(cwd, "panned/Guitar.wav")).channels;
  expect(largestDifference(left, quartet(1).Guitar)).toBeLessThan(1e-6);
  expect(largestDifference(right, scaled(left, 0))).toBeLessThan(1e-6);
});

test("a loud mix and its stems are turned down by one gain, and float is left alone", async () => {
  const { cwd, mix } = studio();
  const result = JSON.parse(
    (await mix("-o", "mix.wav", "--method", "centroid", "--stems", "panned", "--gain", "*=20", "--json")).stdout,
  );
  expect(result.gain).toBeLessThan(-6);
  expect(result.truePeak).toBeCloseTo(-1, 1);
  const total = plainSum(result.files.stems.map((path) => readWav(join(cwd, path)).channels));
  const { channels, bits } = readWav(join(cwd, "mix.wav"));
  expect(bits).toBe(24);
  for (const side of [0, 1]) expect(largestDifference(channels[side], total[side])).toBeLessThan(1e-6);
  expect(
    JSON.parse((await mix("-o", "mix.wav", "--method", "none", "--gain", "*=20", "--bits", "32", "--json")).stdout)
      .gain,
  ).toBe(0);
});

test("any number of threads gives the same bytes", async () => {
  const { cwd, mix, bytes } = studio(quartet(7));
  writeFileSync(join(cwd, "stems/Slow.wav"), wavOf(player(300, 3000, 8), 44100));
  for (const count of ["1", "3"])
    expect((await mix("-o", `${count}.wav`, "--stems", count, "--threads", count)).status).toBe(0);
  expect(bytes("3.wav").equals(bytes("1.wav"))).toBe(true);
  expect(bytes("3/Slow.wav").equals(bytes("1/Slow.wav"))).toBe(true);
});

test("an error in a worker keeps its message", async () => {
  const { status, stderr } = await studio({ ...quartet(0.2), Bad: new Float32Array(9000).fill(Number.NaN, 8000) }).mix(
    "--threads",
    "2",
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/^panweave: .*Bad\.wav.*\n$/);
});

test.each([
  [["missing.wav"], 1, "missing.wav"],
  [["--plan", "missing.json"], 1, "missing.json"],
  [["--center", "Flute"], 2, '"Flute". The tracks are: Guitar, Organ, Pad, Piano.'],
  [["--width", "2"], 2, "--width"],
  [["--width", ""], 2, "--width"],
  [["--method", "magic"], 2, "--method"],
  [["--pan", "Guitar"], 2, "--pan"],
  [["--pan", "Guitar=L200"], 2, "--pan Guitar"],
  [["--gain", "Guitar=loud"], 2, "--gain Guitar"],
  [["--bits", "12"], 2, "--bits"],
  [["--plan", "plan.json", "--width", "1"], 2, "--width"],
  [["--widht", "1"], 2, "--widht"],
])("%j gets one line and leaves nothing", async (args, code, word) => {
  const { cwd, mix } = studio(quartet(0.1));
  const { status, stdout, stderr } = await mix(...args, "-o", "out/mix.wav", "--stems", "panned");
  expect({ status, stdout, lines: stderr.split("\n").length }).toEqual({ status: code, stdout: "", lines: 2 });
  expect(stderr).toContain(word);
  expect(readdirSync(cwd)).toEqual(["stems"]);
});

test("the library will not write a mix over one of its stems", async () => {
  const { cwd, bytes } = studio(quartet(0.1));
  const before = bytes("stems/Piano.wav");
  const song = await openStems(join(cwd, "stems"));
  const writing = writeAudio(join(cwd, "stems/Piano.wav"), render(song, planMix(await analyze(song))));
  await expect(writing).rejects.toMatchObject({ code: "would-overwrite" });
  expect(bytes("stems/Piano.wav").equals(before)).toBe(true);
});

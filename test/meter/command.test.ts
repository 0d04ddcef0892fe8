import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, panweave, wavOf } from "../support/command.js";
import { pythonWithNumpy, sharedFolder, testWith } from "../support/needs.js";
import { noise, RATE, scaled, sine } from "../support/signals.js";

const SONGS = ["caesium", "francium", "potassium", "sodium"];
const meterJson = (path) => JSON.parse(panweave(["meter", path, "--json"]).stdout);

function sumOf(song) {
  const [stems, path] = [join(sharedFolder, "data/songs", song), join(folderWith(), "sum.wav")];
  const inputs = readdirSync(stems).flatMap((name) => ["-i", join(stems, name)]);
  const mixer = `amix=inputs=${inputs.length / 2}:normalize=0`;
  execFileSync("ffmpeg", [
    "-v",
    "error",
    ...inputs,
    "-filter_complex",
    mixer,
    "-ar",
    "44100",
    "-c:a",
    "pcm_f32le",
    path,
  ]);
  return path;
}

testWith("ffmpeg", "shared").each(SONGS)("loudness and true peak of %s are ffmpeg's", (song) => {
  const path = sumOf(song);
  const filter = "ebur128=peak=true:metadata=1,ametadata=print";
  const { stderr } = spawnSync("ffmpeg", ["-i", path, "-af", filter, "-f", "null", "-"], { encoding: "utf8" });
  const last = (pattern) => Number([...stderr.matchAll(pattern)].at(-1)[1]);
  const reading = meterJson(path);
  expect(Math.abs(reading.loudness - last(/r128\.I=(\S+)/g))).toBeLessThan(0.1);
  expect(Math.abs(reading.truePeak - last(/Peak: +(\S+)/g))).toBeLessThan(0.3);
});

testWith(
  "ffmpeg",
  "shared",
  "numpy",
)("the stereo figures are the outside judge's", () => {
  const path = sumOf("potassium");
  const script = "import json, sys, judge; print(json.dumps(judge._plain(judge.image(judge.read(sys.argv[1])))))";
  const judged = JSON.parse(
    execFileSync(pythonWithNumpy(), ["-B", "-c", script, path], { cwd: join(sharedFolder, "tools") }),
  );
  expect(meterJson(path)).toMatchObject({
    balance: expect.closeTo(judged.balance, 2),
    bands: judged.bands.map((band) => expect.closeTo(band, 2)),
    sway: expect.closeTo(judged.sway_db, 1),
    width: expect.closeTo(judged.side_db, 1),
    lowSide: expect.closeTo(judged.low_side_db, 1),
    monoLoss: expect.closeTo(judged.mono_loss_db, 1),
  });
});

test.each([
  ["is mono", [sine(1000, RATE), sine(1000, RATE)]],
  ["leans 6.0 dB left", [noise(RATE), scaled(noise(RATE), 0.5)]],
  ["cancel in mono, completely", [noise(RATE), scaled(noise(RATE), -1)]],
  ["can clip", [sine(1000, RATE, 1.2)]],
  ["Too short or too quiet", [noise(100)]],
  ["silent", [new Float32Array(5 * RATE), new Float32Array(5 * RATE)]],
])("the summary and the report both say “%s”", (words, channels) => {
  const cwd = folderWith({ "mix.wav": wavOf(channels) });
  const { status, stdout } = panweave(["meter", "mix.wav", "--report", "meter.html"], { cwd });
  expect(status).toBe(0);
  for (const text of [stdout, readFileSync(join(cwd, "meter.html"), "utf8")]) {
    expect(text).toContain(words);
    expect(text.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
  }
});

test("silence is null in the JSON", () => {
  const reading = meterJson(join(folderWith({ "a.wav": wavOf(new Float32Array(RATE)) }), "a.wav"));
  expect(reading).toMatchObject({ loudness: null, truePeak: null, balance: null, bands: Array(5).fill(null) });
});

test("a surround file is metered, with a word on what the stereo figures cover", () => {
  const reading = meterJson(join(folderWith({ "a.wav": wavOf(Array(6).fill(sine(1000, RATE, 0.1))) }), "a.wav"));
  expect(reading.loudness).toBeCloseTo(-23 + 10 * Math.log10(3 + 2 * 1.41), 1);
  expect(reading.notices.map((notice) => notice.code)).toContain("front-pair");
});

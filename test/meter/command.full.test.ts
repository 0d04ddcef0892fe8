import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, panweave } from "../support/command.js";
import { pythonWithNumpy, sharedFolder, testWith } from "../support/needs.js";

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

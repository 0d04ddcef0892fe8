import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rowsOf } from "../../app/screens/mix/stage-rows.js";
import { commandLine } from "../../app/state/command-line.js";
import { describeEdits, formatEdits, NO_EDITS, parseEdits } from "../../app/state/edits.js";
import { USUAL_SETTINGS } from "../../app/state/mix-settings.js";

const saved = readFileSync(new URL("fixtures/edits-v1.json", import.meta.url), "utf8");
const command = {
  paths: ["stems"],
  names: ["Bass", "Click", "Guitar", "Organ"],
  format: { extension: ".wav", bits: 24 },
  planFile: "plan.json",
};

test("edits of version 1 open whole, and mean what they meant", () => {
  const edits = parseEdits(saved);
  expect(JSON.parse(formatEdits(edits))).toEqual(JSON.parse(saved));
  const [a, b] = edits.snapshots.map((settings) => commandLine({ ...command, reading: edits.reading, settings }, "sh"));
  const start = "panweave mix stems -o mix.wav --include Click --exclude Talkback --mono Organ --align timestamps";
  expect(a).toBe(
    `${start} --method static --width 0.6 --seed 3 --auto-level --unmask Organ --unmask-depth 4.5 ` +
      "--part 'Guitar,Click' --center Guitar --free Organ --instrument Organ=lead-vocal --pan Bass=-0.25 " +
      "--gain Bass=2.5 --gain Guitar=-120 --loudness -18",
  );
  expect(b).toBe(`${start} --plan plan.json`);
  expect(describeEdits(edits)).toEqual(expect.arrayContaining(["2 faders", "1 track left out", "snapshots A and B"]));
  expect(describeEdits(NO_EDITS)).toEqual([]);
});

test("edits of version 2 open whole, with the steps of finishing", () => {
  const text = readFileSync(new URL("fixtures/edits-v2.json", import.meta.url), "utf8");
  const edits = parseEdits(text);
  expect(JSON.parse(formatEdits(edits))).toEqual(JSON.parse(text));
  expect(commandLine({ ...command, reading: edits.reading, settings: edits.snapshots[0] }, "sh")).toBe(
    "panweave mix stems -o mix.wav --auto-level --align-mics --ride --reverb --limit --unmask --far Organ=0.9 --loudness -14",
  );
});

test.each([
  ['"version": 1,\n  "reading"', '"version": 3,\n  "reading"'],
  ['"place": -0.25', '"place": -25'],
  ['"current": 0', '"current": 2'],
])("edits are refused, and not guessed at, with %j changed to %j", (from, to) => {
  expect(() => parseEdits(saved.replace(from, to))).toThrow();
});

test.skipIf(process.platform === "win32")("any name stays one word of the command, and stays text", () => {
  const names = ["it's", '"$HOME" `id`', "-x", "a;b&c|d*", "ギター\n2"];
  const tracks = names.map((name) => ({ name, place: "center", gain: 0, muted: false }));
  const settings = { ...USUAL_SETTINGS, tracks };
  const line = commandLine({ ...command, paths: ["-my song"], names, reading: NO_EDITS.reading, settings }, "sh");
  const { stdout } = spawnSync("sh", ["-c", line.replace("panweave", "printf '%s\\0'")], { encoding: "utf8" });
  const flags = names.flatMap((name) => (name === "-x" ? "--center=-x" : ["--center", name]));
  expect(stdout.split("\0")).toEqual(["mix", "./-my song", "-o", "mix.wav", ...flags, ""]);
});

test("on the stage, players stand as far back as they are in the room, and nobody covers another", () => {
  const at = (far, left, right = left) => ({ far, extent: [left, right] });
  const band = [at(0.1, 0), at(0.4, 0.7), at(0.4, 0.8), at(0.4, -0.8), at(0.8, -0.4, 0.4), at(0.8, 0.5), at(0.5, 0)];
  expect(rowsOf(band, 0.25)).toEqual([0, 1, 2, 1, 3, 4, 2]);
});

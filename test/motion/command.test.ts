import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { testWith } from "../support/needs.js";
import { sine } from "../support/signals.js";
import { joined, positionAt, silence, tone } from "./measure.js";

function project(files = {}) {
  const cwd = folderWith({ "in.wav": wavOf(tone(-20, 1)), ...files });
  return {
    cwd,
    move: (line, ...more) => command(["move", "-o", "out.wav", ...line.split(" "), ...more], { cwd }),
    output: () => readWav(join(cwd, "out.wav")),
    text: (name) => readFileSync(join(cwd, name), "utf8"),
  };
}

test("negative values work as typed, and the summary, trace and audio agree", async () => {
  const { move, output, text } = project();
  const run = await move(
    "in.wav --from -1 --to=-0.2 --threshold -30 --sensitivity 20 --attack 50 --trace t.csv --json",
  );
  const json = JSON.parse(run.stdout);
  expect(json).toMatchObject({ channelCount: 2, duration: 1, gain: 0, notices: [{ code: "quick-move" }] });
  expect(json.farthest).toBeCloseTo(-0.6, 3);
  expect(json.doppler.ratio).toBeCloseTo(1 + 0.8 / 0.05 / 340, 6);
  expect(output().bits).toBe(24);
  expect(positionAt(output().channels, 0.9)).toBeCloseTo(-0.6, 3);
  const lines = text("t.csv").trimEnd().split("\n");
  expect([lines.length, lines[0], lines[1], lines[100]]).toEqual([
    101,
    "time,level,position",
    "0.00,,-1",
    "0.99,-20,-0.6",
  ]);
});

test("a guitar steps aside when a vocal at another sample rate sings", async () => {
  const vocal = wavOf(joined(new Float32Array(22050), sine(440, 8000, 0.5, 44100)), 44100);
  const { move, output } = project({ "vocal.wav": vocal });
  const run = await move("--look-ahead in.wav --sidechain vocal.wav --from C --to L60 --attack 150 --release 100");
  expect(run.stdout).toMatch(/from C all the way to L60[\s\S]*Doppler/);
  for (const [time, position] of [
    [0.3, 0],
    [0.5, -0.6],
    [0.95, 0],
  ]) {
    expect(positionAt(output().channels, time)).toBeCloseTo(position, 2);
  }
});

testWith("ffmpeg").each([
  ["--format vbap --layout quad", "4,quad"],
  ["--layout 5.1", "6,5.1"],
  ["--layout 7.1", "8,7.1"],
  ["--layout 7.1.4", /^12,.*(7\.1\.4|SR\+TFL\+TFR\+TBL\+TBR)/],
  ["--layout octagon", "8,octagonal"],
  ["--layout cube", /^8,.*(cube|FL\+FR\+BL\+BR\+TFL\+TFR\+TBL\+TBR)/],
  ["--format ambix", "4,unknown"],
])("ffprobe reads %s as what it is", async (flags, expected) => {
  const { cwd, move } = project({ "in.wav": wavOf(tone(-20, 0.05)) });
  await move(`in.wav ${flags}`);
  const probe = "-v error -show_entries stream=channels,channel_layout -of csv=p=0 out.wav".split(" ");
  expect(spawnSync("ffprobe", probe, { cwd, encoding: "utf8" }).stdout).toMatch(expected);
});

test("a layout saved by Notepad opens, and the report keeps names as text", async () => {
  const layout = Buffer.from('\ufeff[{"name": "<b>Ü", "azimuth": 45},\r\n-45, 180]', "utf16le");
  const { move, output, text } = project({ "room.json": layout });
  expect((await move("in.wav --layout room.json --from -45,0,1 --to 45,30,0.5 --report r.html")).status).toBe(0);
  expect(output().channels).toHaveLength(3);
  const [open, folded] = text("r.html").split("<details>");
  expect(open.match(/<svg/g)).toHaveLength(4);
  expect(folded.match(/(?<=aria-label=")[^"]+/g)).toEqual([
    "Direction against level",
    "Inside against level",
    "Inside over time",
  ]);
  expect(text("r.html")).toContain("&lt;b&gt;Ü");
  expect(text("r.html")).not.toMatch(/<b>|NaN|undefined/);
});

test("silence gets a notice, and a report without holes", async () => {
  const { move, text } = project({ "in.wav": wavOf(silence(0.2)) });
  expect((await move("in.wav --by brightness --report r.html")).stderr).toMatch(/never moved.*silence/);
  expect(text("r.html")).not.toMatch(/NaN|undefined|Infinity/);
});

test.each([
  ["in.wav --release 4001", 2, /--release must be a number from 0 to 4000/],
  ["in.wav --look-ahead 9000", 2, /--look-ahead must be/],
  ["in.wav --layout 5.2", 2, /--layout must be quad, 5\.1/],
  ["in.wav --layout one.json", 1, /one\.json: it has only one speaker/],
  ["in.wav --trace in.wav", 2, /in\.wav/],
  ["six.wav", 1, /six\.wav has 6 channels/],
  ["--look-ahead 100", 2, /Name the track/],
])("%s fails in a line and writes nothing", async (line, status, message) => {
  const { cwd, move } = project({ "one.json": "[30]", "six.wav": wavOf(Array(6).fill(silence(0.01))) });
  expect(await move(line)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd).sort()).toEqual(["in.wav", "one.json", "six.wav"]);
});

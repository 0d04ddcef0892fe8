import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { RATE } from "../support/signals.js";
import { noiseBand, withGain } from "./support.js";

const HTML_NAME = "<img src=x onerror=alert(1)>";
const STEMS = {
  "stems/Keys, wide.wav": wavOf(withGain(noiseBand(900, 2000, 1, 1), 9)),
  "stems/Voice.wav": wavOf(noiseBand(1000, 1800, 1, 2)),
  "stems/Bass.wav": wavOf(noiseBand(50, 200, 1, 3)),
};
const SILENCE = wavOf(new Float32Array(RATE));

async function masking(args, files = STEMS) {
  const cwd = folderWith(files);
  return { ...(await command(["masking", "stems", ...args], { cwd })), cwd };
}
const json = async (args, files) => JSON.parse((await masking([...args, "--json"], files)).stdout);

// Several tests look at the run without flags.
const usual = {};
const usualRun = () => (usual.run ??= masking([]));
const usualJson = () => (usual.json ??= json([]));

test("the summary says who hides whom, where, when, and what to do", async () => {
  const { stdout } = await usualRun();
  expect(stdout).toMatch(/1\. Keys, wide hides \d+% of Voice, most of all from \d+ Hz to [\d.]+ kHz, throughout\./);
  expect(stdout).toMatch(/Use (a fader|position), not an EQ: .*\. Voice goes from \d+% to \d+% masked/);
  expect(stdout).toContain("models of hearing");
});

test("masking leads with the figure that mix gives, under the same name, before and after panning", async () => {
  const cwd = folderWith(STEMS);
  const run = async (...args) => (await command(args, { cwd })).stdout;
  const mix = ["mix", "stems", "-o", "mix.wav", "--gain", "Voice=-2", "--pan", "Keys*=L60", "--save-plan", "plan.json"];
  const mixed = JSON.parse(await run(...mix, "--json"));
  const [dry, wet] = await Promise.all(
    [
      ["--gain", "Voice=-2"],
      ["--plan", "plan.json"],
    ].map(async (flags) => JSON.parse(await run("masking", "stems", ...flags, "--json"))),
  );
  expect(dry.masked).toBeCloseTo(mixed.masking.before, 6);
  expect(mixed.masking.after).toBeLessThan(0.9 * dry.masked);
  for (const [track, { masking }] of mixed.tracks.entries()) {
    expect(dry.tracks[track].masked).toBeCloseTo(masking.before, 6);
    expect(wet.tracks[track].masked).toBeCloseTo(masking.after, 2);
  }
  expect(await run(...mix)).toMatch(/^track .* masked/m);
  expect((await usualRun()).stdout).toMatch(/^track +masked +covered +in mono +outweighed/m);
});

test("--part and --instrument correct the lineup", async () => {
  const { tracks, pairs } = await json(["--part", "Voice,Keys*"]);
  expect([tracks[1].part, pairs]).toEqual([tracks[2].part, []]);
  const { advice } = await json(["--instrument", "Keys*=snare", "--instrument", "Voice=lead-vocal"]);
  expect(advice).toMatchObject([{ kind: "fader", maskee: "Voice" }]);
});

test("the JSON has every track, and the pairs worst first", async () => {
  const { tracks, pairs } = await usualJson();
  const figure = expect.any(Number);
  expect(tracks).toMatchObject(["Bass", "Keys, wide", "Voice"].map((name) => ({ name, masking: figure })));
  expect(pairs[0]).toMatchObject({ masker: "Keys, wide", maskee: "Voice", lowHz: figure, highHz: figure, smr: figure });
  expect(pairs).toEqual(pairs.toSorted((a, b) => b.score - a.score));
});

test("a --gain moves the ratio by as much in the same --range", async () => {
  const [{ smr, lowHz, highHz }] = (await usualJson()).pairs;
  const flags = ["--pair", "voice,keys, wide", "--range", `${lowHz}-${highHz / 1000}k`, "--gain", `keys*=${smr - 1}`];
  const clash = (await json(flags)).pairs.find((pair) => pair.maskee === "Voice");
  expect(clash.smr).toBeCloseTo(1, 1);
  expect(clash.bands).toHaveLength(43);
});

test("--pair says so when two tracks do not clash", async () => {
  expect((await masking(["--pair", "Bass,Voice"])).stdout).toContain("Bass and Voice do not clash.");
});

test("--pair folds the paper's figures into the report, and --at picks the moment", async () => {
  const { stdout, cwd } = await masking(["--pair", "Voice,Keys*", "--at", "0:00.5", "--report", "r.html", "--json"]);
  const { time, bands } = JSON.parse(stdout).moment;
  const folded = readFileSync(join(cwd, "r.html"), "utf8").split("<details").at(-1);
  expect(time).toBeCloseTo(0.5, 1);
  expect(bands.find((band) => band.maskee === "Voice").smr).toBeLessThan(0);
  expect(folded.match(/Fig\. \d+/g)).toEqual(["Fig. 6", "Fig. 7", "Fig. 8", "Fig. 10"]);
  expect((await masking(["--pair", "Voice,Keys*", "--at", "0.5"])).stdout).toMatch(/At 0\.\d+ s:\n +Band +Ratio/);
});

test("--plan measures the panned tracks", async () => {
  const planOf = (...pans) =>
    JSON.stringify({ version: 1, tracks: ["Bass", "Keys, wide", "Voice"].map((name, i) => ({ name, pan: pans[i] })) });
  const [dry, wet] = [
    await usualJson(),
    await json(["--plan", "plan.json"], { ...STEMS, "plan.json": planOf(0, "L80", "R80") }),
  ];
  expect(wet.tracks[2].masking).toBeLessThan(dry.tracks[2].masking / 4);
  expect(wet.tracks[2].maskingMono).toBeCloseTo(dry.tracks[2].masking, 1);
  expect(wet.pairs[0]?.score ?? 0).toBeLessThan(dry.pairs[0].score / 3);
});

test("silence gives null, plain words and a whole report", async () => {
  const files = { "stems/a.wav": SILENCE, "stems/b.wav": SILENCE };
  const { stdout, cwd } = await masking(["--report", "r.html"], files);
  expect(await json([], files)).toMatchObject({
    songLevel: null,
    tracks: [{ masking: null }, { masking: null }],
    pairs: [],
  });
  expect(stdout).toContain("Every track is silent");
  expect(readFileSync(join(cwd, "r.html"), "utf8").replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|Infinity|undefined/);
});

test("the report is one file with every chart, in which a name like HTML stays text", async () => {
  const { cwd } = await masking(["--report", "r.html"], {
    ...STEMS,
    [`stems/${HTML_NAME}.wav`]: wavOf(noiseBand(1000, 1800, 1, 4)),
  });
  const html = readFileSync(join(cwd, "r.html"), "utf8");
  expect(html).toContain("Excitogram of &lt;img src=x onerror=alert(1)&gt;");
  expect(html).not.toMatch(/<img|<script|href="(?!data:)/);
  for (const part of ["data-masker", "hide each other", "Share masked"]) expect(html).toContain(part);
});

test.each([
  [["--pair", "Voice"], 2, /--pair must be two track names/],
  [["--pair", "Voice,Tuba"], 2, /No track is named "Tuba"/],
  [["--pair", "Voice,voice"], 2, /two different tracks/],
  [["--at", "0.5"], 2, /--at needs --pair/],
  [["--pair", "Voice,Bass", "--at", "1:05"], 2, /--at must be a number from 0 to 1 s, not 65/],
  [["--pair", "Voice,Bass", "--at", "0:75"], 2, /--at must be a time/],
  [["--range", "2k-400"], 2, /--range must be two rising frequencies/],
  [["--plan", "missing.json"], 1, /missing\.json/],
])("%j is refused, and leaves no report", async (args, code, message) => {
  const { status, stderr, cwd } = await masking([...args, "--report", "r.html"]);
  expect([status, existsSync(join(cwd, "r.html"))]).toEqual([code, false]);
  expect(stderr).toMatch(message);
});

test("the report never replaces a stem", async () => {
  const { status, cwd } = await masking(["--report", "stems/Voice.wav"]);
  expect(status).toBe(2);
  expect(readFileSync(join(cwd, "stems/Voice.wav")).equals(STEMS["stems/Voice.wav"])).toBe(true);
});

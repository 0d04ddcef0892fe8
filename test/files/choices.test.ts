import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { mixSong } from "../../src/mix/mix.js";
import { render } from "../../src/mix/render/render.js";
import { openStems } from "../../src/node/input/open.js";
import { folderWith, readWav } from "../support/command.js";
import { command } from "../support/in-process.js";
import { largestDifference, noise, scaled } from "../support/signals.js";
import { codesOf, filesOf, LENGTH, mixOf, namesOf, onBeats, openFiles, ping, player } from "./band.js";

const [a, b, c] = [196, 262, 330].map((hertz) => player(hertz));
const click = onBeats(0.5, (time) => ping(1000, time));
const crowded = filesOf({ Click: click, "Gtr 1": a, "Gtr 2": b, Keys: c, Master: mixOf(a, b, c) });
const oneSided = filesOf({ Guitar: [noise(LENGTH, 1, 1e-4), a], Keys: [b, c], Scratch: c });
const centered = (...parts) => scaled(mixOf(...parts), Math.SQRT1_2);

test("include outweighs exclude, and a wrong name or an empty song is an error", async () => {
  const song = await openFiles(crowded, { exclude: ["gtr*"], include: ["GTR 2", "click"] });
  expect(namesOf(song)).toEqual(["Click", "Gtr 2", "Keys"]);
  expect(song.leftOut.map(({ reason }) => reason)).toEqual(["excluded", "mixdown"]);
  await expect(openFiles(crowded, { mono: ["Flute"] })).rejects.toThrow(/"Flute".*Click, Gtr 1/);
  await expect(openFiles(crowded, { exclude: ["*"] })).rejects.toThrow(/No track is left/);
});

test("a silent side gets a notice, and mono takes the live side or both", async () => {
  const lateRight = [a, b.slice().fill(0, 0, LENGTH - 800)];
  const { notices } = await openFiles({ ...oneSided, ...filesOf({ Echo: lateRight }) });
  expect(notices).toEqual([{ code: "silent-side", message: expect.stringMatching(/in Guitar\. --mono/) }]);
  const song = await openFiles(oneSided, { mono: ["*"] });
  const [guitar, keys, scratch] = await Promise.all(song.tracks.map((track) => readAll(track.audio)));
  expect([guitar.length, keys.length, codesOf(song)]).toEqual([1, 1, []]);
  expect(largestDifference(guitar[0], a) + largestDifference(scratch[0], c)).toBe(0);
  expect(largestDifference(keys[0], centered(b, c))).toBeLessThan(1e-7);
});

test("a plan that holds a click and a mixdown keeps them, whether or not the song was opened for it", async () => {
  const names = ["Click", "Gtr 1", "Gtr 2", "Keys", "Master"];
  const plan = parsePlan(JSON.stringify({ version: 1, tracks: names.map((name) => ({ name })) }));
  const folder = folderWith(crowded);
  const [planned, plain] = [await openStems(folder, { plan }), await openStems(folder)];
  const mix = await mixSong(plain, { plan, bits: 32 });
  for (const audio of [render(planned, plan), render(plain, plan), mix.audio]) {
    expect(largestDifference((await readAll(audio))[0], centered(click, a, b, c, a, b, c))).toBeLessThan(1e-6);
  }
  expect([planned.notices, mix.notices]).toEqual([[], []]);
});

test("a plan remembers --exclude and --mono", async () => {
  // This file stands for every plan that does. It is never changed.
  const fixture = join(import.meta.dirname, "fixtures/plan-v2-tracks.json");
  const plan = parsePlan(readFileSync(fixture, "utf8"));
  const [stems, out] = [folderWith(oneSided), folderWith()];
  const expected = mixOf(centered(a), b);
  expect(largestDifference((await readAll(render(await openStems(stems), plan)))[0], expected)).toBeLessThan(1e-6);

  const flags = ["--method", "none", "--exclude", "scratch", "--mono", "guitar"];
  await command(["mix", stems, ...flags, "--save-plan", join(out, "plan.json")]);
  expect(parsePlan(readFileSync(join(out, "plan.json"), "utf8"))).toMatchObject({
    version: 2,
    exclude: plan.exclude,
    tracks: [{ mono: "right" }, { name: "Keys" }],
  });
  await command(["mix", stems, "--plan", fixture, "--bits", "32", "-o", join(out, "mix.wav")]);
  expect(largestDifference(readWav(join(out, "mix.wav")).channels[0], expected)).toBeLessThan(1e-6);
});

await test.each([["masking"], ["compare", "--method", "none"]])("%s takes the flags too", async (...words) => {
  const { stdout, stderr } = await command([
    ...words,
    folderWith(oneSided),
    "--exclude",
    "Scratch",
    "--mono",
    "Guitar",
    "--json",
  ]);
  expect(JSON.parse(stdout).notices, stderr).toEqual([]);
  expect(stdout).not.toContain("Scratch");
});

test("a file that is left out is still not overwritten", async () => {
  const folder = folderWith(crowded);
  expect((await command(["mix", folder, "-o", join(folder, "Master.wav")])).status).toBe(2);
});

test("notices name tracks, and count a long list", async () => {
  const names = Array.from({ length: 9 }, (_, index) => `deep/down/T${index}`);
  const files = filesOf({ A: a, ...Object.fromEntries(names.map((name) => [name, b.subarray(0, 99)])) });
  const notes = Object.fromEntries(names.map((name) => [`${name}.txt`, Buffer.from("120 bpm")]));
  expect((await openFiles({ ...files, ...notes })).notices.map(({ message }) => message)).toEqual([
    "Skipped 9 files besides the stems: T0.txt, T1.txt, T2.txt, T3.txt, T4.txt and 4 more.",
    "Padded 9 shorter tracks with silence to 6 s.",
  ]);
});

test("wildcards that a shell has left are expanded", async () => {
  const [take] = Object.values(filesOf({ take: a.subarray(0, 99) }));
  const folder = folderWith({
    "x/T 10.WAV": take,
    "x/T 2.wav": take,
    "x/(B).wav": take,
    "x/C.aif": take,
    "y/D.wav": take,
  });
  expect(namesOf(await openStems(join(folder, "x", "*.wav")))).toEqual(["(B)", "T 2", "T 10"]);
  expect(namesOf(await openStems([join(folder, "?", "D.wav"), join(folder, "x", "(B)*")]))).toEqual(["D", "(B)"]);
  await expect(openStems(join(folder, "x", "*.mp3"))).rejects.toMatchObject({ code: "not-found" });
});

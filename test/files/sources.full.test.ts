// Tracks that start late by a list, and pairs that are decoded from mid and side.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { bytesInMemory } from "../../src/audio/bytes.js";
import { PanweaveError } from "../../src/core/errors.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { mixSong } from "../../src/mix/mix.js";
import { render } from "../../src/mix/render/render.js";
import { openStems } from "../../src/node/input/open.js";
import { writeProject } from "../../src/node/output/project.js";
import { openSharedSong, shareSong } from "../../src/node/workers/share.js";
import { openSong } from "../../src/stems/open-song.js";
import { inMemory } from "../audio/files.js";
import { harm, settings } from "../audio/harm.js";
import { folderWith } from "../support/command.js";
import { largestDifference, scaled } from "../support/signals.js";
import { codesOf, filesOf, LENGTH, mixOf, namesOf, openFiles, player, RATE } from "./band.js";
import { part } from "./songs.js";

const [a, b, c] = [196, 262, 330].map((hertz) => player(hertz));
const after = (seconds, samples) =>
  Float32Array.from({ length: seconds * RATE + samples.length }, (_, i) => samples[i - seconds * RATE] ?? 0);
const startsOf = (song) => song.tracks.map((track) => track.start ?? 0);

describe("a list of files", () => {
  const players = filesOf({ "Jam/Ann": a, "Jam/Ben": b, "Jam/Cat": c });
  const withList = (text, options) => openFiles({ ...players, "Jam/Jam.lof": Buffer.from(text) }, options);
  const JAMULUS = 'file "Ann.wav" offset 0\nfile "Ben.wav" offset 0.5\nfile "Cat.wav" offset 3.00000\n';

  test("starts each where it says, unless align says otherwise", async () => {
    const song = await withList(JAMULUS);
    expect([song.length, codesOf(song)]).toEqual([LENGTH + 3 * RATE, ["aligned", "padded"]]);
    expect(largestDifference((await readAll(song.tracks[1].audio))[0], after(0.5, b))).toBeLessThan(1e-4);
    expect((await withList(JAMULUS, { align: "start" })).length).toBe(LENGTH);
  });

  test.each([
    [
      "as Audacity's manual has it",
      '\ufeff# mine\r\nwindow\r\nFile "C:\\Jam\\Ann.wav"\r\nfile "ben.WAV" offset 2 # late\r\nfile "./Cat.flac" offset 1,5',
      [0, 2, 1.5],
      [],
    ],
    ["with a start before zero", 'file "Ann.wav" offset -1\nfile "Ben.wav"\nfile "Cat.wav" offset 1', [0, 1, 2], []],
    [
      "with faults",
      'file "Ann.wav" offset 1\nfile "Ann.wav" offset 4\nfile "Gone.wav"\nfile "Ben.wav" offset soon',
      [1, 0, 0],
      ["damaged", "not-listed"],
    ],
  ])("is read %s", async (_, text, starts, codes) => {
    const song = await withList(text);
    expect([startsOf(song), codesOf(song)]).toEqual([starts, [...codes, "aligned", "padded"]]);
  });

  test("makes one song of its files, and two lists make two", async () => {
    const later = { ...filesOf({ "Next/Ann": b, "Next/Ben": a }), "Next/Next.lof": Buffer.from(JAMULUS) };
    expect((await openFiles({ ...players, "Jam/Jam.lof": Buffer.from(JAMULUS), ...later })).songs).toEqual([
      "Jam",
      "Next",
    ]);
  });

  test("reaches no file outside its folder", async () => {
    const folder = folderWith({ ...players, ...filesOf({ Other: a }) });
    const list = Buffer.from(`file "../Other.wav" offset 1\nfile "${join(folder, "Other.wav")}" offset 1`);
    const song = await openStems([join(folder, "Jam"), join(folderWith({ "Jam.lof": list }), "Jam.lof")]);
    expect([namesOf(song), startsOf(song)]).toEqual([
      ["Ann", "Ben", "Cat"],
      [0, 0, 0],
    ]);
    expect(
      startsOf(await openFiles({ ...players, ...filesOf({ Other: part("Bass", 1) }), "Jam/Jam.lof": list })),
    ).not.toContain(1);
  });

  test("that is harmed gives every track at a real start, or a typed error, and opens no other file", async () => {
    const short = filesOf({ Ann: a.subarray(0, 99), Ben: b.subarray(0, 99), Cat: c.subarray(0, 99) });
    const word = fc.constantFrom(
      "file",
      '"Ann.wav"',
      '"../x"',
      '"',
      "offset",
      "1e999",
      "-7",
      "40000",
      "NaN",
      "\n",
      "#",
      "\0",
    );
    const lists = fc.oneof(
      harm.map((change) => change(Buffer.from(JAMULUS))),
      fc.array(word, { maxLength: 12 }).map((words) => Buffer.from(`${JAMULUS}${words.join(" ")}`)),
    );
    const property = fc.asyncProperty(lists, async (list) => {
      const opened = [];
      const files = Object.entries({ ...short, "Jam.lof": list }).map(([path, bytes]) => ({
        path,
        open: () => opened.push(path) && bytesInMemory(path, bytes),
      }));
      const song = await openSong(files, inMemory).catch((error) => error);
      expect(opened).toEqual(["Ann.wav", "Ben.wav", "Cat.wav", "Jam.lof"]);
      if (song instanceof Error) return void expect(song).toBeInstanceOf(PanweaveError);
      expect(namesOf(song)).toEqual(["Ann", "Ben", "Cat"]);
      for (const { start = 0, audio } of song.tracks) expect(audio.length).toBe(99 + Math.round(start * RATE));
      expect(Math.min(...startsOf(song))).toBeGreaterThanOrEqual(0);
    });
    await fc.assert(property, settings);
  });
});

const [left, right] = [mixOf(a, scaled(b, 0.3)), mixOf(scaled(a, 0.2), b)];
const [mid, side] = [1, -1].map((sign) => scaled(mixOf(left, scaled(right, sign)), 0.5));

describe("mid and side", () => {
  test.each([
    ["Piano Mid", "Piano Side", "Piano"],
    ["03_Room_M", "04_Room_S", "Room"],
    ["Mitte", "Seite", "Mid-side"],
  ])("%s and %s become %s, in other threads too", async (first, second, name) => {
    const song = await openStems(folderWith(filesOf({ [first]: mid, [second]: side })));
    expect([namesOf(song), codesOf(song)]).toEqual([[name], ["mid-side"]]);
    const channels = await readAll(openSharedSong(structuredClone(shareSong(song))).tracks[0].audio);
    expect(largestDifference(channels[0], left) + largestDifference(channels[1], right)).toBeLessThan(1e-3);
  });

  test.each([
    ["two players with those initials", { "Gtr M": a, "Gtr S": player(196, 1) }, {}],
    ["two sources", { "Tom Mid": mid, "Snare Side": side }, {}],
    ["a pair of which one is included by name", { "Piano Mid": mid, "Piano Side": side }, { include: ["Piano Side"] }],
  ])("are not %s", async (_, tracks, options) => {
    expect(namesOf(await openFiles(filesOf(tracks), options))).toEqual(Object.keys(tracks));
  });
});

describe("a plan", () => {
  const list = Buffer.from('file "Bass.wav" offset 1.5\nfile "Piano Mid.wav"\nfile "Piano Side.wav"');
  const stems = filesOf({ Bass: c, "Piano Mid": mid, "Piano Side": side });
  const folder = () => folderWith({ ...stems, "Jam.lof": list });
  const differences = async (plan, expected, path = folder()) => {
    const songs = [await openStems(path, { plan }), await openStems(path)];
    const lefts = await Promise.all(songs.map(async (song) => (await readAll(render(song, plan)))[0]));
    return Math.max(...lefts.map((one) => largestDifference(one, expected) + Math.abs(one.length - expected.length)));
  };

  test("holds the starts and the pairs, and needs no list again", async () => {
    // This file stands for every plan that has them. It is never changed.
    const plan = parsePlan(readFileSync(join(import.meta.dirname, "fixtures/plan-v3-sources.json"), "utf8"));
    expect((await mixSong(await openStems(folder()), { method: "none" })).plan).toMatchObject({
      version: 3,
      tracks: plan.tracks.map(({ centerLows: _, ...track }) => track),
    });
    const expected = after(1.5, c).map((x, i) => Math.SQRT1_2 * x + (left[i] ?? 0));
    expect(await differences(plan, expected)).toBeLessThan(1e-3);
    expect(await differences(plan, expected, folderWith(stems))).toBeLessThan(1e-3);
  });

  test("without them starts all together and decodes nothing", async () => {
    const tracks = ["Bass", "Piano Mid", "Piano Side"].map((name) => ({ name }));
    const plan = parsePlan(JSON.stringify({ version: 2, tracks }));
    expect(await differences(plan, scaled(mixOf(c, mid, side), Math.SQRT1_2))).toBeLessThan(1e-3);
  });

  test("reaches a DAW with the late file in its place, and a copy of the decoded pair", async () => {
    const [song, path] = [await openStems(folder()), join(folderWith(), "Song.rpp")];
    await writeProject(path, song, await mixSong(song, { method: "none" }));
    const text = readFileSync(path, "utf8");
    expect(text).toMatch(/POSITION 1\.5\s[^>]*Bass\.wav/);
    expect(text).not.toMatch(/Piano (Mid|Side)/);
  });
});

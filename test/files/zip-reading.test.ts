import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { bytesInMemory } from "../../src/audio/bytes.js";
import { convert } from "../../src/audio/read/convert.js";
import { openStems } from "../../src/node/input/open.js";
import { openSharedSong, shareSong } from "../../src/node/workers/share.js";
import { openSong } from "../../src/stems/open-song.js";
import { ffmpeg, inMemory, quantized, wav } from "../audio/files.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, noise } from "../support/signals.js";

const takes = [1, 2, 3, 4, 5, 6].map((seed) => quantized(noise(seed === 1 ? 150000 : 500, seed)));
const files = Object.fromEntries(takes.map((take, index) => [`${"ABCDEF"[index]}.wav`, wav([take])]));
const inZip = (bytes) => [{ path: "Song.zip", isNamed: true, open: () => bytesInMemory("Song.zip", bytes) }];
const errorsOf = ({ tracks }) =>
  Promise.all(tracks.map(async ({ audio }, index) => largestDifference((await readAll(audio))[0], takes[index])));

test("stored files are read where they lie, without a scratch", async () => {
  const song = await openSong(inZip(zipSync(files, { level: 0 })), { createScratch: () => expect.unreachable() });
  expect(await errorsOf(song)).toEqual([0, 0, 0, 0, 0, 0]);
});

test("so they are by another thread, under their own names", async () => {
  const path = join(folderWith({ "Song.zip": zipSync(files, { level: 0 }) }), "Song.zip");
  const song = await openStems(path);
  const borrowed = openSharedSong(structuredClone(shareSong(song)));
  expect(await errorsOf(borrowed)).toEqual(await errorsOf(song));
  expect(await errorsOf(song)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(borrowed.tracks[1].audio.source.name).toBe(`${path}/B.wav`);
});

testWith("ffmpeg")("a stored file that needs ffmpeg is handed to it", async () => {
  const folder = folderWith(files);
  ffmpeg("-i", join(folder, "A.wav"), "-c:a", "alac", join(folder, "A.m4a"));
  const zip = zipSync({ "A.m4a": readFileSync(join(folder, "A.m4a")) }, { level: 0 });
  expect(await errorsOf(await openStems(folderWith({ "Song.zip": zip })))).toEqual([0]);
});

test("with threads, a few files are unpacked at once, and a bad one still fails alone", async () => {
  const zip = Buffer.from(zipSync({ ...files, "B.wav.bak": files["B.wav"] }, { level: 1 }));
  zip[zip.indexOf("F.wav") + 100] ^= 1;
  const events = [];
  const createScratch = (name) => {
    events.push(name.slice("Song.zip/".length));
    const { append, finish } = inMemory.createScratch(name);
    return { append, finish: () => finish().finally(() => events.push("done")) };
  };
  const song = await openSong(inZip(zip), { createScratch, convert }, { skipBadFiles: true });
  expect(events.slice(0, 5)).toEqual(["A.wav", "B.wav", "C.wav", "D.wav", "done"]);
  expect(await errorsOf(song)).toEqual([0, 0, 0, 0, 0]);
  expect(song.notices[0].message).toMatch(/F\.wav cannot be unpacked/);
});

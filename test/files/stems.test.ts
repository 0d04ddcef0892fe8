import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createAudio, readAll } from "../../src/audio/audio.js";
import { bytesInMemory } from "../../src/audio/bytes.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { listStemFiles, openStems } from "../../src/node/input/open.js";
import { writeAudio } from "../../src/node/output/write.js";
import { openSharedSong, runConversionJob, shareSong } from "../../src/node/workers/share.js";
import { openSong } from "../../src/stems/open-song.js";
import { aiff, inMemory, quantized, wav } from "../audio/files.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, RATE, sine } from "../support/signals.js";

const [a, b, c] = [330, 550, 880].map((hertz) => quantized(sine(hertz, 4800, 0.2)));
const take = wav([a]);
const namesOf = (song) => song.tracks.map((track) => track.name);
const codesOf = (song) => song.notices.map((notice) => notice.code);
const samplesOf = (song) => Promise.all(song.tracks.map((track) => readAll(track.audio)));
const takes = (...names) => Object.fromEntries(names.map((name) => [name, take]));

test.each([
  ["in natural order", takes("Tom 10.wav", "tom 2.WAV", "Tom.aif", "Bass"), ["Bass", "Tom", "tom 2", "Tom 10"], []],
  ["with odd names", takes("-x.wav", "Take 1.2.wav", "ギター .Wav"), ["-x", "Take 1.2", "ギター "], []],
  ["of one name", takes("A/x/Take.wav", "B/x/take.wav", "B/Keys.wav"), ["A Take", "Keys", "B take"], ["renamed"]],
  ["of one name in one folder", takes("Take.aif", "Take.wav"), ["Take", "Take (2)"], ["renamed"]],
  ["as sides", takes("Keys.l.wav", "Keys.R.aif", "Pad.L.wav"), ["Keys", "Pad.L"], ["paired"]],
  [
    "that only look like sides",
    takes("Gtr L.wav", "Gtr R.wav", "x/A.L.wav", "y/A.R.wav"),
    ["Gtr L", "Gtr R", "A.L", "A.R"],
    [],
  ],
  ["among what systems leave", takes("A.wav", "._A.wav", "__MACOSX/A.wav", ".DS_Store"), ["A"], []],
  ["among other files", { ...takes("A.wav", "A.wav.bak", ".B.wav"), "notes.txt": "120 bpm" }, ["A"], ["skipped"]],
  ["beside one without samples", { "A.wav": take, "B.wav": wav([[]]) }, ["A"], ["skipped"]],
  ["of uneven length", { "A.wav": take, "B.aif": aiff([b.subarray(0, 9)]) }, ["A", "B"], ["padded"]],
])("stems %s", async (_, files, names, codes) => {
  const song = await openStems(folderWith(files));
  expect([namesOf(song), codesOf(song), song.length]).toEqual([names, codes, 4800]);
});

test("a shell's stems/* takes what the folder would give", async () => {
  const files = { "A.wav": take, "A.wav.asd": Buffer.alloc(64), "notes.txt": "120 bpm" };
  const folder = folderWith(files);
  const song = await openStems(Object.keys(files).map((name) => join(folder, name)));
  expect([namesOf(song), song.notices]).toEqual([["A"], (await openStems(folder)).notices]);
});

test("sides, channels and surround become the right samples", async () => {
  const song = await openStems(
    folderWith({
      "Keys.L.wav": wav([a]),
      "Keys.R.wav": wav([b.subarray(0, 100)], { bits: 24 }),
      "Poly.wav": wav([a, b, c]),
      "Room.wav": wav([a, b, c, a, b, c], { mask: 0x3f }),
    }),
  );
  const [keys, one, two, three, room] = await samplesOf(song);
  expect(namesOf(song)).toEqual(["Keys", "Poly 1", "Poly 2", "Poly 3", "Room"]);
  expect(codesOf(song)).toEqual(["paired", "split", "folded", "padded"]);
  expect([keys, one, two, three]).toEqual([[a, b.slice().fill(0, 100)], [a], [b], [c]]);
  expect(
    largestDifference(
      room[0],
      a.map((x, i) => x + Math.SQRT1_2 * (c[i] + b[i])),
    ),
  ).toBeLessThan(1e-7);
  expect(
    largestDifference(
      room[1],
      b.map((x, i) => x + Math.SQRT1_2 * (c[i] + c[i])),
    ),
  ).toBeLessThan(1e-7);
});

test("mixed rates meet at the highest, in this thread or from plain data in another", async () => {
  const slow = wav([sine(550, 4410, 0.2, 44100)], { rate: 44100 });
  const folder = folderWith({ "A.wav": take, "B.L.wav": slow, "B.R.wav": take });
  const song = await openStems(folder);
  const expected = await samplesOf(song);
  expect([song.sampleRate, song.length, codesOf(song)]).toEqual([RATE, 4800, ["resampled", "paired"]]);
  expect(largestDifference(expected[1][0].subarray(480, -480), b.subarray(480, -480))).toBeLessThan(1e-4);
  const elsewhere = await openStems(folder, { runConversion: (job) => runConversionJob(structuredClone(job)) });
  expect(await samplesOf(openSharedSong(structuredClone(shareSong(elsewhere))))).toEqual(expected);
  expect(() => shareSong({ ...song, tracks: [{ name: "A", audio: createAudio(a, RATE) }] })).toThrow(
    /as they were opened/,
  );
});

describe("time references", () => {
  const stamped = (...stamps) =>
    folderWith(Object.fromEntries(stamps.map((timeReference, index) => [`${index}.wav`, wav([a], { timeReference })])));

  test("are the song's where they agree, and a notice where they do not", async () => {
    const [same, different] = [await openStems(stamped(500, 500, undefined)), await openStems(stamped(500, 900))];
    expect([same.timeReference, codesOf(same)]).toEqual([500, []]);
    expect([different.timeReference, different.length, codesOf(different)]).toEqual([
      undefined,
      4800,
      ["timestamps-differ"],
    ]);
  });

  test("line stems up when asked, within the limit", async () => {
    const song = await openStems(stamped(900, 500, undefined), { align: "timestamps" });
    expect([song.timeReference, codesOf(song)]).toEqual([500, ["aligned", "no-timestamp", "padded"]]);
    expect(await samplesOf(song)).toEqual([[Float32Array.of(...new Float32Array(400), ...a)], [a], [a]]);
    await expect(openStems(stamped(0, 13 * 3600 * RATE), { align: "timestamps" })).rejects.toThrow(/limit is 12 hours/);
  });
});

describe("our own output", () => {
  const write = (folder, name, role) => writeAudio(join(folder, name), createAudio([a, b], RATE), { role });

  test.each(["wav", "flac"])("a .%s mix is skipped in a folder under any name, and taken when named", async (type) => {
    const folder = folderWith(takes("A.wav"));
    await write(folder, `Final.${type}`, "mix");
    const song = await openStems(folder);
    expect([namesOf(song), codesOf(song)]).toEqual([["A"], ["skipped"]]);
    expect(namesOf(await openStems([folder, join(folder, `Final.${type}`)]))).toEqual(["A", "Final"]);
  });

  test("exported stems are skipped beside their originals, and are a song elsewhere", async () => {
    const folder = folderWith(takes("A.wav", "B.L.wav", "B.R.wav"));
    for (const name of ["A", "B", "Removed"]) await write(folder, `out/${name}.wav`, "stem");
    expect(namesOf(await openStems(folder))).toEqual(["A", "B"]);
    for (const name of ["A", "B", "Removed"]) await write(folder, `out/again/${name}.wav`, "stem");
    writeFileSync(join(folder, "out/Overdub.wav"), take);
    expect(namesOf(await openStems(join(folder, "out")))).toEqual(["A", "B", "Overdub", "Removed"]);
  });
});

testWith("symlinks")("links are followed, but not in circles or up to other songs", async () => {
  const folder = folderWith(takes("song/A.wav", "song/more/B.wav", "other/C.wav"));
  symlinkSync("..", join(folder, "song/up"));
  symlinkSync("..", join(folder, "song/more/back"));
  symlinkSync("self", join(folder, "song/self"));
  symlinkSync("more", join(folder, "song/same"));
  symlinkSync("../other/C.wav", join(folder, "song/Linked.wav"));
  const paths = [join(folder, "song"), join(folder, "song/more/../A.wav")];
  expect(namesOf(await openStems(paths))).toEqual(["A", "Linked", "B"]);
  expect((await listStemFiles(paths)).files.map(({ source }) => source.size)).toEqual(Array(3).fill(take.length));
  symlinkSync("nowhere", join(folder, "song/Gone.wav"));
  await expect(openStems(paths)).rejects.toThrow(/Gone\.wav: there is no such file/);
});

test.runIf(process.platform === "linux")("a name that is not UTF-8 is read as Latin-1", async () => {
  const folder = folderWith();
  writeFileSync(Buffer.from(join(folder, "Flöte.wav"), "latin1"), take);
  expect(namesOf(await openStems(folder))).toEqual(["Flöte"]);
});

test("a bad stem is an error that names it, or a notice for a caller that wants to go on", async () => {
  const bad = { "Page.wav": Buffer.from("<html>"), "NaN.wav": wav([[0, Number.NaN]], { bits: 32, float: true }) };
  await expect(openStems(folderWith({ "A.wav": take, ...bad }))).rejects.toThrow(/Page\.wav holds text/);
  const dropped = Object.entries({ "A.wav": take, ...bad }).map(([path, bytes]) => ({
    path,
    isNamed: true,
    open: () => bytesInMemory(path, bytes),
  }));
  const song = await openSong(dropped, inMemory, { skipBadFiles: true });
  expect([namesOf(song), codesOf(song)]).toEqual([["A"], ["skipped", "skipped"]]);
});

test("arrays are held to the same rules as files", async () => {
  await expect(samplesOf(createSong({ A: a, Keys: Float32Array.of(Number.NaN, 1) }, RATE))).rejects.toThrow(
    /"Keys".*NaN/,
  );
  expect(() => createSong({ Poly: [a, b, c] }, RATE)).toThrow(/"Poly" has 3 channels/);
  expect(() => createSong({ A: a }, 48)).toThrow(/sample rate of 48 Hz/);
  expect(namesOf(createSong({ A: a, a }, RATE))).toEqual(["A", "a (2)"]);
});

test("no audio, a missing path and too many tracks are errors that say so", async () => {
  const folder = folderWith({ "stems/notes.txt": "120 bpm" });
  mkdirSync(join(folder, "empty"));
  await expect(openStems(join(folder, "stems"))).rejects.toThrow(/no audio in .*stems\. .*notes\.txt/);
  await expect(openStems(join(folder, "empty"))).rejects.toMatchObject({ code: "no-audio" });
  await expect(openStems(join(folder, "stems/notes.txt"))).rejects.toThrow(/notes\.txt holds text/);
  await expect(openStems(join(folder, "gone"))).rejects.toMatchObject({ code: "not-found" });
  const wide = wav(Array(256).fill([0]));
  expect((await openStems(folderWith({ "A.wav": wide, "B.wav": wide }))).tracks).toHaveLength(512);
  await expect(openStems(folderWith({ "A.wav": wide, "B.wav": wide, "C.wav": take }))).rejects.toThrow(/limit is 512/);
});

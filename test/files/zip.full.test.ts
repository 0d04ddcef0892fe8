import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Zip, ZipDeflate, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { PanweaveError } from "../../src/core/errors.js";
import { openStems } from "../../src/node/input/open.js";
import { number, quantized, wav } from "../audio/files.js";
import { harm, settings } from "../audio/harm.js";
import { folderWith, panweave } from "../support/command.js";
import { noise } from "../support/signals.js";
import { codesOf, namesOf, openFiles } from "./band.js";

const [long, short] = [70000, 40].map((length) => quantized(noise(length)));
const take = wav([short]);
const openZip = (bytes) => openFiles({ "Song.zip": bytes }, {}, true);
const directoryOf = (zip) => zip.indexOf("PK\x01\x02");

/** With sizes after the data, as a Mac and a download service write them. */
function streamed(files) {
  const pieces = [];
  const zip = new Zip((_, bytes) => pieces.push(bytes));
  for (const [name, bytes] of Object.entries(files)) {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(pieces);
}

/** One file, whose size is in a ZIP64 field. */
function zip64(size) {
  const zip = Buffer.from(zipSync({ "A.wav": [take, { extra: { 99: number(8, size) } }] }));
  zip[directoryOf(zip) + 46 + "A.wav".length] = 1;
  return zip.fill(255, directoryOf(zip) + 24, directoryOf(zip) + 28);
}

test.each([
  ["deflated", zipSync],
  ["stored", (files) => zipSync(files, { level: 0 })],
  ["streamed", streamed],
])("a %s zip is a folder", async (_, pack) => {
  const litter = {
    "__MACOSX/Song/._Tom 2.wav": Buffer.alloc(9),
    "Song/.DS_Store": Buffer.alloc(9),
    "Song/.old/A.wav": take,
  };
  const song = await openZip(
    pack({ "Song\\Tom 10.wav": wav([long]), "Song/Tom 2.wav": wav([long.toReversed()]), ...litter }),
  );
  expect([namesOf(song), codesOf(song)]).toEqual([["Tom 2", "Tom 10"], []]);
  expect(await readAll(song.tracks[1].audio)).toEqual([long]);
});

test.each([
  ["UTF-8 without its flag", "43616665cc81", "Cafe\u0301"],
  ["code page 437", "466c94746520e1", "Flöte ß"],
  ["Shift JIS", "834d835e815b", "ギター"],
  ["code page 866", "83a8e2a0e0a0", "Гитара"],
  ["GBK", "bcaacbfb", "吉他"],
])("a name in %s is read", async (_, hex, name) => {
  const bytes = Buffer.from(hex, "hex");
  const zip = Buffer.from(zipSync({ [`${"x".repeat(bytes.length)}.wav`]: take }));
  zip.set(bytes, directoryOf(zip) + 46);
  expect(namesOf(await openZip(zip))).toEqual([name]);
});

test("a zip is opened where it is alone or named, but not beside what came out of it", async () => {
  const zip = zipSync({ "A.wav": take, "B.wav": take });
  const folder = folderWith({ "alone/Song.zip": zip, "both/Song.zip": zip, "both/A.wav": take, "C.wav": take });
  const namesIn = async (...paths) => namesOf(await openStems(paths.map((path) => join(folder, path))));
  expect(await namesIn("alone")).toEqual(["A", "B"]);
  expect([await namesIn("both"), await namesIn("both/*")]).toEqual([["A"], ["A"]]);
  expect(await namesIn("C.wav", "alone/Song.zip")).toEqual(["C", "A", "B"]);
});

test("sizes are read from ZIP64, held to the limit, and not passed", async () => {
  expect(namesOf(await openZip(zip64(take.length)))).toEqual(["A"]);
  await expect(openZip(zip64(17e9))).rejects.toThrow(/unpacks to 17 GB; the limit is 16 GB/);
  await expect(openZip(zip64(10))).rejects.toThrow(/Song\.zip is damaged: A\.wav cannot be unpacked/);
});

test("a changed byte, a cut and a password are errors that say so", async () => {
  const zip = () => Buffer.from(zipSync({ "A.wav": take }, { level: 0 }));
  await expect(openZip(zip().fill(1, 100, 101))).rejects.toThrow(/A\.wav cannot be unpacked/);
  await expect(openZip(zip().subarray(0, 150))).rejects.toThrow(/ends before its list of files/);
  await expect(openZip(zip().fill(1, directoryOf(zip()) + 8, directoryOf(zip()) + 9))).rejects.toThrow(/password/);
});

test("no name in a zip is used as a path, and the zip is not overwritten", async () => {
  const folder = folderWith({
    "a/b/Song.zip": zipSync({ "../../Up.wav": take, "/Root.wav": take, "..\\Back.wav": take }),
  });
  const cwd = join(folder, "a/b");
  const env = { ...process.env, TMPDIR: cwd };
  expect(panweave(["mix", "Song.zip", "--method", "none", "--stems", "out"], { cwd, env }).status).toBe(0);
  const written = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".wav"));
  expect(written.sort()).toEqual(["Back", "Root", "Up"].map((name) => join("a/b/out", `${name}.wav`)));
  expect(panweave(["mix", "Song.zip", "--save-plan", "Song.zip"], { cwd }).status).toBe(2);
});

test("a harmed zip gives the samples that went in, or a typed error", async () => {
  const zips = fc.constantFrom(
    streamed({ "A.wav": take, "B.wav": take }),
    zip64(take.length),
    zipSync({ "A.wav": take }, { level: 0 }),
  );
  const property = fc.asyncProperty(zips, harm, async (zip, change) => {
    const song = await openZip(change(zip)).catch((error) => error);
    if (song instanceof Error) return void expect(song).toBeInstanceOf(PanweaveError);
    for (const { audio } of song.tracks) expect(await readAll(audio)).toEqual([short]);
  });
  await fc.assert(property, settings);
});

// Zips as Windows and macOS write large ones, and archives that are no zips.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { deflateSync, zipSync } from "fflate";
import { afterEach, expect, test, vi } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { bytesInMemory, SplicedSource } from "../../src/audio/bytes.js";
import { inflate64 } from "../../src/audio/formats/zip/deflate64.js";
import { unzip } from "../../src/audio/formats/zip/unzip.js";
import { listZip } from "../../src/audio/formats/zip/zip.js";
import { seededRandom } from "../../src/dsp/random.js";
import { openStems } from "../../src/node/input/open.js";
import { ffmpeg, inMemory, wav } from "../audio/files.js";
import { harm, settings } from "../audio/harm.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, sine } from "../support/signals.js";

const random = seededRandom(1);
const bytesOf = (length, range = 256) => Buffer.from(Uint8Array.from({ length }, () => range * random() ** 2));

async function unpacked(zip) {
  const files = {};
  for (const entry of await listZip(zip)) {
    const source = await unzip(zip, entry, entry.path, inMemory, {});
    files[entry.path] = Buffer.alloc(source.size);
    await source.read(0, files[entry.path]);
  }
  return files;
}

async function inflated(bytes) {
  const pieces = [];
  for await (const piece of inflate64(bytesInMemory("stream", bytes), 0, bytes.length)) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces);
}

testWith("7z")("Deflate64 gives back what 7-Zip packed", async () => {
  const far = bytesOf(60000);
  const noise = Buffer.from(Uint8Array.from({ length: 70000 }, () => 256 * random()));
  const files = {
    long: Buffer.concat([far, far, Buffer.alloc(300000), noise, bytesOf(1300000, 200)]),
    short: Buffer.from("ab".repeat(40)),
  };
  const cwd = folderWith(files);
  execFileSync("7z", ["a", "-tzip", "-mm=Deflate64", "-mx=1", "A.zip", "long", "short"], { cwd });
  const zip = bytesInMemory("A.zip", readFileSync(join(cwd, "A.zip")));
  expect((await listZip(zip)).map(({ method }) => method)).toEqual([9, 9]);
  const result = await unpacked(zip);
  expect([result.long.equals(files.long), result.short.equals(files.short)]).toEqual([true, true]);
});

test("Deflate64's last length code takes 16 more bits", async () => {
  // A last block of fixed codes: "a", length code 285 with 1,000 extra, distance 1, and the end.
  const bits = `110${"10010001"}${"11000101"}${[...(1000).toString(2).padStart(16, "0")].reverse().join("")}000000000000`;
  const bytes = Uint8Array.from(bits.match(/.{1,8}/g), (byte) => Number.parseInt([...byte].reverse().join(""), 2));
  expect(String(await inflated(bytes))).toBe("a".repeat(1004));
});

test("a harmed Deflate64 stream ends, or is refused", async () => {
  const streams = fc.constantFrom(...[0, 9].map((level) => Buffer.from(deflateSync(bytesOf(400, 20), { level }))));
  const property = fc.asyncProperty(streams, harm, async (stream, change) => {
    const result = await inflated(change(stream)).catch((error) => error);
    expect(result instanceof Buffer || result instanceof RangeError).toBe(true);
  });
  await fc.assert(property, settings);
});

test("a zip whose positions wrap around at 4 GB is read, and one whose sizes do is not called damaged", async () => {
  const files = { A: bytesOf(50), B: bytesOf(60), C: bytesOf(70) };
  const small = Buffer.from(zipSync(files, { level: 0 }));
  const zeros = { name: "zeros", size: 2 ** 32, read: async (_, into) => into.fill(0) };
  const withGapAt = (at) => {
    const source = bytesInMemory("A.zip", small);
    const parts = [
      { source, start: 0, size: at },
      { source: zeros, start: 0, size: 2 ** 32 },
      { source, start: at, size: small.length - at },
    ];
    return new SplicedSource(parts);
  };
  // B claims to be nearly 4 GB, so that C begins past the wrap.
  const [third, secondEntry] = [
    small.lastIndexOf("PK\x03\x04"),
    small.indexOf("PK\x01\x02", small.indexOf("PK\x01\x02") + 1),
  ];
  small.writeUInt32LE(2 ** 32 - 1000, secondEntry + 20);
  const zip = withGapAt(third);
  const entries = await listZip(zip);
  expect(entries.map(({ start }) => Math.floor(start / 2 ** 32))).toEqual([0, 0, 1]);
  expect((await unzip(zip, entries[2], "C", inMemory, {})).size).toBe(70);
  await expect(unzip(zip, entries[1], "B", inMemory, {})).rejects.toThrow(/over 4 GB.*Unpack the zip first/);
});

test.each([
  ["Song.7z", "7z\xbc\xaf\x27\x1c", "7z"],
  ["Song.rar", "Rar!\x1a\x07\x01\0", "RAR"],
])("%s is to be unpacked, whether it is named or found", async (name, mark, kind) => {
  const folder = folderWith({
    [name]: Buffer.concat([Buffer.from(mark, "latin1"), Buffer.alloc(300)]),
    "notes.txt": "",
  });
  for (const path of [folder, join(folder, name)]) {
    await expect(openStems(path)).rejects.toThrow(`${name} is a ${kind} archive. Unpack it first`);
  }
});

const { platform } = process;
afterEach(() => {
  Object.defineProperty(process, "platform", { value: platform });
  vi.unstubAllEnvs();
});

testWith("ffmpeg")(
  "on Windows, simulated, ffmpeg reads an M4A out of a zip from a copy that is then removed",
  async () => {
    const tone = sine(440, 9600, 0.2);
    const [folder, temporary] = [folderWith({ "A.wav": wav([tone]) }), folderWith()];
    ffmpeg("-i", join(folder, "A.wav"), "-c:a", "alac", join(folder, "A.m4a"));
    const zip = join(folderWith({ "Song.zip": zipSync({ "A.m4a": readFileSync(join(folder, "A.m4a")) }) }), "Song.zip");
    vi.stubEnv("TMPDIR", temporary);
    Object.defineProperty(process, "platform", { value: "win32" });
    const song = await openStems(zip);
    expect(largestDifference((await readAll(song.tracks[0].audio))[0], tone)).toBeLessThan(1e-4);
    expect(readdirSync(temporary)).toEqual([]);
  },
);

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createAudio, readAll } from "../../src/audio/audio.js";
import { openAudio } from "../../src/node/input/open.js";
import { writeAudio } from "../../src/node/output/write.js";
import { CLI, folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { testWith } from "../support/needs.js";
import { bandNoise, decibels, energy, RATE, sine } from "../support/signals.js";
import { decodedByFfmpeg } from "./files.js";

const errorOf = (read, wanted) => decibels(energy(wanted.map((value, i) => value - read[i])) / energy(wanted));

/** A file as ffmpeg decodes it, and as we do. */
async function decodings(path, channelCount) {
  return [decodedByFfmpeg(path, channelCount), await readAll(await openAudio(path))];
}

/** Two tones under one arch, so that it is the same sound at any rate, and a shift of one sample shows. */
function swell(hertz, length, rate) {
  const other = sine(hertz * 1.37, length, 0.2, rate);
  return sine(hertz, length, 0.3, rate).map((value, i) => (value + other[i]) * Math.sin((Math.PI * i) / length));
}

testWith("ffmpeg").each([
  [44100, 44100, 2, 40001],
  [48000, 48000, 1, 10 * 1152],
  [32000, 32000, 2, 10 * 1152 - 576],
  [22050, 22050, 2, 9001],
  [8000, 8000, 1, 5000],
  [96000, 48000, 2, 40000],
  [88200, 44100, 1, 20000],
  [37800, 48000, 2, 9450],
])("MP3 from %i Hz is at %i Hz, with %i channels, and gapless", async (from, to, count, length) => {
  const tones = (samples, rate) => [700, 1100].slice(0, count).map((hertz) => swell(hertz, samples, rate));
  const path = join(folderWith(), "x.MP3");
  await writeAudio(path, createAudio(tones(length, from), from));
  const wanted = tones((length * to) / from, to);
  expect(await openAudio(path)).toMatchObject({ sampleRate: to, channelCount: count, notices: [] });
  for (const read of await decodings(path, count)) {
    expect(read[0]).toHaveLength(wanted[0].length);
    for (const [index, channel] of wanted.entries()) expect(errorOf(read[index], channel)).toBeLessThan(-45);
  }
});

testWith("ffmpeg")("so is a clip shorter than a frame, and the tag's checksum holds", async () => {
  const path = join(folderWith(), "x.mp3");
  await writeAudio(path, createAudio([sine(1000, 100), sine(1000, 100)], RATE), { role: "mix" });
  for (const read of await decodings(path, 2)) expect(read[0]).toHaveLength(100);
  // Over a message and its own checksum, low byte first, this CRC leaves no remainder.
  const bytes = readFileSync(path);
  const frame = bytes.subarray(bytes.indexOf("Info") - 36);
  const bits = [...frame.subarray(0, 190), frame[191], frame[190]].flatMap((byte) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (byte >> bit) & 1),
  );
  expect(bits.reduce((rest, bit) => ((rest << 1) & 0xffff) ^ ((rest >> 15) ^ bit ? 0x8005 : 0), 0)).toBe(0);
});

testWith("ffmpeg")(
  "a loud mix as MP3 is turned down with its stems, lines up with them, and does not clip",
  async () => {
    const stems = [1, 2].map((seed) => [`stems/${seed}.wav`, wavOf(bandNoise(200, 4000, RATE, seed, 0.5))]);
    const cwd = folderWith(Object.fromEntries(stems));
    const { status, stdout } = await command(
      ["mix", "stems", "--method", "centroid", "-o", "mix.mp3", "--stems", "out", "--json"],
      { cwd },
    );
    expect([status, JSON.parse(stdout).truePeak]).toEqual([0, expect.closeTo(-1, 2)]);
    const [one, two] = readdirSync(join(cwd, "out")).map((name) => readWav(join(cwd, "out", name)));
    const [left] = decodedByFfmpeg(join(cwd, "mix.mp3"), 2);
    expect([one.bits, left.length]).toEqual([24, RATE]);
    expect(
      errorOf(
        left,
        one.channels[0].map((value, i) => value + two.channels[0][i]),
      ),
    ).toBeLessThan(-25);
    expect(left.every((value) => Math.abs(value) < 1)).toBe(true);
  },
);

testWith("ffmpeg").each([
  ["mix", "a.wav"],
  ["move", "a.wav"],
])("%s says when the MP3 is at another rate", async (...words) => {
  const cwd = folderWith({ "a.wav": wavOf(sine(1000, 9600, 0.5, 96000), 96000) });
  const { stderr } = await command([...words, "-o", "x.mp3"], { cwd });
  expect(stderr).toContain("MP3 has no rate of 96 kHz, so x.mp3 is at 48 kHz.");
  expect(decodedByFfmpeg(join(cwd, "x.mp3"), 2)[0]).toHaveLength(4800);
});

test("an MP3 mix inside the stems' folder is known again, and made anew", async () => {
  const cwd = folderWith({ "stems/a.wav": wavOf(bandNoise(200, 4000, RATE)) });
  const run = async () => {
    expect((await command(["mix", "stems", "--method", "none", "-o", "stems/mix.mp3"], { cwd })).status).toBe(0);
    return readFileSync(join(cwd, "stems/mix.mp3"));
  };
  expect((await run()).equals(await run())).toBe(true);
});

test("under --input-type=module, where the encoder cannot run, the error says so", () => {
  const cwd = folderWith({ "in.wav": wavOf(sine(440, 6000)) });
  const script = `import { openAudio, writeAudio } from "${pathToFileURL(join(CLI, "../node.js"))}";
    await writeAudio("out.mp3", await openAudio("in.wav"));`;
  const { stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, encoding: "utf8" });
  expect([stderr, readdirSync(cwd)]).toEqual([expect.stringContaining("Error: Cannot write out.mp3"), ["in.wav"]]);
});

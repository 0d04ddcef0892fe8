import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { seededRandom } from "../../src/dsp/random.js";
import { Workspace } from "../../src/dsp/workspace.js";
import { openStems } from "../../src/node/input/open.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, noise, sine } from "../support/signals.js";
import { decode, ffmpeg, wav } from "./files.js";

/** RFC 9639, section 9.3, a bit at a time. */
function crc16(bytes) {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x18005 : 0);
  }
  return crc;
}

test.each([9, 255, 256, 257, 272, 1001, 6144])("a frame of %i bytes passes only with its own checksum", (size) => {
  const workspace = new Workspace();
  const [room, random] = [workspace.bytes(size), seededRandom(size)];
  const passes = (bytes) => {
    room.set(bytes);
    return workspace.kernels.checkFlacFrame(room, size);
  };
  const frame = Buffer.from(Array.from({ length: size }, () => 256 * random()));
  frame.writeUInt16BE(crc16(frame.subarray(0, -2)), size - 2);
  expect(passes(frame)).toBe(true);
  // An error for each factor of the polynomial, which only the other one shows.
  for (const error of [0x0003, 0x8003]) {
    for (let at = 0; at < size - 1; at += Math.ceil(size / 50)) {
      const harmed = Buffer.from(frame);
      harmed.writeUInt16BE(frame.readUInt16BE(at) ^ error, at);
      expect(passes(harmed)).toBe(false);
    }
  }
});

/** A chord in faint noise, then silence with clicks, whose codes are longer than a word, then noise at full scale. */
function awkward(bits, seed) {
  const [length, scale] = [50001, 2 ** (bits - 1)];
  const tones = [190, 470, 1130, 2900, 5300, 9100].map((hertz) => sine(hertz * seed, length, 0.1));
  return noise(length, seed).map((value, i) => {
    const chord = tones.reduce((total, tone) => total + tone[i], 1e-3 * value);
    const sample = i < 30000 ? chord : i < 42000 ? 0.9 * +(i % 1999 === 0) : 100 * value;
    return Math.max(-scale, Math.min(scale - 1, Math.round(sample * scale))) / scale + 0;
  });
}

function flacOf(channels, bits, ...flags) {
  const folder = folderWith({ "in.wav": wav(channels, { bits }) });
  ffmpeg("-i", join(folder, "in.wav"), ...flags, join(folder, "out.flac"));
  return readFileSync(join(folder, "out.flac"));
}

testWith("ffmpeg").each([
  [16, 3, 4608],
  [24, 7, 4096],
  [16, 11, 1000],
  [24, 14, 40000],
  [24, 32, 4608],
])("%i bits with %i taps in blocks of %i come back exactly, and take no more room", async (bits, taps, block) => {
  const wanted = [awkward(bits, 1), awkward(bits, 2)];
  const flags = `-min_prediction_order ${taps} -max_prediction_order ${taps} -frame_size ${block}`.split(" ");
  const { audio, channels } = await decode(flacOf(wanted, bits, ...flags));
  expect(channels.map((channel, index) => largestDifference(channel, wanted[index]))).toEqual([0, 0]);
  expect(audio.source.size).toBe((2 * wanted[0].length * bits) / 8);
});

testWith("ffmpeg")("a FLAC that is resampled is not rounded to its own bits", async () => {
  const samples = [awkward(16, 1).subarray(0, 5000)];
  const faster = wav([noise(5000)], { rate: 96000 });
  const [fromFlac, fromWav] = await Promise.all(
    [{ "A.flac": flacOf(samples, 16) }, { "A.wav": wav(samples) }].map(async (file) => {
      const { tracks } = await openStems(folderWith({ ...file, "B.wav": faster }));
      return (await readAll(tracks[0].audio))[0];
    }),
  );
  expect([fromFlac.length, largestDifference(fromFlac, fromWav)]).toEqual([10000, 0]);
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { registerMp3Encoder } from "@mediabunny/mp3-encoder";
import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { Mp3Pieces, PIECE } from "../../src/audio/formats/mp3/mp3-pieces.js";
import { joinFrames } from "../../src/audio/formats/mp3/mp3-seams.js";
import { encodeWithLame } from "../../src/audio/formats/mp3/mp3-writer.js";
import { writeAudio } from "../../src/node/output/write.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { decibels, energy, noise, sine, sumOf } from "../support/signals.js";
import { decodedByFfmpeg, quantized, samplesOf } from "./files.js";

/** The error, in dB against the signal, of the worst stretch of a frame's length. */
function worstError(read, wanted) {
  const error = wanted.map((value, i) => value - read[i]);
  const starts = Array.from({ length: Math.floor(wanted.length / 576) }, (_, frame) => 576 * frame);
  const worst = Math.max(...starts.map((start) => energy(error.subarray(start, start + 576))));
  return decibels(worst / (energy(wanted) / starts.length));
}

/** A chord with clicks in it, for which the encoder switches windows and draws on its reservoir. */
const struck = (length, rate, seed) =>
  sumOf(
    sine(310 * seed, length, 0.2, rate),
    sine(470 * seed, length, 0.2, rate),
    sine(rate / 7, length, 0.3, rate).map((value, i) => value * Math.exp(-((i + 900 * seed) % 4001) / 60)),
  );

testWith("ffmpeg").each([
  [44100, 2, 1152],
  [48000, 1, 1152],
  [22050, 2, 576],
])("two encodings at %i Hz with %i channels join without a trace", async (sampleRate, channelCount, frame) => {
  registerMp3Encoder();
  const channels = [1, 2].slice(0, channelCount).map((seed) => quantized(struck(50 * frame, sampleRate, seed)));
  const encode = (start) =>
    encodeWithLame(
      samplesOf(
        channels.map((channel) => channel.subarray(start * frame)),
        {},
      ),
      { sampleRate, channelCount, bits: 16 },
    );
  const [whole, later] = [await encode(0), await encode(10)];
  const decoded = (frames) => {
    const path = join(folderWith(), "x.mp3");
    writeFileSync(path, Buffer.concat(frames));
    return decodedByFfmpeg(path, channelCount).at(-1);
  };
  const wanted = decoded(whole);
  const seam = joinFrames(whole.slice(18, 42), later.slice(8));
  expect(worstError(decoded([...whole.slice(0, 18 + seam), ...later.slice(8 + seam)]), wanted)).toBeLessThan(-35);
});

/** A mono frame of MPEG-1 that holds `fill`, with a reservoir of twice `half` bytes and this block type. */
function frameOf(fill, half = 0, blockType = 0) {
  const frame = new Uint8Array(100).fill(fill, 21);
  frame.set([0xff, 0xfb, 0x14, 0xc0, half]);
  frame[10] = blockType && 0x10 | (blockType << 2);
  return frame;
}

test("a seam needs room for the reservoir, and the same window", () => {
  const earlier = [frameOf(1), frameOf(1, 4), frameOf(1, 5, 3), frameOf(1, 5, 1)];
  const later = [frameOf(2), frameOf(2, 5), frameOf(2, 5, 0), frameOf(2, 2, 1)];
  expect(joinFrames(earlier.slice(0, 3), later)).toBeUndefined();
  expect(joinFrames(earlier, later)).toBe(3);
  expect([...earlier[2].subarray(-6)]).toEqual([1, 1, 2, 2, 2, 2]);
});

test("a piece that finds no seam is encoded again with the one before it, and no frame is lost", async () => {
  const samples = Uint8Array.from({ length: 3.5 * PIECE }, (_, frame) => frame % 251);
  const [starts, kept] = [[], []];
  const encode = async (piece) => {
    starts.push(piece[0]);
    return Array.from(piece, (fill) => frameOf(fill, piece[0] === samples[2 * PIECE] ? 9 : 0));
  };
  const pieces = new Mp3Pieces(1, 1, encode, async (frames) => void kept.push(...frames.map((frame) => frame[50])));
  await pieces.write(samples);
  await pieces.finish();
  expect(starts).toEqual([0, 1, 2, 1, 3].map((piece) => samples[piece * PIECE]));
  expect(kept).toEqual([...samples]);
});

testWith("ffmpeg")("a file of several pieces is gapless, and the same for any number of threads", async () => {
  const length = (PIECE + 40) * 576 + 7;
  const samples = sumOf(sine(310, length, 0.3, 8000), noise(length, 1, 1e-4));
  const [one, three] = [1, 3].map((threads) => join(folderWith(), `${threads}.mp3`));
  await writeAudio(one, createAudio(samples, 8000), { threads: 1 });
  await writeAudio(three, createAudio(samples, 8000), { threads: 3 });
  expect(readFileSync(one).equals(readFileSync(three))).toBe(true);
  const [read] = decodedByFfmpeg(three, 1);
  expect(read).toHaveLength(length);
  expect(worstError(read.subarray(2000), samples.subarray(2000, -2000))).toBeLessThan(-45);
});

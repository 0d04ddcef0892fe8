// A click at sample 5000 shows where each format starts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { openAudio } from "../../src/node/input/open.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { noise } from "../support/signals.js";
import { decode, ffmpeg, id3, wav } from "./files.js";

const LENGTH = 72000;
const clicks = new Float32Array(LENGTH).fill(0.9, 5000, 5001).fill(0.5, 50000, 50001);
const clickIn = ([samples]) => samples.reduce((best, x, i) => (Math.abs(x) > Math.abs(samples[best]) ? i : best), 0);

function encoded(name, flags = [], samples = clicks) {
  const folder = folderWith({ "in.wav": wav([samples, samples]) });
  ffmpeg("-i", join(folder, "in.wav"), ...flags, join(folder, name));
  return join(folder, name);
}

const mp3s = {};
function mp3(...flags) {
  mp3s[flags] ??= readFileSync(encoded("x.mp3", ["-id3v2_version", "0", ...flags]));
  return Buffer.from(mp3s[flags]);
}

const withoutLame = (bytes) => bytes.fill(0, bytes.indexOf("Info") + 120, bytes.indexOf("Info") + 156);
const gapless = (delay) => ` 00000000 00000${delay} 00000300 0000000000011940 00000000`;
const comment = (delay) => Buffer.from(`\0engiTunSMPB\0${gapless(delay)}`);
const utf16 = Buffer.concat([Buffer.from("\x01"), Buffer.from(`\ufeffiTunSMPB\0\ufeff${gapless(451)}`, "utf16le")]);

testWith("ffmpeg").each([
  ["LAME's delay", 5000, () => [mp3()]],
  ["padding after its tag", 5000, () => [id3(3, {}), Buffer.alloc(70000), mp3()]],
  ["iTunSMPB", 5000, () => [id3(3, { APIC: Buffer.alloc(9000), COMM: comment(240) }), mp3("-write_xing", "0")]],
  ["iTunSMPB in ID3v2.2, and a Xing header", 5000, () => [id3(2, { COM: comment(240) }), withoutLame(mp3())]],
  ["iTunSMPB that counts the decoder's delay", 5000, () => [id3(4, { TXXX: utf16 }), mp3("-write_xing", "0")]],
  ["only a Xing header", 5576, () => [withoutLame(mp3())]],
  ["a VBRI frame", 6105, () => [mp3().fill(0, 36, 192).fill("VBRI", 36, 40)]],
])("an MP3 with %s has its click at %i, or says that it may be off", async (_, place, make) => {
  const { audio, channels, codes } = await decode(Buffer.concat(make()));
  expect([clickIn(channels), codes]).toEqual([place, place === 5000 ? [] : ["not-gapless"]]);
  if (place === 5000) expect(audio.length).toBe(LENGTH);
});

testWith("ffmpeg").each([
  ["x.aac", [], 6024],
  ["x.wav", ["-c:a", "libmp3lame"], 6105],
  ["x.ac3", [], 5256],
  ["x.wma", [], 2952],
  ["x.m4a", ["-use_editlist", "0"], 6024],
  ["x.m4a", [], 5000],
  ["x.wv", [], 5000],
])("%s %j through ffmpeg has its click at %i, or says that it may be off", async (name, flags, place) => {
  const audio = await openAudio(encoded(name, flags));
  const codes = audio.notices.map((notice) => notice.code);
  expect([clickIn(await readAll(audio)), codes]).toEqual([place, place === 5000 ? [] : ["not-gapless"]]);
});

testWith("ffmpeg")("Opus packets of 120 ms at a high rate are read", async () => {
  const path = encoded("x.opus", ["-b:a", "512k", "-vbr", "off", "-frame_duration", "120"], noise(LENGTH));
  expect((await decode(readFileSync(path))).audio.length).toBe(LENGTH);
});

testWith("ffmpeg").each(["opus", "ogg"])("a .%s that was cut without encoding starts at the cut", async (type) => {
  const path = encoded(`x.${type}`);
  const { audio, channels } = await decode(ffmpeg("-ss", "0.5", "-i", path, "-c", "copy", "-f", "ogg", "-"));
  expect([clickIn(channels), audio.length]).toEqual([26000, LENGTH - 24000]);
});

testWith("ffmpeg")("Opus channels without a layout have no speakers", async () => {
  const path = encoded("x.opus", ["-ac", "6", "-mapping_family", "255"]);
  expect((await decode(readFileSync(path))).audio).toMatchObject({ channelCount: 6, channelMask: 0 });
});

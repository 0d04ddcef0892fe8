import { join } from "node:path";
import { zipSync } from "fflate";
import { expect } from "vitest";
import { decodedByFfmpeg } from "../audio/files.js";
import { folderWith, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { decibels, dot, energy, RATE, sine } from "../support/signals.js";
import { button, choose, drop, openApp, planned, save } from "./support.js";

testWith("chromium", "ffmpeg")("a stored zip opens, and its mix is saved as an MP3 of several pieces", async () => {
  const bass = sine(61, 42 * RATE, 0.1);
  const folder = folderWith({ "Song.zip": zipSync({ "Bass.wav": wavOf(bass) }, { level: 0 }) });
  const page = await openApp();
  await drop(page, join(folder, "Song.zip"));
  await planned(page);
  await button(page, "Export").click();
  await choose(page, "Audio format", "MP3, to send around");
  const [left] = decodedByFfmpeg((await save(page, "Save the mix")).path, 2);
  expect(left.length).toBe(bass.length);
  const gain = dot(left, bass) / energy(bass);
  expect(decibels(energy(left.map((value, i) => value - gain * bass[i])) / energy(left))).toBeLessThan(-50);
});

import { spawnSync } from "node:child_process";
import { readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { folderWith, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { noise, sine } from "../support/signals.js";
import { drop, exportFloat, openApp, planned, smallSong, trackNames } from "./support.js";

testWith("chromium")("a bad file gets a message while the rest load, and a name like HTML stays text", async () => {
  const name = "<img src=x onerror=alert(1)>";
  const folder = smallSong({ "Broken.wav": "RIFF....WAVEjunk", [`${name}.wav`]: wavOf(noise(48000)) });
  const page = await openApp();
  await drop(page, ...readdirSync(folder).map((file) => join(folder, file)));
  await planned(page);
  expect(await trackNames(page)).toEqual([name, "Bass", "Guitar", "Organ", "Shaker"]);
  expect(await page.locator(".messages").textContent()).toMatch(/Skipped: Broken\.wav/);
  const [report] = await exportFloat(page, "report");
  expect(String(report.bytes)).not.toContain("<img");
  await page.getByRole("link", { name: "Masking" }).click();
  await page.locator(".chart svg").waitFor();
  expect(await page.locator("main img").count()).toBe(0);
});

testWith("chromium", "ffmpeg")("every compressed format opens, at mixed rates", async () => {
  const folder = folderWith({ "wav.wav": wavOf(noise(44100), 44100) });
  const formats = ["aiff", "flac", "mp3", "ogg", "opus"];
  for (const [index, format] of formats.entries()) {
    const input = wavOf(noise(44100, 2 + index), 44100);
    expect(spawnSync("ffmpeg", ["-i", "-", `${format}.${format}`], { cwd: folder, input }).status).toBe(0);
  }
  const page = await openApp();
  await drop(page, folder);
  await planned(page);
  expect(await trackNames(page)).toEqual([...formats, "wav"]);
  expect(await page.locator(".messages").textContent()).toContain("Resampled from 44100 to 48000 Hz");
});

testWith("chromium")(
  "a song too large for a tab is refused with the command to use, and the open one stays",
  async () => {
    const page = await openApp({ stems: [smallSong()] });
    await planned(page);
    const crowd = Object.fromEntries(Array.from({ length: 65 }, (_, i) => [`${i}.wav`, wavOf(sine(100 + i, 480))]));
    await drop(page, folderWith(crowd));
    await page.getByText(/65 tracks.*panweave mix/).waitFor();

    // Three hours of 16-bit stereo, in a file that is all a hole after its header.
    const [header, size] = [wavOf([[], []]), 3 * 3600 * 48000 * 4];
    for (const [offset, word] of [
      [4, size + 36],
      [20, 1 + (2 << 16)],
      [28, 192000],
      [32, 4 + (16 << 16)],
      [40, size],
    ]) {
      header.writeUInt32LE(word, offset);
    }
    const long = join(folderWith(), "Long.wav");
    writeFileSync(long, header);
    truncateSync(long, header.length + size);
    await drop(page, long);
    await page.getByText(/Too large for a browser tab: this song would take 4\.1 GB.*panweave mix/).waitFor();
    expect(await trackNames(page)).toHaveLength(4);
  },
);

testWith("chromium")("the channels of a many-channel file are tracks, and each is exported as a stem", async () => {
  const page = await openApp();
  await drop(page, folderWith({ "Take.wav": wavOf([1, 2, 3].map((seed) => noise(48000, seed))) }));
  await planned(page);
  const [zip] = await exportFloat(page, "stems");
  expect(Object.keys(unzipSync(zip.bytes))).toEqual(["Take 1.wav", "Take 2.wav", "Take 3.wav"]);
});

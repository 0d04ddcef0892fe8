import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { folderWith, panweave, readWav } from "../support/command.js";
import { sharedFolder, testWith } from "../support/needs.js";
import { decibels, energy, largestDifference } from "../support/signals.js";
import { button, choose, dragTrack, drop, exportFloat, openApp, planned, save, slider, smallSong } from "./support.js";

/** The largest difference between a file and what the command makes of `stems` with these flags. */
function againstCommand(file, stems, ...flags) {
  const output = join(folderWith(), "mix.wav");
  expect(panweave(["mix", stems, "-o", output, ...flags]).status).toBe(0);
  const [ours, theirs] = [file.path, output].map((path) => readWav(path).channels);
  expect(energy(ours[0])).toBeGreaterThan(1);
  return Math.max(...ours.map((channel, side) => largestDifference(channel, theirs[side])));
}

testWith("chromium", "shared")("a dropped folder of real stems exports the mix that the command makes", async () => {
  const stems = join(sharedFolder, "data/songs/caesium");
  const page = await openApp();
  await drop(page, stems);
  const [mix, plan] = await exportFloat(page, "mix", "plan");
  expect(mix.name).toBe("caesium mix.wav");
  expect(againstCommand(mix, stems, "--plan", plan.path, "--bits", "32")).toBeLessThan(1e-5);
});

testWith("chromium")("dragging a track pins it in the exported audio, and undo takes that back", async () => {
  const page = await openApp({ stems: [smallSong()] });
  const [before] = await exportFloat(page, "mix");
  await dragTrack(page, "Bass", -(await page.locator(".floor").boundingBox()).width / 4);
  const [after, plan, zip, report] = await exportFloat(page, "mix", "plan", "stems", "report");

  const { pan } = JSON.parse(plan.bytes).tracks.find((track) => track.name === "Bass");
  expect(pan).toBeCloseTo(-0.5, 1);
  expect(after.bytes.equals(before.bytes)).toBe(false);
  expect(String(report.bytes)).toContain("pinned");

  const files = unzipSync(zip.bytes);
  expect(Object.keys(files)).toEqual(["Bass.wav", "Guitar.wav", "Organ.wav", "Shaker.wav"]);
  const folder = folderWith(files);
  const stems = Object.keys(files).map((name) => readWav(join(folder, name)).channels);
  const [left, right] = stems[0].map(energy);
  expect(decibels(right / left)).toBeCloseTo(decibels(Math.tan(((pan + 1) * Math.PI) / 4) ** 2), 2);
  for (const [side, mix] of readWav(after.path).channels.entries()) {
    const sum = mix.map((_, i) => stems.reduce((total, stem) => total + stem[side][i], 0));
    expect(largestDifference(sum, mix)).toBeLessThan(1e-6);
  }

  await button(page, "Undo").click();
  const [undone] = await exportFloat(page, "mix");
  expect(undone.bytes.equals(before.bytes)).toBe(true);
});

testWith("chromium")("the command's plan opens in the app, and gives the same mix in every format", async () => {
  const stems = smallSong();
  const plan = join(folderWith(), "plan.json");
  panweave(["mix", stems, "--save-plan", plan, "--method", "realtime", "--pan", "organ=R40", "--gain", "guitar=20"]);
  const page = await openApp({ stems: [stems] });
  await planned(page);
  await drop(page, plan);
  await button(page, "Let go of Organ").waitFor();
  expect(await page.getByLabel("Gain of Guitar").inputValue()).toBe("20");

  await button(page, "Export").click();
  expect(againstCommand(await save(page, "Save the mix"), stems, "--plan", plan)).toBeLessThan(1e-5);
  await choose(page, "Audio format", "FLAC, 24-bit");
  const flac = await save(page, "Save the mix");
  expect(JSON.parse(panweave(["meter", flac.path, "--json"]).stdout).truePeak).toBeCloseTo(-1, 1);
  await page
    .getByRole("dialog")
    .getByText(/mix\.wav was turned down by/)
    .waitFor();
  await button(page, "Close").click();

  writeFileSync(plan, JSON.stringify({ version: 1, tracks: [{ name: "Tuba" }] }));
  await drop(page, plan);
  expect(await page.getByRole("alert").textContent()).toMatch(/does not fit these stems.*Tuba/);
  expect(await slider(page, "Position of Organ").getAttribute("aria-valuetext")).toBe("pinned at R40");
});

import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect } from "vitest";
import { folderWith, panweave, wavOf } from "../support/command.js";
import { chromiumPath, testWith } from "../support/needs.js";
import { bandNoise } from "../support/signals.js";

const RATE = 16000;
const MARKUP = "<img src=x> $& <body>";

function songFolder(seconds = 1.5, level = 0.2) {
  const stem = (seed) => wavOf(bandNoise(200 * seed, 5000, seconds * RATE, seed, level / seed, RATE), RATE);
  return folderWith({ "stems/a.wav": stem(1), "stems/b.wav": stem(2), [`stems/${MARKUP}.wav`]: stem(3) });
}

function json(cwd, ...args) {
  const { status, stdout, stderr } = panweave([...args, "--json"], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

testWith("chromium")("compare's page switches between the mixes without losing its place", async () => {
  const cwd = songFolder(20);
  const { page: path } = json(cwd, "compare", "stems", "-o", "o #1", "--method", "centroid,priority,none");
  rmSync(join(cwd, "o #1/none.wav"));
  const browser = await chromium.launch({ executablePath: chromiumPath });
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(cwd, path)).href);
    const audible = () =>
      page.$$eval("audio", (all) => all.filter((one) => !one.paused && !one.error).map((one) => one.ariaLabel));
    const shown = page.locator("audio:visible");
    const place = () => shown.evaluate((audio) => audio.currentTime);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.locator("svg.pw-chart").count()).toBe(6);

    await shown.evaluate((audio) => Object.assign(audio, { currentTime: 4, volume: 0.5 }).volume);
    await page.locator("label", { hasText: "priority" }).click();
    expect([await place(), await audible(), await shown.evaluate((audio) => audio.volume)]).toEqual([4, [], 0.5]);
    await page.keyboard.press("Space");
    await expect.poll(place, { timeout: 20000 }).toBeGreaterThan(4.1);
    await page.keyboard.press("3");
    await page.getByRole("alert").waitFor();
    await page.keyboard.press("1");
    expect(await audible()).toEqual(["centroid"]);
    expect(await place()).toBeGreaterThan(4.1);
  } finally {
    await browser.close();
  }
});

// Drives the built app in Chromium. Every page is held to no console errors, and no request to another origin.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchChromium, startApp } from "../../scripts/browser.js";
import { folderWith, wavOf } from "../support/command.js";
import { bandNoise, RATE, sine } from "../support/signals.js";

export { dragTrack, drop } from "../../scripts/browser.js";

export const PATIENCE = { timeout: 60_000 };

let launching = null;
afterAll(async () => (await launching)?.close());

export async function openPage(url, options = {}) {
  launching ??= launchChromium();
  const context = await (await launching).newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const page = await context.newPage();
  const faults = [];
  context.setDefaultTimeout(PATIENCE.timeout);
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol !== "data:" && origin !== new URL(url).origin) faults.push(`Asked for ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** The app, served with `stems`, at one of its screens. */
export async function openApp({ stems = [], screen = "mix", ...options } = {}) {
  const app = await startApp(...stems);
  onTestFinished(app.stop);
  return openPage(`${app.url}#${screen}`, options);
}

/** Four seconds of a bass, and three bands of noise of which the first two overlap. */
export const smallSong = (more = {}) =>
  folderWith({
    "Bass.wav": wavOf(sine(60, 4 * RATE, 0.1)),
    "Guitar.wav": wavOf(bandNoise(500, 2000, 4 * RATE, 1, 0.06)),
    "Organ.wav": wavOf(bandNoise(700, 2500, 4 * RATE, 2, 0.04)),
    "Shaker.wav": wavOf(bandNoise(6000, 12000, 4 * RATE, 3, 0.02)),
    ...more,
  });

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const slider = (page, name) => page.getByRole("slider", { name, exact: true });
export const choose = (page, name, label) => page.getByRole("combobox", { name, exact: true }).selectOption({ label });
export const trackNames = (page) => page.locator(".strip .title").allTextContents();
export const planned = (page) => page.locator("main[aria-busy=false]").waitFor();

/** Presses a button that starts a download. Gives `{ name, path, bytes }`. */
export async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const path = join(folderWith(), download.suggestedFilename());
  await download.saveAs(path);
  return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** Saves each of `parts` from the export dialog, in float. */
export async function exportFloat(page, ...parts) {
  await button(page, "Export").click();
  await choose(page, "Audio format", "WAV, 32-bit float");
  const files = [];
  for (const part of parts) files.push(await save(page, `Save the ${part}`));
  await button(page, "Close").click();
  return files;
}

/** Lets `listen` hear what the page sends to the speakers. Call it before a song is opened. */
export function tapSpeakers(page) {
  return page.evaluate(() => {
    const { connect } = AudioNode.prototype;
    globalThis.taps = [];
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode) {
        const splitter = connect.call(this, new ChannelSplitterNode(this.context, { numberOfOutputs: 2 }));
        taps.push([0, 1].map((side) => splitter.connect(new AnalyserNode(this.context, { fftSize: 16384 }), side)));
      }
      return connect.call(this, target, ...rest);
    };
  });
}

/** The last third of a second from the speakers, in dB: `{ left, right, total, side }`. */
export function listen(page) {
  return page.evaluate(() => {
    const [left, right] = [new Float32Array(16384), new Float32Array(16384)];
    const running = taps.findLast(([tap]) => tap.context.state === "running");
    running?.[0].getFloatTimeDomainData(left);
    running?.[1].getFloatTimeDomainData(right);
    const level = (power) => 10 * Math.log10(1e-20 + left.reduce((sum, l, i) => sum + power(l, right[i]), 0) / 16384);
    return {
      left: level((l) => l * l),
      right: level((_, r) => r * r),
      total: level((l, r) => l * l + r * r),
      side: level((l, r) => (l - r) ** 2 / 2),
    };
  });
}

/** Waits until the sound from the speakers passes `check`, and gives it. */
export async function hear(page, check) {
  let heard = null;
  await expect
    .poll(async () => {
      heard = await listen(page);
      return check(heard) || heard;
    }, PATIENCE)
    .toBe(true);
  return heard;
}

/** Waits until the page's own audio clock has gone on by `seconds`, however busy the machine is. */
export async function playOn(page, seconds) {
  const clock = () =>
    page.evaluate(() => taps.findLast(([tap]) => tap.context.state === "running")?.[0].context.currentTime ?? 0);
  const start = await clock();
  await expect.poll(clock, PATIENCE).toBeGreaterThan(start + seconds);
}

/** As `hear`, for a level to go by: a sound that has only just begun reads too low, so it waits until two readings agree. */
export async function hearSettled(page, check) {
  const first = await hear(page, check);
  await playOn(page, 0.4);
  const second = await hear(page, check);
  return Math.abs(second.total - first.total) < 0.2 ? second : hearSettled(page, check);
}

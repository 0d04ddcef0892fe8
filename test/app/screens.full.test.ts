import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, panweave, readWav, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { bandNoise, largestDifference, RATE, sine } from "../support/signals.js";
import { button, choose, drop, hear, openApp, save, slider, smallSong, tapSpeakers } from "./support.js";

testWith("chromium")("Masking opens on the worst pair, and plays only the pair that is chosen", async () => {
  const page = await openApp({ screen: "masking" });
  await tapSpeakers(page);
  await drop(page, smallSong());
  await page.getByRole("img", { name: "Where Guitar and Organ hide each other" }).waitFor();
  await page.getByRole("button", { name: /Shaker hides .* of Organ/ }).click();
  await page.getByRole("img", { name: "Where Shaker and Organ hide each other" }).waitFor();
  await button(page, "Play").click();
  await hear(page, ({ total }) => Math.abs(total - 10 * Math.log10(0.02 ** 2 + 0.04 ** 2)) < 0.5);
  await page.getByLabel("Hear only these two").uncheck();
  await hear(page, ({ total }) => total > -21);
});

testWith("chromium")("Move follows its controls while it plays, and exports what the command does", async () => {
  const track = join(folderWith({ "Horn.wav": wavOf(sine(440, 3 * RATE, 0.3)) }), "Horn.wav");
  const page = await openApp({ screen: "move" });
  await tapSpeakers(page);
  await drop(page, track);
  await button(page, "Play").click();
  await page.getByRole("img", { name: "The sound is at R80" }).waitFor();
  await hear(page, ({ left, right }) => right > left + 15);
  await slider(page, "Threshold").fill("-5");
  await page.getByRole("img", { name: "The sound is at L80" }).waitFor();

  await slider(page, "Threshold").fill("-45");
  await choose(page, "Format", "AmbiX, second order");
  await page.getByRole("img", { name: "The sound is at -90°, 0°, R 1" }).waitFor();
  // A head shades the far ear by only a few dB at 440 Hz.
  await hear(page, ({ left, right }) => right > -30 && right > left + 2 && right < left + 15);
  const ours = readWav((await save(page, "Export")).path).channels;
  const output = join(folderWith(), "moved.wav");
  panweave(["move", track, "-o", output, "--threshold", "-45", "--order", "2"]);
  expect(ours).toHaveLength(9);
  for (const [index, theirs] of readWav(output).channels.entries()) {
    expect(largestDifference(ours[index], theirs)).toBeLessThan(1e-5);
  }
});

testWith("chromium")("Locate's demo has sources on both sides to find", async () => {
  const page = await openApp({ screen: "locate" });
  await button(page, "Try the demo song").click();
  await page.locator(".sources").waitFor();
  expect(await page.locator(".sources tbody th").allTextContents()).toEqual(
    expect.arrayContaining([expect.stringMatching(/^L(69|7[01])$/), "C", expect.stringMatching(/^R(29|3[01])$/)]),
  );
});

testWith("chromium")("Locate finds the pan pots of a dropped mix, and plays each source alone", async () => {
  const [low, high] = [bandNoise(300, 1000, 4 * RATE, 1), bandNoise(4000, 9000, 4 * RATE, 2)];
  const side = (gainOf) => low.map((_, i) => gainOf(0.1 * Math.PI) * low[i] + gainOf(0.45 * Math.PI) * high[i]);
  const mix = join(folderWith({ "mix.wav": wavOf([side(Math.cos), side(Math.sin)]) }), "mix.wav");
  const page = await openApp({ screen: "locate" });
  await tapSpeakers(page);
  await drop(page, mix);
  await button(page, "Listen to R80").click();
  await hear(page, ({ left, right }) => right > -40 && Math.abs(right - left - 16) < 1);
  await button(page, "Listen to L60").click();
  await hear(page, ({ left, right }) => Math.abs(left - right - 9.8) < 1);
});

import { join } from "node:path";
import { expect } from "vitest";
import { delayed } from "../finish/support.js";
import { voice } from "../mix/unmask-support.js";
import { folderWith, panweave, readWav, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { bandNoise, decibels, energy, largestDifference, RATE } from "../support/signals.js";
import { button, drop, exportFloat, hearSettled, openApp, planned, playOn, slider, tapSpeakers } from "./support.js";

const noise = (low, high, seed) => bandNoise(low, high, 4 * RATE, seed, 0.03);
const rawSong = () =>
  folderWith({
    "Bass Amp.wav": wavOf(delayed(noise(50, 400, 1), 240, -1)),
    "Bass DI.wav": wavOf(noise(50, 400, 1)),
    "Keys.wav": wavOf(noise(300, 3000, 3)),
    "Lead Vox.wav": wavOf(voice(4, [[0.2, 3.8]], 0.02)),
    "Snare.wav": wavOf(noise(150, 6000, 2).map((value, i) => 10 * value * Math.exp(-((i + 3000) % 12000) / 100))),
  });

const finish = async (page) => {
  await planned(page);
  await page.getByLabel("Finish", { exact: true }).check();
  await page.getByText(/The output has -14.0 LUFS/).waitFor();
};

/** How far under `heard` its difference from `mix` lies, where they line up best, at the gain that fits best. */
function residualAtAnyGain(heard, mix) {
  const productAt = (start, count) =>
    heard.subarray(0, count).reduce((total, value, i) => total + value * mix[start + i], 0);
  const shareAt = (start, count) =>
    productAt(start, count) ** 2 / (energy(heard.subarray(0, count)) * energy(mix.subarray(start, start + count)));
  const shares = mix.subarray(0, -heard.length).map((_, start) => shareAt(start, 128) || 0);
  return decibels(Math.abs(1 - shareAt(shares.indexOf(shares.reduce((a, b) => Math.max(a, b))), heard.length)));
}

testWith("chromium")("Finish exports what --finish makes, and what plays is that export", async () => {
  const [stems, page] = [rawSong(), await openApp()];
  await tapSpeakers(page);
  await drop(page, stems);
  await finish(page);
  for (const step of ["Auto-level", "Align mics", "Ride", "Reverb", "Limit"])
    expect(await page.getByLabel(step, { exact: true }).isChecked()).toBe(true);
  const [exported] = await exportFloat(page, "mix");
  const output = join(folderWith(), "mix.wav");
  panweave(["mix", stems, "-o", output, "--finish", "--bits", "32"]);
  const [mix] = readWav(exported.path).channels;
  expect(largestDifference(mix, readWav(output).channels[0])).toBeLessThan(1e-5);

  await button(page, "Play").click();
  const heardResidual = async () => {
    await playOn(page, 0.5);
    const heard = await page.evaluate(() => {
      const samples = new Float32Array(16384);
      taps.findLast(([tap]) => tap.context.state === "running")[0].getFloatTimeDomainData(samples);
      return [...samples];
    });
    return residualAtAnyGain(Float32Array.from(heard), mix);
  };
  await expect.poll(heardResidual, { timeout: 60_000 }).toBeLessThan(-60);

  const after = await hearSettled(page, ({ total }) => total > -40);
  await page.keyboard.press("b");
  const before = await hearSettled(page, ({ total, side }) => side < total - 60);
  expect(Math.abs(after.total - before.total)).toBeLessThan(6);
});

testWith("chromium")("dragging a player back turns the room on, and sends it further in", async () => {
  const page = await openApp({ stems: [rawSong()] });
  await planned(page);
  const { x, y, width, height } = await slider(page, "Position of Lead Vox").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 2, y - 600, { steps: 12 });
  await page.mouse.up();
  expect(await page.getByLabel("Reverb", { exact: true }).isChecked()).toBe(true);
  const [plan] = await exportFloat(page, "plan");
  const { reverb, tracks } = JSON.parse(plan.bytes);
  expect(reverb.sends.find(({ name }) => name === "Lead Vox").far).toBe(1);
  expect(tracks.find(({ name }) => name === "Lead Vox").reason).not.toBe("pinned");
  expect((await slider(page, "Position of Lead Vox").boundingBox()).y).toBeLessThan(y - 100);
  await button(page, "Undo").click();
  expect(await page.getByLabel("Reverb", { exact: true }).isChecked()).toBe(false);
});

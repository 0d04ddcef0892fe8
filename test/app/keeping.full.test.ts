import { expect } from "vitest";
import { wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { RATE, sine } from "../support/signals.js";
import { button, drop, openApp, planned, save, slider, smallSong } from "./support.js";

const faderOf = (page) => slider(page, "Fader of Guitar").inputValue();

testWith("chromium")("edits come back in a new tab, to the same files only, and can be given up", async () => {
  const first = await openApp({ stems: [smallSong()] });
  await slider(first, "Fader of Guitar").fill("-7");
  const page = await first.context().newPage();
  const url = first.url();
  await first.close();
  await page.goto(url);
  await page.getByText("Restored your last edits to this song: 1 fader.").waitFor();
  expect(await faderOf(page)).toBe("-7");

  await drop(page, smallSong({ "Bass.wav": wavOf(sine(80, 4 * RATE, 0.1)) }));
  await expect.poll(() => faderOf(page), { timeout: 60_000 }).toBe("0");
  await drop(page, smallSong({ "notes.txt": "The same stems, in another folder" }));
  await button(page, "Start afresh").click();
  expect(await faderOf(page)).toBe("0");
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([]);
  await button(page, "Undo").click();
  expect(await faderOf(page)).toBe("-7");

  const newer = '{"version":99}';
  await page.evaluate((text) => localStorage.setItem(localStorage.key(0), text), newer);
  await page.reload();
  await page.getByText(/a newer panweave may have saved them/).waitFor();
  await planned(page);
  expect(await page.evaluate(() => Object.values(localStorage))).toEqual([newer]);
});

testWith("chromium")("a browser that can neither play nor store says so, and still mixes and exports", async () => {
  const page = await openApp();
  await page.evaluate(() => {
    globalThis.AudioWorkletNode = undefined;
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await drop(page, smallSong());
  await page.getByText(/this browser has no AudioWorklet/).waitFor();
  await slider(page, "Position of Organ").press("End");
  await page.getByText(/lets the page store nothing/).waitFor();
  await button(page, "Export").click();
  expect(JSON.parse((await save(page, "Save the plan")).bytes).tracks[2]).toMatchObject({ name: "Organ", pan: 1 });
});

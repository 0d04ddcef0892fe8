import { join } from "node:path";
import { expect } from "vitest";
import { filesOf, mixOf } from "../files/band.js";
import { part, take } from "../files/songs.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { scaled } from "../support/signals.js";
import { button, choose, drop, openApp, PATIENCE, planned, slider, trackNames } from "./support.js";

const planOf = (plan) => join(folderWith({ "plan.json": JSON.stringify(plan) }), "plan.json");
const titleOf = (page) => page.locator(".masthead .song").textContent();

testWith("chromium")("a folder's songs are offered, each keeps its own edits, and a plan opens its own", async () => {
  const stems = filesOf({
    ...take("Morning/%", 1, 6, ["Kick", "Bass", "Guitar", "Vocal"]),
    ...take("Evening/%", 2, 5, ["Kick", "Bass", "Guitar"]),
  });
  const page = await openApp();
  const shows = async (count) => {
    await expect.poll(() => titleOf(page), PATIENCE).toContain(`${count} tracks`);
    await planned(page);
  };
  await drop(page, folderWith(stems));
  await shows(4);
  expect(await page.locator(".messages").textContent()).toMatch(/Took "Morning".*"Evening"\. The list/);
  const usual = await slider(page, "Position of Guitar").getAttribute("aria-valuetext");
  await choose(page, "Song", "Evening");
  await shows(3);
  await slider(page, "Position of Guitar").press("Home");
  await button(page, "Export").click();
  expect(await page.locator("dialog").textContent()).toContain("--song Evening");
  await page.keyboard.press("Escape");
  await choose(page, "Song", "Morning");
  await shows(4);
  expect(await slider(page, "Position of Guitar").getAttribute("aria-valuetext")).toBe(usual);

  const names = Object.keys(stems).map((path) => ({
    name: path.replace("/", " ").replace(".wav", "").replace("Morning Vocal", "Vocal"),
  }));
  await drop(page, planOf({ version: 1, tracks: names }));
  await shows(7);
  await drop(
    page,
    planOf({ version: 3, song: "Evening", tracks: ["Kick", "Bass", "Guitar"].map((name) => ({ name })) }),
  );
  await shows(3);
  expect(await page.getByRole("alert").count()).toBe(0);
});

testWith("chromium")("a served list and pair are followed, and a plan without them undoes both", async () => {
  const [a, b] = [part("Guitar", 1), part("Vocal", 1)];
  const stems = filesOf({ Bass: part("Bass", 1), "Keys Mid": mixOf(a, b), "Keys Side": mixOf(a, scaled(b, -1)) });
  const page = await openApp({ stems: [folderWith({ ...stems, "Jam.lof": 'file "Bass.wav" offset 3' })] });
  await planned(page);
  expect((await trackNames(page)).sort()).toEqual(["Bass", "Keys"]);
  await button(page, "Keep them apart").waitFor();
  expect(await page.locator(".transport").textContent()).toContain("0:09");
  await drop(page, planOf({ version: 2, tracks: ["Bass", "Keys Mid", "Keys Side"].map((name) => ({ name })) }));
  await expect.poll(() => titleOf(page), PATIENCE).toContain("3 tracks");
  expect(await page.locator(".transport").textContent()).toContain("0:06");
});

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, panweave, readWav } from "../support/command.js";
import { kemarPath, testWith } from "../support/needs.js";
import { largestDifference } from "../support/signals.js";
import {
  button,
  choose,
  drop,
  exportFloat,
  hear,
  hearSettled,
  openApp,
  PATIENCE,
  planned,
  save,
  slider,
  smallSong,
  tapSpeakers,
} from "./support.js";
import { residual, visitorOf } from "./visitor.js";

const mixFor = async (page, name) => {
  await planned(page);
  await page.getByRole("radio", { name, exact: true }).check();
  await planned(page);
};
const placeOf = (page, name) => slider(page, `Position of ${name}`).getAttribute("aria-valuetext");
const menu = (page, name) => page.getByRole("combobox", { name, exact: true }).locator("option").allTextContents();

/** Drags a player to a point, given in pixels to the right of the head and behind it. */
async function dragAround(page, name, right, back) {
  await slider(page, `Position of ${name}`).hover();
  const head = await page.locator(".ground path.solid").boundingBox();
  await page.mouse.down();
  await page.mouse.move(head.x + head.width / 2 + right, head.y + 24 + back, { steps: 4 });
  await page.mouse.up();
  await planned(page);
}

/** Exports the mix, and holds it to the command that the app shows. Gives its channels. */
async function exportAsCommand(page, stems, ...more) {
  const [exported, ...others] = await exportFloat(page, "mix", ...more);
  await button(page, "Export").click();
  const line = await page.locator(".command").textContent();
  await button(page, "Close").click();
  const words = spawnSync("sh", ["-c", line.replace(/.* -o mix.wav/, "printf '%s\\n'")], { encoding: "utf8" }).stdout;
  const output = join(folderWith(), "mix.wav");
  panweave(["mix", stems, "-o", output, ...words.trim().split("\n")]);
  const [ours, theirs] = [readWav(exported.path).channels, readWav(output).channels];
  expect(ours).toHaveLength(theirs.length);
  for (const [index, channel] of theirs.entries()) expect(largestDifference(ours[index], channel)).toBeLessThan(1e-5);
  return { line, channels: ours, others };
}

testWith("chromium")(
  "on headphones a part is heard where it is dragged, and exported as the command does",
  async () => {
    const [stems, page] = [smallSong(), await openApp()];
    await tapSpeakers(page);
    await drop(page, stems);
    await planned(page);
    await choose(page, "Method", "spectral");
    await mixFor(page, "Headphones");
    await page.getByText("The method spectral is for stereo only").waitFor();
    expect(await menu(page, "Method")).not.toContain("spectral");

    await button(page, "Solo Guitar").click();
    await button(page, "Play").click();
    await dragAround(page, "Guitar", -150, 0);
    expect(await placeOf(page, "Guitar")).toMatch(/^pinned at L(89|9[01])°$/);
    await hear(page, ({ left, right }) => left > -50 && left > right + 3);
    await dragAround(page, "Guitar", 100, 58);
    expect(await placeOf(page, "Guitar")).toMatch(/^pinned at R1(19|2[01])°$/);
    await hear(page, ({ left, right }) => right > -50 && right > left + 3);

    await slider(page, "Position of Organ").focus();
    for (const key of ["Home", "ArrowLeft", "Shift+ArrowRight"]) await page.keyboard.press(key);
    expect(await placeOf(page, "Organ")).toBe("pinned at L94°");
    const { line, others } = await exportAsCommand(page, stems, "plan");
    expect(line).toMatch(/--format binaural .*--pan Organ=L94deg/);

    await mixFor(page, "Speakers");
    expect(await placeOf(page, "Organ")).toBe("pinned at L96");
    await drop(page, others[0].path);
    await expect.poll(() => placeOf(page, "Organ"), PATIENCE).toBe("pinned at L94°");
    expect(await placeOf(page, "Shaker")).toMatch(/^around/);
    await button(page, "Undo").click();
    await expect.poll(() => placeOf(page, "Organ"), PATIENCE).toBe("pinned at L96");
  },
);

testWith("chromium")("what plays on headphones, with the room, is the export", async () => {
  const [stems, page] = [smallSong(), await openApp()];
  const user = await visitorOf(page);
  await drop(page, stems);
  await mixFor(page, "Headphones");
  await page.getByLabel("Reverb", { exact: true }).check();
  await planned(page);
  const { channels } = await exportAsCommand(page, stems);
  await button(page, "Play").click();
  await expect.poll(async () => residual(await user.record(8192), channels), PATIENCE).toBeLessThan(-60);
});

testWith("chromium")(
  "surround is heard through the head, as loud as Before, and exported with every channel",
  async () => {
    const [stems, page] = [smallSong(), await openApp()];
    await tapSpeakers(page);
    await drop(page, stems);
    await mixFor(page, "Surround");
    await page.getByLabel("Finish", { exact: true }).check();
    await page.getByText(/The output has -14.0 LUFS/).waitFor();
    expect((await exportAsCommand(page, stems)).channels).toHaveLength(6);
    await button(page, "Play").click();
    const after = await hearSettled(page, ({ total, side }) => total > -40 && side > total - 30);
    await page.keyboard.press("b");
    const before = await hearSettled(page, ({ total, side }) => side < total - 60);
    expect(Math.abs(after.total - before.total)).toBeLessThan(2);

    await choose(page, "Layout", "AmbiX, order 2");
    await button(page, "Export").click();
    expect((await menu(page, "Audio format")).join()).not.toMatch(/MP3|FLAC/);
    expect(await button(page, "Save the DAW project").count()).toBe(0);
    await button(page, "Close").click();
    expect((await exportAsCommand(page, stems)).channels).toHaveLength(9);
  },
);

testWith("chromium", "kemar")("a dropped SOFA file becomes the head, and a damaged one is refused", async () => {
  const page = await openApp({ stems: [smallSong()] });
  await planned(page);
  await drop(page, join(folderWith({ "bad.sofa": "hello" }), "bad.sofa"));
  await page.getByText(/bad\.sofa is not a SOFA file/).waitFor();
  await drop(page, kemarPath);
  await button(page, "Head: MIT_KEMAR_normal_pinna.sofa").waitFor();
  const [plan] = await exportFloat(page, "plan");
  expect(JSON.parse(plan.bytes)).toMatchObject({ format: "binaural", hrtf: { name: "MIT_KEMAR_normal_pinna.sofa" } });
  await page.getByRole("link", { name: "Move" }).click();
  await choose(page, "Format", "Binaural, for headphones");
  await page.getByText("you hear it through MIT_KEMAR_normal_pinna.sofa").waitFor();
  expect((await save(page, "Export")).name).toMatch(/moved\.wav$/);
});

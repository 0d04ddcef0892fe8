import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect } from "vitest";
import { CLI, folderWith, readWav, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { bandNoise, energy, largestDifference, RATE, sine } from "../support/signals.js";
import { button, choose, dragTrack, drop, openApp, PATIENCE, planned, save, slider, trackNames } from "./support.js";
import { residual, visitorOf } from "./visitor.js";

const LENGTH = 4 * RATE;
const noiseIn = (low, high, seed, level) => bandNoise(low, high, LENGTH, seed, level);

function band() {
  const tracks = {
    Guitar: noiseIn(400, 3000, 1, 0.08),
    Toms: noiseIn(100, 400, 2, 0.02),
    Kick: sine(55, LENGTH, 0.1),
    Mystery: noiseIn(600, 2500, 3, 0.03),
    Snare: noiseIn(200, 6000, 4, 0.02),
    Talkback: noiseIn(300, 3000, 5, 0.02),
  };
  const rough = tracks.Kick.map((_, i) => Object.values(tracks).reduce((total, track) => total + track[i], 0));
  return Object.fromEntries(
    Object.entries({ ...tracks, Rough: rough }).map(([name, one]) => [`${name}.wav`, wavOf(one)]),
  );
}

/** Runs the command that the export dialog shows, in `folder`, and gives its mix. */
async function runShownCommand(page, folder) {
  const line = (await page.locator(".command").textContent()).replace("panweave", '"$0" "$1"');
  expect(spawnSync("sh", ["-c", line, process.execPath, CLI], { cwd: folder, encoding: "utf8" })).toMatchObject({
    status: 0,
  });
  return readWav(join(folder, "mix.wav")).channels;
}

testWith("chromium")("a kit is one strip that moves as one, and tracks are left out and brought back", async () => {
  const page = await openApp({ stems: [folderWith(band())] });
  await planned(page);
  expect(await trackNames(page)).toEqual(["Guitar", "Drums", "Mystery", "Talkback"]);
  await button(page, "The 3 tracks of Drums").click();
  const read = (control) =>
    Promise.all(
      ["Toms", "Kick", "Snare"].map(async (name) => Number(await slider(page, `${control} of ${name}`).inputValue())),
    );
  await slider(page, "Position of Toms").fill("0.3");
  await slider(page, "Fader of Snare").fill("-4");
  await dragTrack(page, "Drums, all 3 tracks", -90);
  await slider(page, "Fader of Drums, all 3 tracks").fill("3");
  const [tom, kick, snare] = await read("Position");
  expect(kick).toBeLessThan(-0.2);
  expect([tom - kick, snare - kick]).toEqual([expect.closeTo(0.3), 0]);
  expect(await read("Fader")).toEqual([3, 3, -1]);

  await button(page, "Play").click();
  await button(page, "Bring back Rough").click();
  await button(page, "More for Rough").waitFor();
  await button(page, "Pause").waitFor();
  expect(await page.locator(".messages").textContent()).not.toContain("Left out");
  expect(await trackNames(page)).toContain("Toms");
  await button(page, "Undo").click();
  await page.getByText(/Left out "Rough".*a button to bring it back/).waitFor();
  expect(await slider(page, "Position of Drums, all 3 tracks").getAttribute("aria-valuenow")).toBe(String(kick));
});

testWith("chromium")(
  "a zip, with every control used, plays and exports what the command that is shown makes",
  async () => {
    const folder = folderWith({ "My song.zip": zipSync(band()) });
    const page = await openApp();
    const user = await visitorOf(page);
    await drop(page, join(folder, "My song.zip"));
    await button(page, "More for Talkback").click();
    await button(page, "Leave this track out").click();
    await button(page, "Bring back Talkback").waitFor();
    await button(page, "Play").click();
    await button(page, "More for Mystery").click();
    await choose(page, "Instrument", "lead vocal");
    await button(page, "Close").click();
    await button(page, "The 3 tracks of Drums").click();
    await button(page, "Mute Snare").click();
    await button(page, "More for Toms").click();
    await choose(page, "Part", "On its own");
    await button(page, "Close").click();
    await page.getByLabel("Auto-level").check();
    await planned(page);
    await page.getByLabel("Gain of Guitar").fill("6");
    await choose(page, "Unmask", "The lead");
    await slider(page, "Depth").fill("4");
    await choose(page, "Loudness", "-23 LUFS");
    await button(page, "Solo Guitar").click();

    await button(page, "Export").click();
    expect((await page.locator(".command").textContent()).match(/--[a-z-]+/g).join(" ")).toBe(
      "--exclude --auto-level --unmask --unmask-depth --part --instrument --gain --gain --loudness",
    );
    const theirs = await runShownCommand(page, folder);
    const ours = readWav((await save(page, "Save the mix")).path).channels;
    expect(energy(ours[0])).toBeGreaterThan(1);
    expect(Math.max(...ours.map((channel, side) => largestDifference(channel, theirs[side])))).toBeLessThan(1e-6);
    await expect.poll(async () => residual(await user.record(RATE), theirs), PATIENCE).toBeLessThan(-80);

    const plan = await save(page, "Save the plan");
    const again = join(folder, "again.wav");
    spawnSync(process.execPath, [CLI, "mix", "My song.zip", "--plan", plan.path, "--loudness", "-23", "-o", again], {
      cwd: folder,
    });
    expect(readFileSync(again).equals(readFileSync(join(folder, "mix.wav")))).toBe(true);
    const [project, impulses] = [
      await save(page, "Save the DAW project"),
      await save(page, "Save the impulse responses"),
    ];
    const names = ["Guitar", "Kick", "Mystery", "Snare", "Toms"].map((name) => `${name}.wav`);
    expect(Object.keys(unzipSync(impulses.bytes))).toEqual(names);
    const files = unzipSync(project.bytes);
    const used = [
      ...Buffer.from(files["My song.rpp"])
        .toString()
        .matchAll(/FILE "(.*?)"/g),
    ].map(([, path]) => path);
    expect(used.filter((path) => path in files)).toHaveLength(names.length);
    await choose(page, "Audio format", "MP3, to send around");
    expect(String((await save(page, "Save the mix")).bytes)).toContain("LAME");

    await button(page, "Close").click();
    await button(page, "Hear the cut").click();
    const removed = join(folder, "removed.wav");
    const flags = ["--plan", plan.path, "--loudness", "-23", "--unmask-removed", removed];
    spawnSync(process.execPath, [CLI, "mix", "My song.zip", ...flags], { cwd: folder });
    const lost = readWav(removed).channels;
    await expect.poll(async () => residual(await user.record(RATE), lost), PATIENCE).toBeLessThan(-60);
  },
);

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { startApp } from "../../scripts/browser.js";
import { openChromium } from "../../scripts/browsers/chromium.js";
import { openFirefox } from "../../scripts/browsers/firefox.js";
import { openWebKit } from "../../scripts/browsers/webkit.js";
import { folderWith, panweave, readWav, wavOf } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { energy, largestDifference, RATE, sine } from "../support/signals.js";
import { PATIENCE, smallSong } from "./support.js";
import { residual, visitor } from "./visitor.js";

for (const [browser, openTab] of Object.entries({ chromium: openChromium, firefox: openFirefox, webkit: openWebKit })) {
  testWith(browser)(`in ${browser}, a song is opened, played, edited, reloaded and exported`, async () => {
    const stems = smallSong();
    const files = readdirSync(stems).map((name) => join(stems, name));
    const app = await startApp();
    onTestFinished(app.stop);
    const tab = await openTab();
    onTestFinished(tab.close);
    const user = visitor(tab);

    await user.open(app.url, files);
    await user.click("Play");
    await user.drag("Position of Bass", -120);
    await user.drag("Fader of Guitar", -20);
    const [pan, gain] = [await user.valueOf("Position of Bass"), await user.valueOf("Fader of Guitar")];
    expect(pan).toBeLessThan(-0.2);
    expect(gain).toBeLessThan(-3);

    await user.open(app.url, files);
    expect(await user.textOf(".message")).toContain("Restored your last edits to this song: 1 position, 1 fader.");
    const output = join(folderWith(), "command.wav");
    expect(panweave(["mix", stems, "-o", output, "--pan", `Bass=${pan}`, "--gain", `Guitar=${gain}`]).status).toBe(0);
    const theirs = readWav(output).channels;
    expect(await user.valueOf("Playhead")).toBe(0);
    await user.click("Play");
    // A second that holds the loop's seam is heard again.
    await expect.poll(async () => residual(await user.record(RATE), theirs), PATIENCE).toBeLessThan(-80);

    await user.click("Export");
    // The encoder is loaded only now, and the song must outlast that.
    await user.choose("Audio format", "MP3, to send around");
    expect(readFileSync(await user.save("Save the mix", "app.mp3"), "latin1")).toContain("LAME");
    await user.choose("Audio format", "WAV, 24-bit");
    const ours = readWav(await user.save("Save the mix", "app.wav")).channels;
    expect(energy(ours[0])).toBeGreaterThan(1);
    const difference = Math.max(...ours.map((channel, side) => largestDifference(channel, theirs[side])));
    expect(difference).toBeLessThan(1e-6);
    expect(await user.faults()).toEqual([]);
  });

  testWith(browser, "ffmpeg")(
    `in ${browser}, an M4A opens, and lines up with the WAV that it was made from`,
    async () => {
      const tone = sine(440, RATE, 0.2).map((sample, i) => (i < 5000 ? 0 : sample));
      const sides = [tone, tone.map((sample) => -0.5 * sample)];
      const folder = folderWith({ "in.wav": wavOf(sides) });
      expect(spawnSync("ffmpeg", ["-i", "in.wav", "-b:a", "256k", "Voice.m4a"], { cwd: folder }).status).toBe(0);
      const app = await startApp();
      onTestFinished(app.stop);
      const tab = await openTab();
      onTestFinished(tab.close);
      const user = visitor(tab);

      await user.open(app.url, [join(folder, "Voice.m4a")]);
      await user.click("Export");
      const { channels } = readWav(await user.save("Save the mix", "app.wav"));
      for (const [side, channel] of channels.entries()) {
        expect(largestDifference(channel.subarray(0, 40000), sides[side].subarray(0, 40000))).toBeLessThan(0.05);
      }
    },
  );
}

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plainSum } from "../mix/support.js";
import { readWav } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference } from "../support/signals.js";
import { band, ffmpeg, mixIn, mixOf, residual, SETTINGS } from "./support.js";

testWith("ffmpeg").each([44100, 48000])("at %i Hz, ffmpeg's convolver makes the mix of them", async (rate) => {
  const folder = band(rate);
  const { tracks, gain } = await mixIn(folder, ...SETTINGS, "--loudness", "-20", "--impulses", "ir");
  expect(Math.abs(gain)).toBeGreaterThan(0.1);
  const stems = tracks.map(({ name }) => {
    const isMono = readWav(join(folder, `stems/${name}.wav`)).channels.length === 1;
    const [feed, fold] = isMono
      ? ["2c|c0=c0|c1=c0", "c0=c0|c1=c1"]
      : ["4c|c0=c0|c1=c0|c2=c1|c3=c1", "c0=c0+c2|c1=c1+c3"];
    const graph = `[0]apad=pad_len=768,pan=${feed}[in];[in][1]afir=gtype=none:wet=0.5,pan=stereo|${fold},atrim=start_sample=768`;
    ffmpeg(folder, "-i", `stems/${name}.wav`, "-i", `ir/${name}.wav`, "-lavfi", graph, "-c:a", "pcm_f32le", "out.wav");
    return readWav(join(folder, "out.wav")).channels;
  });
  expect(residual(plainSum(stems), mixOf(folder))).toBeLessThan(-110);
});

test("each is float, zero-phase, and has two channels for each of its track's", async () => {
  const folder = band();
  const { files } = await mixIn(folder, ...SETTINGS, "--impulses", "ir");
  expect(files.impulses).toHaveLength(8);
  for (const [name, count] of Object.entries({ Guitar: 2, Shaker: 2, Pad: 4, Strings: 4 })) {
    const { rate, bits, channels } = readWav(join(folder, `ir/${name}.wav`));
    expect([rate, bits, channels.length, channels[0].length]).toEqual([48000, 32, count, 1537]);
    for (const taps of channels) expect(largestDifference(taps, taps.toReversed())).toBeLessThan(1e-6);
  }
});

test("a notice names the tracks that no fixed filter can carry", async () => {
  const folder = band();
  const moving = await mixIn(folder, "--method", "realtime", "--impulses", "ir");
  expect(readdirSync(join(folder, "ir")).sort()).toEqual(
    moving.tracks.flatMap(({ name, pan }) => (pan === "auto" ? [] : `${name}.wav`)),
  );
  expect(moving.notices.at(-1).message).toMatch(/no impulse response: Guitar, /);
  expect((await mixIn(folder, "--unmask=Piano", "--impulses", "ir")).notices.at(-1).message).toMatch(
    /lack the cuts.*Guitar/,
  );
});

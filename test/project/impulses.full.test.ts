import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plainSum } from "../mix/support.js";
import { readWav } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference } from "../support/signals.js";
import { band, CURVE, ffmpeg, mixIn, mixOf, planText, residual } from "./support.js";

/** Writes a plan with mono and stereo tracks on curves, on pan pots and in the center, and gives the flags for it. */
function byPlan(folder) {
  const tracks = [
    { name: "Guitar", pan: CURVE, gain: -4 },
    { name: "Pad", pan: CURVE, gain: 2.5 },
    { name: "Piano", pan: 0.6, centerLows: true },
    { name: "Shaker", pan: -0.4, centerLows: false },
    { name: "Strings", pan: 0.3, centerLows: false },
    ...["Organ", "Kick", "Snare"].map((name) => ({ name, pan: 0 })),
  ];
  writeFileSync(join(folder, "plan.json"), planText(tracks));
  return ["--plan", "plan.json"];
}

testWith("ffmpeg").each([44100, 48000])("at %i Hz, ffmpeg's convolver makes the mix of them", async (rate) => {
  const folder = band(rate);
  const { tracks, gain } = await mixIn(folder, ...byPlan(folder), "--loudness", "-20", "--impulses", "ir");
  expect(Math.abs(gain)).toBeGreaterThan(0.1);
  const help = String(execFileSync("ffmpeg", ["-hide_banner", "-h", "filter=afir"]));
  const unityGain = help.includes("irnorm") ? "irnorm=-1" : "gtype=none:wet=0.5";
  const graphs = tracks.map(({ name }, i) => {
    const isMono = readWav(join(folder, `stems/${name}.wav`)).channels.length === 1;
    const [feed, fold] = isMono
      ? ["2c|c0=c0|c1=c0", "c0=c0|c1=c1"]
      : ["4c|c0=c0|c1=c0|c2=c1|c3=c1", "c0=c0+c2|c1=c1+c3"];
    const convolve = `[${2 * i}]apad=pad_len=768,pan=${feed}[in${i}];[in${i}][${2 * i + 1}]afir=${unityGain}`;
    return `${convolve},pan=stereo|${fold},atrim=start_sample=768[out${i}]`;
  });
  const inputs = tracks.flatMap(({ name }) => ["-i", `stems/${name}.wav`, "-i", `ir/${name}.wav`]);
  const outputs = tracks.flatMap((_, i) => ["-map", `[out${i}]`, "-c:a", "pcm_f32le", `${i}.wav`]);
  ffmpeg(folder, ...inputs, "-filter_complex", graphs.join(";"), ...outputs);
  const stems = tracks.map((_, i) => readWav(join(folder, `${i}.wav`)).channels);
  expect(residual(plainSum(stems), mixOf(folder))).toBeLessThan(-110);
});

test("each is float, zero-phase, and has two channels for each of its track's", async () => {
  const folder = band();
  const { files } = await mixIn(folder, ...byPlan(folder), "--impulses", "ir");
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
  expect(
    (await mixIn(folder, "--method", "none", "--unmask=Piano", "--impulses", "ir")).notices.at(-1).message,
  ).toMatch(/lack the cuts.*Guitar/);
});

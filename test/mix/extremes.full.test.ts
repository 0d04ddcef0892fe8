// Most workspaces are cut to fit, by formulas that these shapes put to the test.
import { expect, test } from "vitest";
import { delayed } from "../finish/support.js";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { noise } from "../support/signals.js";

const SECONDS = 2;

async function finished(tracks, rate) {
  const files = Object.entries(tracks).map(([name, samples]) => [`stems/${name}.wav`, wavOf(samples, rate)]);
  const cwd = folderWith(Object.fromEntries(files));
  const { stdout, stderr } = await command(["mix", "stems", "--finish", "--json"], { cwd });
  expect(stderr).not.toContain("panweave:");
  return JSON.parse(stdout);
}

test("stereo tracks are finished at the highest sample rate", async () => {
  const stereo = (seed) => [seed, seed + 10].map((one) => noise(SECONDS * 384000, one));
  const [bass, keys] = [noise(SECONDS * 384000, 5), stereo(2)];
  const tracks = {
    "Lead Vocal": stereo(1),
    Keys: keys,
    "Keys copy": keys,
    "Bass DI": bass,
    "Bass Amp": delayed(bass, 400),
  };
  const result = await finished(tracks, 384000);
  expect(result.tracks.map(({ name }) => name)).toEqual(["Bass Amp", "Bass DI", "Keys", "Lead Vocal"]);
  expect(result.loudness).toBeCloseTo(-14, 1);
});

test("a hundred stereo tracks are finished at the lowest", async () => {
  const stereo = (seed) => [seed, seed + 100].map((one) => noise(SECONDS * 4000, one));
  const tracks = Array.from({ length: 100 }, (_, index) => [`Synth ${index + 1}`, stereo(index + 1)]);
  const result = await finished(Object.fromEntries(tracks), 4000);
  expect(result.tracks).toHaveLength(100);
  expect(result.loudness).toBeCloseTo(-14, 1);
});

test.each([
  ["meter stems/Keys.wav --report meter.html"],
  ["meter surround.wav"],
  ["locate stems/Keys.wav"],
  ["move stems/Keys.wav -o moved.wav --by brightness --format binaural"],
  ["masking stems"],
  ["mix stems --reverb --limit --format binaural"],
  ["mix stems --limit --format ambix --order 3 --stems out"],
  ["mix stems --method spectral --unmask"],
])("%s works at the highest sample rate", async (line) => {
  const channels = (count, seed) => Array.from({ length: count }, (_, index) => noise(384000, seed + index));
  const cwd = folderWith({
    "stems/Keys.wav": wavOf(channels(2, 1), 384000),
    "stems/Lead Vocal.wav": wavOf(channels(2, 3), 384000),
    "stems/Guitar.wav": wavOf(channels(1, 5), 384000),
    "surround.wav": wavOf(channels(6, 6), 384000),
  });
  const { status, stderr } = await command(line.split(" "), { cwd });
  expect(status, stderr).toBe(0);
});

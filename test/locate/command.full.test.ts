import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, panweave } from "../support/command.js";
import { sharedFolder, testWith } from "../support/needs.js";
import { largestDifference } from "../support/signals.js";

testWith("ffmpeg", "shared")("recordings that ffmpeg pans and codes as MP3 are found", () => {
  const pans = { piano: -1, "speech-male": -0.4, "sax-phrase": 0, mridangam: 0.55 };
  const inputs = Object.keys(pans).flatMap((name) => ["-i", join(sharedFolder, `data/sources/${name}.flac`)]);
  const side = (gain) =>
    Object.values(pans)
      .map((pan, index) => `${(gain(((pan + 1) * Math.PI) / 4) / 2).toFixed(6)}*c${index}`)
      .join("+");
  const filter = `amerge=inputs=4,pan=stereo|c0=${side(Math.cos)}|c1=${side(Math.sin)}`;
  const cwd = folderWith();
  execFileSync("ffmpeg", ["-v", "error", ...inputs, "-filter_complex", filter, "-b:a", "128k", "mix.mp3"], { cwd });
  const { sources } = JSON.parse(panweave(["locate", "mix.mp3", "--json"], { cwd }).stdout);
  expect(sources).toHaveLength(4);
  expect(
    largestDifference(
      sources.map(({ pan }) => pan),
      Object.values(pans),
    ),
  ).toBeLessThan(0.04);
});

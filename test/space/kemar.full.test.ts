import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { createAudio, readAll } from "../../src/audio/audio.js";
import { moveAudio } from "../../src/motion/move.js";
import { KEMAR } from "../../src/space/head/kemar.js";
import { parseSofa } from "../../src/space/head/parse-sofa.js";
import { kemarPath, testWith } from "../support/needs.js";
import { click, KEMAR_RATE, levelDifference, sofalized, timeDifference } from "./cues.js";

testWith("kemar")("the built-in head is what its SOFA file gives", async () => {
  expect(await parseSofa(readFileSync(kemarPath), "heads/mine.sofa")).toEqual({ ...KEMAR, name: "mine.sofa" });
});

testWith("ffmpeg", "kemar")(
  "a click from twelve directions has the differences that ffmpeg's sofalizer gives",
  async () => {
    const azimuths = Array.from({ length: 12 }, (_, hour) => 30 * hour);
    for (const [index, theirs] of sofalized(azimuths).entries()) {
      const place = { azimuth: azimuths[index] };
      const ours = await readAll(
        moveAudio(createAudio(click(), KEMAR_RATE), { format: "binaural", from: place, to: place }),
      );
      expect(Math.abs(timeDifference(ours, KEMAR_RATE) - timeDifference(theirs, KEMAR_RATE))).toBeLessThan(40);
      for (const octave of [500, 1000, 2000, 4000, 8000]) {
        const [a, b] = [ours, theirs].map((ears) => levelDifference(ears, octave, KEMAR_RATE));
        expect(Math.abs(a - b)).toBeLessThan(2);
      }
    }
  },
);

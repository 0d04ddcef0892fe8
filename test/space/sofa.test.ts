import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createAudio } from "../../src/audio/audio.js";
import { moveAudio } from "../../src/motion/move.js";
import { parseSofa } from "../../src/space/head/parse-sofa.js";
import { kemarPath, testWith } from "../support/needs.js";
import { RATE } from "../support/signals.js";
import { click } from "./cues.js";

/** KEMAR's file with some text in it replaced by as many other bytes. */
function kemarWith(text, other) {
  const bytes = readFileSync(kemarPath);
  bytes.write(other.padEnd(text.length, "\0"), bytes.indexOf(text));
  return bytes;
}

testWith("kemar").each([
  ["cut short", () => readFileSync(kemarPath).subarray(0, 600000), /a\.sofa is damaged or cut short/],
  ["overwritten in the middle", () => readFileSync(kemarPath).fill(7, 300000, 301000), /is damaged/],
  [
    "of another convention",
    () => kemarWith("SimpleFreeFieldHRIR", "SimpleHeadphoneIR"),
    /convention SimpleHeadphoneIR/,
  ],
  ["without responses", () => kemarWith("Data.IR", "Data.XY"), /has no Data\.IR/],
  ["of text", () => Buffer.from("hello"), /is not a SOFA file/],
  ["of nothing", () => Buffer.alloc(0), /is not a SOFA file/],
])("a file %s is refused", async (_, bytes, message) => {
  await expect(parseSofa(bytes(), "a.sofa")).rejects.toMatchObject({
    code: "invalid-hrtf",
    message: expect.stringMatching(message),
  });
});

test("a huge file is refused unread, and so is a head that is not one", async () => {
  await expect(parseSofa(new ArrayBuffer(2 ** 27 + 1), "a.sofa")).rejects.toThrow("the limit is 128 MB");
  expect(() => moveAudio(createAudio(click(), RATE), { hrtf: { name: "x", table: "00" } })).toThrow(
    "hrtf must be a head",
  );
});

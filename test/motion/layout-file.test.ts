import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { channelMaskOf } from "../../src/space/speakers/layouts.js";
import { parseLayout } from "../../src/space/speakers/parse-layout.js";

const parse = (document) => parseLayout(JSON.stringify(document), "room.json");

// This file stands for those that people have saved. It must never be edited.
test("a version 1 file opens", async () => {
  expect(await parseLayout(readFileSync(new URL("fixtures/layout-v1.json", import.meta.url), "utf8"))).toEqual([
    { name: "Left", azimuth: 30, elevation: 0 },
    { name: "Right", azimuth: -30, elevation: 0 },
    { name: "Bass", silent: true },
    { name: "Rear", azimuth: 180, elevation: 10 },
    { name: "Top", azimuth: 0, elevation: 90 },
  ]);
});

test.each([
  [[30, "LFE", [-30, 10]]],
  [[[30, 0, 2.5], null, ["-30°", "10 deg", 2.5]]],
  [{ speakers: [{ az: 30, distance: 2 }, { lfe: true }, { AZ: "−30", El: 10, comment: "on the shelf" }] }],
  [
    {
      speakers: [
        { label: "L", azimuth: 30, elevation: null },
        { label: "Sub", azimuth: 0 },
        { azimuth: -30, elevation: 10 },
      ],
    },
  ],
  [{ speakers: { L: 30, LFE: {}, R: [-30, 10] } }],
  [{ L: { azimuth: 30 }, LFE: null, R: [-30, 10] }],
  [{ speakers: { 3: [-30, 10], 1: 30 } }],
  [
    {
      Name: "Exported",
      LoudspeakerLayout: {
        Loudspeakers: [
          { Azimuth: -30, Elevation: 10, Radius: 1, IsImaginary: false, Channel: 3, Gain: 1 },
          { Azimuth: 0, Elevation: -90, Radius: 1, IsImaginary: true, Channel: 2, Gain: 0 },
          { Azimuth: 30, Elevation: 0, Radius: 1, IsImaginary: false, Channel: 1, Gain: 1 },
        ],
      },
    },
  ],
])("%j is understood", async (document) => {
  expect(await parse(document)).toMatchObject([
    { azimuth: 30, elevation: 0 },
    { silent: true },
    { azimuth: -30, elevation: 10 },
  ]);
});

test.each([
  [[30], /only one speaker/],
  [[30, "LFE"], /only one speaker/],
  [[], /no speakers/],
  [[{ name: "L", azimuth: -90 }, 0, 270], /speakers 1 \("L"\) and 3 are in the same place/],
  [[[0, 90], [120, 90], 0], /speakers 1 and 2 are in the same place/],
  [[30, [0, 120]], /elevation of speaker 2 must be from -90 to 90/],
  [[30, "left"], /azimuth of speaker 2 must be a number/],
  [[30, { azimuth: 0, elevaton: 30 }], /speaker 2 has the unknown key "elevaton"/],
  [[30, { name: "R" }], /speaker 2 has no "azimuth"/],
  [
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    /x, y and z/,
  ],
  [
    [
      { az: 0, channel: 1 },
      { az: 9, channel: 1 },
    ],
    /two speakers are on channel 1/,
  ],
  [[{ az: 0, channel: 1 }, 90], /every speaker a "channel"/],
  [{ version: 2, speakers: [30, -30] }, /version 2.*update panweave/],
  [{ speakers: 5 }, /needs a list of speakers/],
  [{ width: 3, height: 40 }, /needs a list of speakers/],
  [Array.from({ length: 65 }, (_, index) => 5 * index), /65 channels; the most is 64/],
])("%j is refused by name", async (document, message) => {
  await expect(parse(document)).rejects.toMatchObject({
    code: "invalid-layout",
    message: expect.stringMatching(message),
  });
  await expect(parse(document)).rejects.toThrow(/^room\.json: /);
});

test("speakers get a channel mask only under WAV's names, in WAV's order", async () => {
  expect(channelMaskOf(await parse({ speakers: { FL: 30, FR: -30, FC: 0, BC: 180 } }))).toBe(0x107);
  expect(channelMaskOf(await parse({ speakers: { FL: 30, FC: 0, FR: -30 } }))).toBe(0);
  expect(channelMaskOf(await parse([30, -30, 0]))).toBe(0);
});

// What each format does to a track at a given direction.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createAudio, createSong, formatPlan, moveAudio, parsePlan, readAll, render } from "../../src/index.js";
import { checkPlan } from "../../src/mix/methods/plans.js";
import { checkDirection, formatDirection } from "../../src/space/direction.js";
import { LAYOUT_NAMES } from "../../src/space/speakers/layouts.js";
import { decibels, energy, largestDifference, noise, RATE, scaled } from "../support/signals.js";
import { click, LOW_RATE, levelDifference, octavePower, placed, timeDifference } from "./cues.js";
import { SMALL_HEAD } from "./small-head.js";

const total = (channels) => channels.reduce((sum, channel) => sum + energy(channel), 0);
const shares = (channels) => channels.map((channel) => Math.round((100 * energy(channel)) / total(channels)));
/** Silence follows, for what a filter or a delay adds at the end. */
const burst = (seed) => noise(9000, seed).fill(0, 8000);
const [MONO, PAIR] = [burst(1), [burst(2), burst(3)]];
const BINAURAL = { format: "binaural" };

describe("binaural", () => {
  test("what is centered is what stereo gives", async () => {
    for (const signal of [MONO, PAIR])
      expect(await placed(signal, BINAURAL, { gain: -3 })).toEqual(await placed(signal, {}, { gain: -3 }));
  });

  test("L100 is at the left ear, and a mix places a sound as move does", async () => {
    const mixed = await placed(click(), BINAURAL, { pan: "L100" });
    const moved = await readAll(moveAudio(createAudio(click(), RATE), { ...BINAURAL, from: "90,0,1", to: "90,0,1" }));
    expect(timeDifference(mixed, RATE)).toBeCloseTo(-705, -1.5);
    for (const ear of [0, 1]) expect(largestDifference(mixed[ear], moved[ear])).toBeLessThan(0.001);
  });

  test("the listener's own head gives its differences, less what it does straight ahead, and travels in the plan", async () => {
    const plan = parsePlan(
      formatPlan(checkPlan({ version: 1, hrtf: SMALL_HEAD, tracks: [{ name: "A", azimuth: -30 }] })),
    );
    expect(plan).toMatchObject({ version: 3, format: "binaural" });
    const mixed = render(createSong({ A: click() }, RATE), plan);
    const moved = moveAudio(createAudio(click(), RATE), { hrtf: SMALL_HEAD, from: "-30,0,1", to: "-30,0,1" });
    for (const ears of [await readAll(mixed), await readAll(moved)]) {
      expect(timeDifference(ears, RATE)).toBeCloseTo(250, -1.3);
      expect(levelDifference(ears, 2000, RATE)).toBeCloseTo(6, 0);
    }
  });

  test("a room reaches both ears from each of its sides, and keeps its power", async () => {
    const ears = await placed([click(), new Float32Array(2048)], BINAURAL, { diffuse: true });
    expect(timeDifference(ears, RATE)).toBeCloseTo(-600, -1.7);
    expect(decibels(total(ears) / 0.25)).toBeCloseTo(0, 1);
  });
});

describe("speakers", () => {
  test.each(LAYOUT_NAMES)("on %s a track keeps its power anywhere", async (layout) => {
    for (const track of [
      { pan: 0.4, centerLows: true },
      { azimuth: 135, elevation: 20, centerSpeaker: 1 },
      { centerSpeaker: 0.5, keepLevel: true },
      { azimuth: -140, keepLevel: true, centerLows: true },
      {
        pan: [
          [500, -0.8],
          [4000, 0.8],
        ],
      },
      { diffuse: true },
    ]) {
      const signals = track.diffuse ? [PAIR] : [MONO, PAIR];
      for (const signal of signals)
        expect(decibels(total(await placed(signal, { layout }, track, LOW_RATE)) / total([signal].flat()))).toBeCloseTo(
          0,
          0.7,
        );
    }
  });

  test.each([
    [{}, [50, 50, 0, 0, 0, 0]],
    [{ centerSpeaker: 0.5 }, [25, 25, 50, 0, 0, 0]],
    [{ centerSpeaker: 1 }, [0, 0, 100, 0, 0, 0]],
    [{ azimuth: 110 }, [0, 0, 0, 0, 100, 0]],
    [{ pan: 0.5 }, [15, 85, 0, 0, 0, 0]],
  ])("in 5.1, %o has these shares of the power", async (track, wanted) => {
    expect(shares(await placed(MONO, { layout: "5.1" }, track))).toEqual(wanted);
  });

  test.each([
    [0, 0],
    [180, 4],
  ])("a stereo track at %i° goes to a pair of speakers as it is", async (azimuth, first) => {
    const channels = await placed(PAIR, { layout: "5.1" }, { azimuth });
    for (const side of [0, 1]) expect(largestDifference(channels[first + side], PAIR[side])).toBeLessThan(1e-6);
  });

  test("centered lows stay in front, and the crossover is flat", async () => {
    const channels = await placed(click(4096, 2048), { layout: "5.1" }, { azimuth: 110, centerLows: true });
    const powersAt = (octave) => channels.map((channel) => octavePower(channel, octave, RATE) / 0.25);
    expect(powersAt(63)[0] + powersAt(63)[1]).toBeCloseTo(1, 1);
    expect(powersAt(1000)[4]).toBeCloseTo(1, 2);
    expect(Math.abs(decibels(powersAt(200).reduce((sum, power) => sum + power)))).toBeLessThan(0.3);
  });

  test("a room plays from every speaker but the center and the LFE", async () => {
    expect(shares(await placed(PAIR, { layout: "7.1.4" }, { diffuse: true }))).toEqual([
      10,
      10,
      0,
      0,
      ...Array(8).fill(10),
    ]);
  });

  test("on headphones, each speaker is heard from its own direction", async () => {
    const heard = await placed(click(), { layout: "5.1", headphones: true }, { azimuth: 110 });
    const direct = await placed(click(), BINAURAL, { azimuth: 110 });
    for (const ear of [0, 1]) expect(largestDifference(heard[ear], direct[ear])).toBeLessThan(1e-6);
  });
});

test("AmbiX has the harmonics of the direction, and W is the track itself", async () => {
  const channels = await placed(MONO, { order: 3 }, { azimuth: 120, elevation: 30 });
  expect(channels).toHaveLength(16);
  for (const [acn, gain] of [1, 0.75, 0.5, -Math.sqrt(3) / 4].entries()) {
    expect(largestDifference(channels[acn], scaled(MONO, gain))).toBeLessThan(1e-6);
  }
  const [withLowsAhead] = await placed(MONO, { order: 1 }, { azimuth: 120, centerLows: true });
  expect(largestDifference(withLowsAhead, MONO)).toBeLessThan(1e-5);
});

test("a saved plan of each format loads whole, and sounds as it did", async () => {
  const song = createSong({ Voice: MONO, Guitar: noise(9000, 4), Keys: PAIR, Drum: noise(9000, 5) }, RATE);
  const heard = {};
  for (const name of ["surround", "binaural", "speakers", "ambix"]) {
    // These files stand for every plan saved with a format. They are never changed.
    const text = readFileSync(join(import.meta.dirname, `../signal/fixtures/plan-v3-${name}.json`), "utf8");
    expect(parsePlan(text)).toEqual(JSON.parse(text));
    const channels = await readAll(render(song, parsePlan(text)));
    heard[name] = channels.flatMap((one) => [energy(one), one[5000]].map((value) => +value.toPrecision(4))).join(" ");
  }
  expect(heard).toMatchInlineSnapshot(`
    {
      "ambix": "619.8 -0.188 229.6 0.06045 82.55 0.002651 372.2 -0.1908",
      "binaural": "396.5 -0.3652 237.6 -0.2709",
      "speakers": "143.3 0.02461 228.5 0.005833 83.82 -0.09794 0 0 121.9 0.04612 70.61 -0.02121",
      "surround": "400.3 0.01439 536.3 -0.1283",
    }
  `);
});

test.each([
  [{}, { azimuth: 30 }, /"A" has "azimuth", which needs a "format"/],
  [BINAURAL, { azimuth: 30, pan: 0.2 }, /both "pan" and "azimuth"/],
  [BINAURAL, { pan: [[300, 0.2]] }, /its pan must be one position/],
  [{ order: 1, method: "spectral" }, { pan: "auto" }, /"auto", which is for stereo only/],
  [{ format: "vbap" }, {}, /vbap needs layout/],
  [{ layout: [{ azimuth: 30 }, null] }, {}, /azimuth of speaker 2/],
  [{ layout: [{ azimuth: 30 }, { azimuth: -30, elevaton: 45 }] }, {}, /speaker 2 of layout has the unknown key/],
  [{ layout: [{ azimuth: 30 }, { azimuth: -30, silent: "false" }] }, {}, /silent of speaker 2 of layout must be/],
  [{ format: "binaural", order: 2 }, {}, /order is for format ambix/],
  [{ hrtf: "me.sofa" }, {}, /hrtf must be a head/],
])("a plan with %j and %j is refused", (format, track, message) => {
  expect(() => checkPlan({ version: 3, ...format, tracks: [{ name: "A", ...track }] })).toThrow(message);
});

test.each([
  ["L60deg", "L60°"],
  ["r 110°", "R110°"],
  ["-30deg", "R30°"],
  ["270 degrees", "R90°"],
  ["L45deg,30deg", "L45°,30°"],
  ["-180°", "180°"],
])("%s is read as %s", (text, words) => {
  expect(formatDirection(checkDirection("pan", text))).toBe(words);
  expect(formatDirection(checkDirection("pan", words))).toBe(words);
});

test("a decimal comma is not taken for an elevation", () => {
  expect(() => checkDirection("pan", "L22,5deg")).toThrow("22.5deg");
});

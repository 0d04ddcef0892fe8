import { describe, expect, test } from "vitest";
import { createAudio, readAll } from "../../src/audio/audio.js";
import { DynamicPanner } from "../../src/motion/dynamic-panner.js";
import { moveAudio } from "../../src/motion/move.js";
import { highPeak } from "../motion/measure.js";
import { decibels, energy, largestDifference, noise, RATE, scaled, sine } from "../support/signals.js";
import { click, octavePower, timeDifference } from "./cues.js";

const OCTAVES = [500, 1000, 2000, 4000, 8000];

const moved = (signal, options, rate = RATE) =>
  readAll(moveAudio(createAudio(signal, rate), { format: "binaural", ...options }));
const placed = (signal, place, rate) => moved(signal, { from: place, to: place }, rate);

describe("around a head", () => {
  test.each([8000, 44100, 96000])("at %i Hz a sound to the left reaches the left ear 0.7 ms sooner", async (rate) => {
    expect(timeDifference(await placed(click(), "90,0,1", rate), rate)).toBeCloseTo(-705, -1.5);
  });

  test.each(["0,0,1", "120,30,0"])(
    "a sound at %s passes as a centered one does in stereo, to the sample",
    async (place) => {
      const [mono, pair] = [noise(5000), [noise(5000, 2), noise(5000, 3)]];
      for (const ear of await placed(mono, place))
        expect(largestDifference(ear, scaled(mono, Math.SQRT1_2))).toBeLessThan(1e-6);
      for (const [side, ear] of (await placed(pair, place)).entries())
        expect(largestDifference(ear, pair[side])).toBeLessThan(1e-6);
    },
  );

  test.each([20, -55, 90])("at %i° a sound keeps its power in every octave", async (azimuth) => {
    const ears = await placed(click(), `${azimuth},0,1`);
    for (const octave of [63, 250, ...OCTAVES]) {
      expect(
        Math.abs(decibels((octavePower(ears[0], octave, RATE) + octavePower(ears[1], octave, RATE)) / 0.25)),
      ).toBeLessThan(0.1);
    }
  });

  test("behind, the outer ears shade a sound by the 2.7 dB at 4 kHz that KEMAR's file has", async () => {
    const [front, back] = await Promise.all(["0,0,1", "180,0,1"].map((place) => placed(click(), place)));
    expect(decibels(octavePower(back[0], 4000, RATE) / octavePower(front[0], 4000, RATE))).toBeCloseTo(-2.7, 0);
  });

  test("an elevation past the top comes down behind", async () => {
    const [over, behind] = await Promise.all(["30,150,1", "210,30,1"].map((place) => placed(click(), place)));
    expect(largestDifference(over[0], behind[0])).toBeLessThan(1e-6);
  });

  test("a stereo sound keeps its power, and its two channels stay unrelated", async () => {
    const pair = [noise(RATE / 2, 2), noise(RATE / 2, 3)];
    const [left, right] = await placed(pair, "40,0,1");
    expect(decibels((energy(left) + energy(right)) / (energy(pair[0]) + energy(pair[1])))).toBeCloseTo(0, 1);
    expect(Math.abs(decibels(energy(left) / energy(right)))).toBeLessThan(0.3);
  });

  test("a jump from side to side does not click", async () => {
    const tone = sine(220, RATE, 0.9).map((value, i) => value * Math.sin((Math.PI * i) / RATE) ** 2);
    const ears = await moved(tone, {
      from: "90,0,1",
      to: "-90,0,1",
      threshold: -12,
      sensitivity: 0,
      attack: 0,
      release: 0,
    });
    const [early, middle] = [0.1, 0.55].map((time) =>
      ears.map((ear) => energy(ear.subarray(time * RATE, (time + 0.05) * RATE))),
    );
    expect([early[0] > early[1], middle[0] > middle[1]]).toEqual([true, false]);
    expect(highPeak(ears)).toBeLessThan(-60);
  });

  test("blocks of any size give the same samples", async () => {
    const [input, options] = [noise(9000), { format: "binaural", attack: 100, threshold: -50 }];
    const panner = new DynamicPanner({ sampleRate: RATE, channelCount: 1 }, options);
    const output = [new Float32Array(9000), new Float32Array(9000)];
    for (let at = 0; at < 9000; at += 75)
      panner.process(
        [input.subarray(at, at + 75)],
        output.map((ear) => ear.subarray(at, at + 75)),
      );
    const [whole] = await moved(input, options);
    expect(
      largestDifference(output[0].subarray(panner.latency), whole.subarray(0, 9000 - panner.latency)),
    ).toBeLessThan(1e-6);
    expect(() => panner.configure({})).toThrow("cannot go from binaural to stereo");
  });
});

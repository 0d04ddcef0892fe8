import { expect, test } from "vitest";
import { createAudio, readAll } from "../../src/audio/audio.js";
import { splitSources } from "../../src/locate/split/split.js";
import { decibels, energy, largestDifference, noise, scaled, sumOf } from "../support/signals.js";
import { scene } from "./scenes.js";

const errorOf = (part, image) => energy(sumOf(part, scaled(image, -1)));

test.each([
  [25, [{ pan: -0.5 }, { pan: 0.4, delay: 6.5 }]],
  [6, [{ pan: -0.8, delay: -3 }, { pan: -0.2 }, { pan: 0.3, inverted: true }, { pan: 1 }]],
])("each part is its source, with an error %i dB down", async (margin, places) => {
  const { audio, images } = scene(places);
  const parts = await readAll(splitSources(audio, places));
  for (const [source, [left, right]] of images.entries()) {
    const error = errorOf(parts[2 * source], left) + errorOf(parts[2 * source + 1], right);
    expect(decibels((energy(left) + energy(right)) / error)).toBeGreaterThan(margin);
  }
});

test.each([1, 1023, 13312, 40001])("the parts of %i samples sum to the input", async (length) => {
  const channels = [noise(length, 1), noise(length, 2)];
  for (const places of [[], [{ pan: 0 }, { pan: 0 }, { pan: -1, delay: 20 }]]) {
    const parts = await readAll(splitSources(createAudio(channels, 44100), places));
    expect(parts).toHaveLength(2 * places.length + 2);
    for (const side of [0, 1]) {
      const whole = sumOf(...parts.filter((_, index) => index % 2 === side));
      expect(largestDifference(whole, channels[side])).toBeLessThan(1e-6);
    }
  }
});

test("a lone source comes out whole, from its first sample to its last", async () => {
  const signal = noise(30000);
  const parts = await readAll(splitSources(createAudio([signal, signal], 44100), [{ pan: 0 }]));
  expect(largestDifference(parts[0], signal)).toBeLessThan(1e-3);
});

test("a source that was not asked for stays in the remainder", async () => {
  const { audio, images } = scene([{ pan: -0.7 }, { pan: 0.7 }]);
  const parts = await readAll(splitSources(audio, [{ pan: -0.7 }]));
  expect(decibels(energy(images[1][1]) / errorOf(parts[3], images[1][1]))).toBeGreaterThan(10);
});

test("mono goes whole to the first part", async () => {
  const signal = noise(40000);
  const [source, remainder] = await readAll(splitSources(createAudio(signal, 44100), [{ pan: 0 }]));
  expect([largestDifference(source, signal), energy(remainder)]).toEqual([0, 0]);
});

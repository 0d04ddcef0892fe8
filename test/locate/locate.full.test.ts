import { describe, expect, test } from "vitest";
import { withReverb } from "../../scripts/locate/mixtures.js";
import { score, totalOf } from "../../scripts/locate/score.js";
import { createAudio } from "../../src/audio/audio.js";
import { seededRandom } from "../../src/dsp/random.js";
import { locate } from "../../src/locate/locate.js";
import { bandNoise, energy, noise, scaled, sine, sumOf } from "../support/signals.js";
import { SCENE_RATE, scene } from "./scenes.js";

const codesOf = ({ notices }) => notices.map((notice) => notice.code);
const locateIn = (channels, options?) => locate(createAudio(channels, SCENE_RATE), options);

/** Right as the paper counts it: within half a degree and half a sample. */
function expectSources({ sources }, places) {
  expect(sources).toHaveLength(places.length);
  for (const [index, { pan, delay = 0, inverted = false }] of places.entries()) {
    expect(Math.abs(sources[index].pan - pan) * 45).toBeLessThan(0.5);
    expect(Math.abs(sources[index].delay - delay)).toBeLessThan(0.5);
    expect(sources[index].inverted).toBe(inverted);
  }
}

describe("sources", () => {
  test.each(["uniform", "adaptive"])("pan pots are found with %s segments, with their shares", async (segments) => {
    const places = [{ pan: -1 }, { pan: -0.35, gain: 0.5 }, { pan: 0, gain: 1.5 }, { pan: 0.12 }, { pan: 0.8 }];
    const { audio, images } = scene(places);
    const map = await locate(audio, { segments });
    expectSources(map, places);
    const energies = images.map(([left, right]) => energy(left) + energy(right));
    const whole = energies.reduce((a, b) => a + b);
    for (const [index, { share, delay }] of map.sources.entries()) {
      expect(Math.abs(share - energies[index] / whole)).toBeLessThan(0.04);
      expect(delay).toBe(0);
    }
    expect(map.segments.map(({ start }) => start)).toEqual([0, ...map.segments.slice(0, -1).map(({ end }) => end)]);
    expect(map.segments.at(-1)?.end).toBe(3);
    expect(map.notices).toEqual([]);
  });

  test.each([8000, 44100, 96000])("delays of up to 600 µs either way are found at %i Hz", async (rate) => {
    const places = [-600, 130, 600].map((micros, index) => ({ pan: 0.6 * (index - 1), delay: (micros * rate) / 1e6 }));
    expectSources(await locate(scene(places, 2, rate).audio), places);
  });

  test("sources at one position are told apart by their delays", async () => {
    const { sources } = await locate(scene([-8, 0, 5].map((delay) => ({ pan: 0, delay }))).audio);
    expect(sources.map(({ delay }) => Math.round(delay)).sort((a, b) => a - b)).toEqual([-8, 0, 5]);
  });

  test("a source 30 dB under the rest is found", async () => {
    const places = [{ pan: -0.2 }, { pan: 0 }, { pan: 0.7, gain: 0.03 }];
    expectSources(await locate(scene(places).audio), places);
  });

  test("reverb hides no quiet source, and seldom makes one beside a loud one", async () => {
    const places = [{ pan: -0.6 }, { pan: -0.4, gain: 0.2 }, { pan: 0 }, { pan: 0.2, gain: 0.2 }, { pan: 0.7 }];
    const { channels } = scene(places, 8);
    const scores = [];
    for (const seed of [1, 2, 3, 4]) {
      const { sources } = await locateIn(withReverb(channels, -24, SCENE_RATE, seededRandom(seed)));
      const truth = places.map(({ pan }) => ({ pan, delay: 0 }));
      scores.push(score(sources, truth, { pan: 0.04, delay: 0.5 }));
    }
    expect(totalOf(scores).recall).toBe(1);
    expect(totalOf(scores).precision).toBeGreaterThanOrEqual(0.95);
  });

  test("steady tones are found", async () => {
    const [low, high] = [sine(440, 44100), sine(1700, 44100)];
    const [near, far] = [Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)];
    const channels = [sumOf(scaled(low, near), scaled(high, far)), sumOf(scaled(low, far), scaled(high, near))];
    expectSources(await locateIn(channels), [{ pan: -0.5 }, { pan: 0.5 }]);
  });

  test("the level does not matter", async () => {
    const { channels } = scene([{ pan: -0.4, delay: 3 }, { pan: 0.5 }], 2);
    const [loud, faint] = await Promise.all(
      [2 ** 15, 2 ** -20].map((gain) => locateIn(channels.map((one) => scaled(one, gain)))),
    );
    expect(faint.sources).toEqual(loud.sources);
  });
});

describe("the paper's method", () => {
  test.each(["uniform", "adaptive"])(
    "finds pan pots and delays with %s segments, at its fitted means",
    async (segments) => {
      const places = [{ pan: -0.7, delay: -9 }, { pan: -0.1 }, { pan: 0.5, delay: 4.5 }];
      const map = await locate(scene(places).audio, { method: "mixture", segments });
      expectSources(map, places);
      const selected = map.components.filter((one) => one.selected).sort((a, b) => a.pan - b.pan);
      expect(selected.map(({ pan }) => pan)).toEqual(map.sources.map(({ pan }) => expect.closeTo(pan, 3)));
      expect(map.components.length).toBeGreaterThan(places.length);
    },
  );
});

describe("what is not an ordinary mix", () => {
  const signal = bandNoise(100, 6000, 30000);

  test.each([
    ["mono", [signal]],
    ["identical-channels", [signal, signal]],
  ])("%s is one centered source, and says so", async (code, channels) => {
    const map = await locateIn(channels);
    expect(map.sources).toMatchObject([{ pan: 0, delay: 0, share: 1 }]);
    expect(codesOf(map)).toEqual([code]);
  });

  test.each([0, 30000])("%i samples of silence have no sources", async (length) => {
    for (const segments of ["uniform", "adaptive"]) {
      const map = await locateIn([new Float32Array(length), new Float32Array(length)], { segments });
      expect([map.sources, codesOf(map)]).toEqual([[], ["silent"]]);
    }
  });

  test.each([
    ["white", (seed) => noise(120000, seed)],
    ["low", (seed) => bandNoise(40, 400, 120000, seed)],
    ["uneven", (seed) => noise(120000, seed, 0.1 * seed)],
  ])("unrelated %s noise has no sources", async (_, make) => {
    const map = await locateIn([make(1), make(2)]);
    expect([map.sources, codesOf(map), map.remainder]).toEqual([[], ["no-sources"], 1]);
  });

  test("one silent channel is a source at the other side", async () => {
    expectSources(await locateIn([new Float32Array(signal.length), signal]), [{ pan: 1 }]);
  });

  test("an inverted channel is named, and the sources keep their places", async () => {
    const places = [-0.5, 0, 0.7].map((pan) => ({ pan, inverted: true }));
    const map = await locate(scene(places).audio);
    expectSources(map, places);
    expect(codesOf(map)).toEqual(["inverted-polarity"]);
    expect(codesOf(await locateIn([signal, scaled(signal, -1)]))).toEqual(["inverted-polarity"]);
  });

  test("one inverted source is named", async () => {
    const { notices } = await locate(scene([{ pan: -0.5 }, { pan: 0.3, inverted: true }]).audio);
    expect(notices).toMatchObject([{ code: "inverted-source", message: expect.stringContaining("R30") }]);
  });

  test.each([1, 100, 5000])("%i samples give only finite figures", async (length) => {
    const channels = [signal.slice(0, length), scaled(signal.slice(0, length), 0.5)];
    for (const options of [{}, { segments: "adaptive" }, { method: "mixture" }]) {
      JSON.stringify(await locateIn(channels, options), (_, value) => {
        if (typeof value === "number") expect(Number.isFinite(value)).toBe(true);
        return value;
      });
    }
  });

  test("bad input is refused with its cause", async () => {
    await expect(locateIn([signal, signal, signal])).rejects.toThrow(/3 channels/);
    await expect(locateIn([signal, signal.with(5, Number.NaN)])).rejects.toMatchObject({ code: "invalid-audio" });
    await expect(locateIn([signal], { segments: "bars" })).rejects.toThrow(/uniform, adaptive/);
    await expect(locateIn([signal], { method: "guess" })).rejects.toThrow(/search, mixture/);
    await expect(locateIn([signal], { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" });
  });
});

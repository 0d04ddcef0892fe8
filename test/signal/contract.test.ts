import { describe, expect, test } from "vitest";
import { newChannels, readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { formatPlan } from "../../src/mix/plan/plan-file.js";
import { LiveMixer } from "../../src/mix/render/live-mixer.js";
import { masterFor } from "../../src/mix/render/master.js";
import { busesOf, memoryOf, prepareTracks, withoutMaster } from "../../src/mix/render/path.js";
import { render, renderStems } from "../../src/mix/render/render.js";
import { curveRendererFor } from "../../src/mix/render/renderers.js";
import { STEP_KEYS } from "../../src/mix/steps/list.js";
import { channelsOf, formatOf } from "../../src/space/format.js";
import { largestDifference } from "../support/signals.js";
import { bandOf, FORMAT_EXAMPLES, LOW_RATE, planWith, STEP_EXAMPLES } from "./examples.js";

const BAND = bandOf(16);
const SONG = createSong(BAND, LOW_RATE);
const CASES = [
  ...Object.entries(STEP_EXAMPLES).map(([key, one]) => [key, { [key]: one }]),
  ["all", STEP_EXAMPLES],
  ...Object.entries(FORMAT_EXAMPLES).map(([name, format]) => [
    name,
    { ...format, reverb: STEP_EXAMPLES.reverb, limit: STEP_EXAMPLES.limit },
  ]),
];
const channelsIn = (plan) => channelsOf(formatOf(plan)).channelCount;

const mapBand = (change) =>
  Object.fromEntries(Object.entries(BAND).map(([name, track]) => [name, [track].flat().map(change)]));

/** The left side from `first` up to `end`. A master starts as long before as its memory says, and plays on as long. */
async function stretchOf(song, plan, renderer, first, end) {
  const { blockSize } = renderer;
  const runIn = blockSize * Math.ceil((memoryOf(plan, LOW_RATE) - memoryOf(withoutMaster(plan), LOW_RATE)) / blockSize);
  const [from, to] = [Math.max(0, first - runIn), Math.min(song.length, end + runIn)];
  const { inputs, apply } = masterFor(song, plan, [busesOf(plan).mix]);
  const shape = { sampleRate: LOW_RATE, channelCount: channelsIn(plan) * inputs.length, length: to - from };
  const [left] = await readAll(apply({ ...shape, [Symbol.asyncIterator]: () => renderer.blocks(from, to) }));
  return left.subarray(first - from, end - from);
}

test("every step has an example", () => {
  expect(Object.keys(STEP_EXAMPLES)).toEqual(STEP_KEYS);
});

describe.each(CASES)("%s", (_, steps) => {
  const plan = planWith(steps);
  const routing = { plan, buses: masterFor(SONG, plan, [busesOf(plan).mix]).inputs };
  const whole = readAll(render(SONG, plan));

  test("changes the mix, and survives its file", async () => {
    const [plain] = await readAll(render(SONG, planWith({})));
    expect(largestDifference((await whole)[0], plain)).toBeGreaterThan(0.005);
    expect(parsePlan(formatPlan(plan))).toEqual(plan);
  });

  test("any stretch alone has the bits of that stretch of the whole", async () => {
    const renderer = curveRendererFor(SONG, routing);
    for (const block of [61, 3, 40, 41, 0, 75]) {
      const [first, end] = [block * renderer.blockSize, Math.min(SONG.length, (block + 2) * renderer.blockSize)];
      expect(
        largestDifference(await stretchOf(SONG, plan, renderer, first, end), (await whole)[0].subarray(first, end)),
      ).toBe(0);
    }
  });

  test("what lies beyond its memory has no effect", async () => {
    const { blockSize } = curveRendererFor(SONG, routing);
    const [first, end] = [44 * blockSize, 45 * blockSize];
    // A block more, for the reach of the panning's own filters.
    const reach = memoryOf(plan, LOW_RATE) + blockSize;
    const isNear = (i) => i >= first - reach && i < end + reach;
    expect(isNear(0)).toBe(false);
    const other = mapBand((channel) => channel.map((value, i) => (isNear(i) ? value : 0.9 * Math.sin(i))));
    const stretch = await stretchOf(SONG, plan, curveRendererFor(createSong(other, LOW_RATE), routing), first, end);
    expect(largestDifference(stretch, (await whole)[0].subarray(first, end))).toBe(0);
  });

  test.each(plan.format ? [["weave"]] : [["weave"], ["realtime", "auto"]])(
    "with %s the stems sum to the mix",
    async (...how) => {
      const [mix, stems] = await Promise.all(
        [render, renderStems].map((one) => readAll(one(SONG, planWith(steps, ...how)))),
      );
      for (const side of mix.keys()) {
        const own = stems.filter((_, channel) => channel % mix.length === side);
        const total = mix[side].map((_, i) => own.reduce((sum, stem) => sum + stem[i], 0));
        expect(largestDifference(total, mix[side])).toBeLessThan(1e-6);
      }
    },
  );

  test("live equals offline", async () => {
    const prepared = prepareTracks(SONG, plan);
    const mixer = new LiveMixer(prepared.plan, [busesOf(plan).mix], LOW_RATE);
    const { latency } = mixer;
    const tracks = [];
    for (const { audio } of prepared.song.tracks) {
      tracks.push(newChannels(audio.channelCount, SONG.length + latency + 128));
      await audio.read(0, tracks.at(-1));
    }
    const played = newChannels(channelsIn(plan), SONG.length + latency + 128);
    for (let at = 0; at < SONG.length + latency; at += 128) {
      const quantum = (channels) => channels.map((channel) => channel.subarray(at, at + 128));
      mixer.process(tracks.map(quantum), [quantum(played)]);
    }
    for (const [channel, offline] of (await whole).entries()) {
      expect(largestDifference(played[channel].subarray(latency, latency + SONG.length), offline)).toBeLessThan(1e-5);
    }
  });
});

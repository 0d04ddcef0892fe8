import { expect, onTestFinished, test, vi } from "vitest";
import { newChannels, readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { checkPlan } from "../../src/mix/methods/plans.js";
import { HeadMixer } from "../../src/mix/render/head-mixer.js";
import { LiveMixer } from "../../src/mix/render/live-mixer.js";
import { renderStems } from "../../src/mix/render/render.js";
import { bandNoise, largestDifference, RATE } from "../support/signals.js";

const NAMES = [..."abcdefgh"];
const STEMS = Object.fromEntries(NAMES.map((name, seed) => [name, [bandNoise(200, 4000, RATE, seed + 1)]]));
const BUSES = NAMES.map((_, track) => [track]);
const QUANTUM = 128;

const seated = (azimuthOf) =>
  checkPlan({
    version: 3,
    method: "weave",
    format: "binaural",
    tracks: NAMES.map((name, track) => ({ name, pan: 0, azimuth: azimuthOf(track) })),
  });
const [FIRST, SECOND] = [seated((track) => 10 + 10 * track), seated((track) => -10 - 15 * track)];

/** Gives each bus's channels, less the latency. `before` is called ahead of each quantum. */
function play(mixer, busCount, before = () => {}) {
  const played = Array.from({ length: busCount }, () => newChannels(2, RATE));
  for (let at = 0; at + QUANTUM <= RATE; at += QUANTUM) {
    const quantum = (channels) => channels.map((channel) => channel.subarray(at, at + QUANTUM));
    before(at);
    mixer.process(Object.values(STEMS).map(quantum), played.map(quantum));
  }
  return played.flat().map((channel) => channel.subarray(mixer.latency));
}

const rendered = (plan) => readAll(renderStems(createSong(STEMS, RATE), plan));

function expectSame(played, wanted, from = 0) {
  for (const [channel, samples] of wanted.entries()) {
    const [one, other] = [played[channel], samples].map((all) => all.subarray(from, played[0].length));
    expect(largestDifference(one, other)).toBeLessThan(1e-5);
  }
}

test("buses that share tracks each get the renderer's samples", async () => {
  const played = play(new LiveMixer(FIRST, [...BUSES, [0, 1, 2]], RATE), BUSES.length + 1);
  const stems = await rendered(FIRST);
  const sums = [0, 1].map((ear) => stems[ear].map((sample, i) => sample + stems[2 + ear][i] + stems[4 + ear][i]));
  expectSame(played, [...stems, ...sums]);
});

test("a mixer that starts gradually designs and filters a track or so in a quantum, and then plays its plan", async () => {
  const [designs, blocks] = ["setTrack", "add"].map((method) => vi.spyOn(HeadMixer.prototype, method));
  onTestFinished(() => vi.restoreAllMocks());
  const mixer = new LiveMixer(FIRST, BUSES, RATE, { gradually: true });
  let readyAt = 0;
  const played = play(mixer, BUSES.length, (at) => {
    expect(Math.max(designs.mock.calls.length, blocks.mock.calls.length)).toBeLessThanOrEqual(1);
    vi.clearAllMocks();
    if (!mixer.isReady) readyAt = at + QUANTUM;
  });
  expect(readyAt).toBeGreaterThan(0);
  expect(readyAt).toBeLessThan(0.2 * RATE);
  expectSame(played, await rendered(FIRST), readyAt);
});

test("a track that never stops moving keeps no other from its new place", async () => {
  const mixer = new LiveMixer(FIRST, BUSES, RATE);
  const played = play(mixer, BUSES.length, (at) => {
    const tracks = SECOND.tracks.with(0, { ...SECOND.tracks[0], azimuth: (at / QUANTUM) % 90 });
    expect(mixer.takeOn({ ...SECOND, tracks })).toBe(true);
  });
  expectSame(played.slice(2), (await rendered(SECOND)).slice(2), 0.4 * RATE);
});

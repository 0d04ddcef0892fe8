import { expect, test } from "vitest";
import { newChannels, readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { seededRandom } from "../../src/dsp/random.js";
import { checkPlan } from "../../src/mix/methods/plans.js";
import { FramePanner } from "../../src/mix/render/frame-panner.js";
import { liveLatencyOf } from "../../src/mix/render/live-mixer.js";
import { unmaskedSong, withoutUnmask } from "../../src/mix/render/path.js";
import { render, renderStems } from "../../src/mix/render/render.js";
import { bandNoise, largestDifference, RATE } from "../support/signals.js";
import { during, loss, unmaskPlan, voice } from "./unmask-support.js";

const PHRASES = [
  [0.1, 0.9],
  [1.6, 1.7],
  [2.3, 3],
];

function band(rate = RATE) {
  const noise = (low, seed, seconds = 3) => bandNoise(low, rate / 6, seconds * rate, seed, 0.06, rate);
  return { Voice: voice(3, PHRASES, 0.03, rate), Guitar: noise(100, 1, 2.5), Keys: [noise(300, 2), noise(300, 3)] };
}

test.each([8000, 44100, 96000])("at %i Hz a cut track has the same bits however it is read", async (rate) => {
  const tracks = band(rate);
  const open = () => unmaskedSong(createSong(tracks, rate), unmaskPlan(tracks));
  const wholes = [await readAll(open().tracks[1].audio), await readAll(open().tracks[2].audio)];
  expect(loss(during(tracks.Guitar, 0.2, 0.8, rate), during(wholes[0][0], 0.2, 0.8, rate))).toBeGreaterThan(0.3);

  const [song, random] = [open(), seededRandom(rate)];
  const reads = Array.from({ length: 60 }, async (_, read) => {
    const whole = wholes[read % 2];
    const start = Math.floor((3.4 * random() - 0.2) * rate);
    const into = newChannels(whole.length, 1 + Math.floor(0.3 * rate * random())).map((channel) => channel.fill(9));
    await song.tracks[1 + (read % 2)].audio.read(start, into);
    return Math.max(
      ...into.map((got, side) =>
        largestDifference(
          got,
          got.map((_, i) => whole[side][start + i] ?? 0),
        ),
      ),
    );
  });
  expect(Math.max(...(await Promise.all(reads)))).toBe(0);
});

test.each([
  [
    "weave",
    [
      [300, -0.5],
      [3000, 0.5],
    ],
  ],
  ["realtime", "auto"],
])("%s renders the cut tracks, and its stems sum to its mix", async (method, pan) => {
  const tracks = band();
  const song = createSong(tracks, RATE);
  const plan = unmaskPlan(
    tracks,
    {},
    { method, tracks: [{ name: "Keys", pan }, { name: "Voice" }, { name: "Guitar", pan }] },
  );
  const [mix, stems] = [await readAll(render(song, plan)), await readAll(renderStems(song, plan))];
  const [staged] = await readAll(render(unmaskedSong(song, plan), withoutUnmask(plan)));
  const [uncut] = await readAll(render(song, withoutUnmask(plan)));
  expect(largestDifference(mix[0], staged)).toBe(0);
  expect(largestDifference(mix[0], uncut)).toBeGreaterThan(0.01);
  expect(
    largestDifference(
      mix[1],
      stems[1].map((value, i) => value + stems[3][i] + stems[5][i]),
    ),
  ).toBeLessThan(1e-6);
});

test("reading a stretch of every track in turn reads each source once", async () => {
  const tracks = band();
  const song = createSong(tracks, RATE);
  const { audio } = song.tracks[2];
  let samples = 0;
  const read = (start, into) => {
    samples += into[0].length;
    return audio.read(start, into);
  };
  await readAll(
    render({ ...song, tracks: song.tracks.with(2, { name: "Keys", audio: { ...audio, read } }) }, unmaskPlan(tracks)),
  );
  // Reading begins two blocks before the song, and ends on a whole one.
  expect(samples).toBeLessThan(song.length + 0.7 * RATE);
});

test("live mixers refuse a plan that unmasks, and say what to do", () => {
  const plan = checkPlan(unmaskPlan({ Voice: 0, Keys: 0 }, {}, { method: "realtime" }));
  expect(() => new FramePanner(plan, { sampleRate: RATE })).toThrow(/live input.*prepareTracks/);
  expect(() => liveLatencyOf(plan, RATE)).toThrow(/live input.*prepareTracks/);
  expect(new FramePanner(withoutUnmask(plan), { sampleRate: RATE }).latency).toBeGreaterThan(0);
});

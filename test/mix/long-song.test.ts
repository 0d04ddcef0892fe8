// Of a long song the analysis takes one frame in several.
import { expect, test } from "vitest";
import { sum } from "../../src/dsp/math.js";
import { framesTaken, scheduleFrames } from "../../src/mix/analyze/schedule.js";
import { analyzed, hiss, RATE } from "../lineup/band.js";
import { samplesFrom } from "../support/signals.js";

const LENGTH = 400 * RATE;
const schedule = scheduleFrames({ length: LENGTH, sampleRate: RATE, tracks: [] });
const { hop, stride } = schedule;
const noise = hiss(300, 6000, 1);
const songOf = (isOn) => samplesFrom(LENGTH, (i) => (isOn(i) ? noise[i % noise.length] : 0));
const powerOf = ({ mean }) => sum(mean.energy);

test("a long song has the level that its every frame would give, also on a beat that is in step with the frames", async () => {
  const onBeat = (i) => Math.round(i / hop) % stride === 0;
  const [whole] = (await analyzed({ Short: noise })).tracks.map(powerOf);
  const [steady, pulsed] = (await analyzed({ Steady: songOf(() => true), Pulsed: songOf(onBeat) })).tracks.map(powerOf);
  expect(stride).toBe(4);
  expect(steady / whole).toBeCloseTo(1, 1);
  expect((stride * pulsed) / steady).toBeCloseTo(1, 0);
});

test("a track whose one sound falls between the frames that are taken does not pass for silent", async () => {
  const taken = framesTaken(schedule).flat();
  const missed = taken.find((frame, run) => taken[run + 1] > frame + 2) + 1;
  const [track] = (await analyzed({ Hit: songOf((i) => Math.abs(i - missed * hop) < hop / 4) })).tracks;
  expect(powerOf(track)).toBeGreaterThan(0);
});

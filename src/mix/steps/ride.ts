// The step that moves the fader of some tracks along points in time.
import * as z from "zod/mini";
import type { Audio } from "../../audio/audio.js";
import { madeFrom, shapeOf } from "../../audio/shape.js";
import { mustBe, namesSchema, numberIn, risingPoints, strictObject } from "../../core/schema.js";
import { decibelsToGain } from "../../dsp/math.js";
import type { Automation, StepKind } from "./step.js";

/** A fader that moves. It adds to the tracks' own gains. */
export interface RidePlan {
  readonly tracks: readonly string[];
  readonly points: Automation;
}

/** Ten a second, for the longest song. */
const MOST_POINTS = 500_000;
const point = z.tuple(
  [numberIn({ min: 0, max: 1e6, unit: "s" }), numberIn({ min: -60, max: 24, unit: "dB" })],
  mustBe("[seconds, dB]"),
);

export const ride: StepKind<RidePlan> = {
  since: 3,
  schema: strictObject({ tracks: namesSchema, points: risingPoints(point, MOST_POINTS, "s") }),
  create: ({ tracks, points }) => ({
    title: "the ride",
    named: [tracks],
    changed: tracks,
    memory: () => 0,
    inDaw: { onStrip: () => ({ automation: points }) },
    apply: (song, entries) =>
      song.tracks.map((track, index) =>
        tracks.includes(entries[index].name) ? { ...track, audio: automated(track.audio, points) } : track,
      ),
  }),
};

function automated(audio: Audio, points: Automation): Audio {
  const times = points.map(([time]) => time * audio.sampleRate);
  const gains = points.map(([, gain]) => decibelsToGain(gain));
  return madeFrom([audio], {
    ...shapeOf(audio),
    async read(start, into) {
      await audio.read(start, into);
      const end = start + into[0].length;
      for (let at = start, next = countUpTo(times, start); at < end; next++) {
        const [from, to] = [Math.max(0, next - 1), Math.min(next, times.length - 1)];
        const slope = from === to ? 0 : (gains[to] - gains[from]) / (times[to] - times[from]);
        const stop = Math.min(end, Math.ceil(times[next] ?? end));
        const [origin, gain] = [times[from], gains[from]];
        for (const samples of into) for (let i = at; i < stop; i++) samples[i - start] *= gain + slope * (i - origin);
        at = stop;
      }
    },
  });
}

/** How many of the rising `values` are `limit` or less. */
function countUpTo(values: readonly number[], limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

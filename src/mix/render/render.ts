import type { AudioStream } from "../../audio/audio.js";
import { madeFrom } from "../../audio/shape.js";
import { songFor } from "../../audio/tracks/planned.js";
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { type Bus, matchPlan } from "../plan/plan.js";
import { masterFor } from "./master.js";
import { busesOf } from "./path.js";
import { type Routing, rendererFor } from "./renderers.js";

/** The stereo mix of a song under a plan. It is as long as the song, and lines up with it to the sample. */
export function render(song: Song, plan: Plan, options: TaskOptions = {}): AudioStream {
  const checked = checkPlan(plan);
  return renderMastered(songFor(song, checked), checked, [busesOf(checked).mix], options);
}

/** Every track panned by itself: two channels for each, in the song's order, and then the room's. They sum to the mix. */
export function renderStems(song: Song, plan: Plan, options: TaskOptions = {}): AudioStream {
  const checked = checkPlan(plan);
  return renderMastered(songFor(song, checked), checked, busesOf(checked).stems, options);
}

function renderMastered(song: Song, plan: Plan, buses: readonly Bus[], options: TaskOptions): AudioStream {
  const master = masterFor(song, plan, buses);
  return master.apply(renderBuses(song, { plan, buses: master.inputs }, options));
}

/** Two channels for each bus, before the master. */
export function renderBuses(song: Song, routing: Routing, options: TaskOptions = {}): AudioStream {
  const plan = checkPlan(routing.plan);
  matchPlan(plan, song.tracks);
  return streamBuses(song, routing.buses, () => rendererFor(song, { ...routing, plan }).blocks(), options);
}

/** A renderer's blocks as a stream that reports its progress. Channels past those of `buses` are dropped. */
export function streamBuses(
  { sampleRate, length, timeReference, tracks }: Song,
  buses: readonly Bus[],
  blocks: () => AsyncIterable<readonly Float32Array[]>,
  options: TaskOptions,
): AudioStream {
  const channelCount = 2 * buses.length;
  const sources = tracks.map((track) => track.audio);
  return madeFrom(sources, {
    sampleRate,
    length,
    timeReference,
    channelCount,
    async *[Symbol.asyncIterator]() {
      const advance = startStage("rendering", options);
      let done = 0;
      for await (const block of blocks()) {
        yield block.slice(0, channelCount);
        done += block[0].length;
        await advance(done / length);
      }
    },
  });
}

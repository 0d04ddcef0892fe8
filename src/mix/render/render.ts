import type { AudioStream } from "../../audio/audio.js";
import { madeFrom } from "../../audio/shape.js";
import { songFor } from "../../audio/tracks/planned.js";
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import { channelsOf, formatOf } from "../../space/format.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { type Bus, matchPlan } from "../plan/plan.js";
import { masterFor } from "./master.js";
import { busesOf } from "./path.js";
import { type Routing, rendererFor } from "./renderers.js";

/** The mix of a song under a plan, in the plan's format. It is as long as the song, and lines up with it to the sample. */
export function render(song: Song, plan: Plan, options: TaskOptions = {}): AudioStream {
  const checked = checkPlan(plan);
  return renderMastered(songFor(song, checked), checked, [busesOf(checked).mix], options);
}

/** Every track panned by itself: the mix's channels for each, in the song's order, and then the room's. They sum to the mix. */
export function renderStems(song: Song, plan: Plan, options: TaskOptions = {}): AudioStream {
  const checked = checkPlan(plan);
  return renderMastered(songFor(song, checked), checked, busesOf(checked).stems, options);
}

function renderMastered(song: Song, plan: Plan, buses: readonly Bus[], options: TaskOptions): AudioStream {
  const master = masterFor(song, plan, buses);
  return master.apply(renderBuses(song, { plan, buses: master.inputs }, options));
}

/** The format's channels for each bus, before the master. */
export function renderBuses(song: Song, routing: Routing, options: TaskOptions = {}): AudioStream {
  const plan = checkPlan(routing.plan);
  matchPlan(plan, song.tracks);
  return streamBuses(song, { ...routing, plan }, () => rendererFor(song, { ...routing, plan }).blocks(), options);
}

/** A renderer's blocks as a stream that reports its progress. Channels past those of `buses` are dropped. */
export function streamBuses(
  { sampleRate, length, timeReference, tracks }: Song,
  { plan, buses }: Routing,
  blocks: () => AsyncIterable<readonly Float32Array[]>,
  options: TaskOptions,
): AudioStream {
  const bus = channelsOf(formatOf(plan));
  const channelCount = bus.channelCount * buses.length;
  const sources = tracks.map((track) => track.audio);
  return madeFrom(sources, {
    sampleRate,
    length,
    timeReference,
    channelCount,
    ...(buses.length === 1 && bus),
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

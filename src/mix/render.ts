import { type AudioStream, newChannels } from "../audio/audio.js";
import { madeFrom } from "../audio/lineage.js";
import type { Song } from "../audio/song.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Samples } from "../core/units.js";
import { CurveMixer } from "./curve-mixer.js";
import { FrameRenderer } from "./frames/frame-renderer.js";
import { isCurvesOnly, matchPlan, type Plan, type TrackPlan } from "./plan.js";
import { checkPlan } from "./plan-file.js";

/** The stereo mix of a song under a plan. It is as long as the song, and lines up with it to the sample. */
export function render(song: Song, plan: Plan, options: TaskOptions = {}): AudioStream {
  return renderBuses(song, plan, [song.tracks.map((_, index) => index)], options);
}

/** Every track panned by itself: two channels for each, in the song's order. They sum to the mix. */
export function renderStems(song: Song, plan: Plan, options: TaskOptions = {}): AudioStream {
  const buses = song.tracks.map((_, index) => [index]);
  return renderBuses(song, plan, buses, options);
}

/** The indexes of the tracks that are summed into one stereo pair. */
export type Bus = readonly number[];

/** Two channels for each bus. */
export function renderBuses(song: Song, plan: Plan, buses: readonly Bus[], options: TaskOptions = {}): AudioStream {
  const checked = checkPlan(plan);
  const tracks = matchPlan(checked, song.tracks);
  const blocks = () =>
    isCurvesOnly(checked)
      ? new CurveRenderer(song, tracks, buses).blocks(0, song.length)
      : new FrameRenderer(song, checked, buses).blocks();
  return streamBuses(song, buses, blocks, options);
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

/** Streams a song through its curves. Blocks do not depend on one another, so they can be made in any order. */
export class CurveRenderer {
  readonly blockSize: Samples;
  private readonly mixer: CurveMixer;
  private readonly inputs: Float32Array[][];
  private readonly output: Float32Array[];

  constructor(
    private readonly song: Song,
    tracks: readonly TrackPlan[],
    private readonly buses: readonly Bus[],
  ) {
    const channelCounts = song.tracks.map((track) => track.audio.channelCount);
    this.mixer = new CurveMixer(tracks, channelCounts, song.sampleRate);
    this.blockSize = this.mixer.blockSize;
    this.inputs = channelCounts.map((count) => this.mixer.input.slice(0, count));
    this.output = newChannels(2 * buses.length, this.blockSize);
  }

  /** The blocks from `first` up to `end`. Start on a multiple of `blockSize` to get the same bits every time. */
  async *blocks(first: Samples, end: Samples): AsyncGenerator<readonly Float32Array[]> {
    const { mixer, output } = this;
    for (let start = first; start < end; start += this.blockSize) {
      for (const [bus, members] of this.buses.entries()) {
        for (const track of members) {
          await this.song.tracks[track].audio.read(start - mixer.reach, this.inputs[track]);
          mixer.add(track);
        }
        for (const [side, samples] of mixer.finish().entries()) output[2 * bus + side].set(samples);
      }
      yield end - start < this.blockSize ? output.map((channel) => channel.subarray(0, end - start)) : output;
    }
  }
}

import { newChannels } from "../../audio/audio.js";
import type { Song } from "../../audio/song.js";
import type { Samples } from "../../core/units.js";
import { matchPlan, type Plan } from "../plan.js";
import type { Bus } from "../render.js";
import { FramePanner } from "./frame-panner.js";

const BLOCK_SIZE: Samples = 16384;

/** Streams a song through a `FramePanner`, and takes its latency out. */
export class FrameRenderer {
  private readonly panner: FramePanner;
  private readonly inputs: Float32Array[][];
  private readonly outputs: Float32Array[][];

  constructor(
    private readonly song: Song,
    plan: Plan,
    buses: readonly Bus[],
  ) {
    // The panner has the tracks in the plan's order, so that the order of the files cannot change the sound.
    const places = matchPlan(plan, song.tracks).map((entry) => plan.tracks.indexOf(entry));
    const channelCounts = places.map((_, place) => song.tracks[places.indexOf(place)].audio.channelCount);
    const planBuses = buses.map((bus) => bus.map((track) => places[track]));
    this.panner = new FramePanner(plan, { sampleRate: song.sampleRate, channelCounts, buses: planBuses });
    this.song = { ...song, tracks: places.map((_, place) => song.tracks[places.indexOf(place)]) };
    this.inputs = channelCounts.map((count) => newChannels(count, BLOCK_SIZE));
    this.outputs = buses.map(() => newChannels(2, BLOCK_SIZE));
  }

  /** The whole song, from its start: every frame depends on those before it. */
  async *blocks(): AsyncGenerator<readonly Float32Array[]> {
    const { song, panner, inputs, outputs } = this;
    for (let start = -panner.latency; start < song.length; start += BLOCK_SIZE) {
      for (const [index, { audio }] of song.tracks.entries()) await audio.read(start + panner.latency, inputs[index]);
      panner.process(inputs, outputs);
      const [first, end] = [Math.max(0, -start), Math.min(BLOCK_SIZE, song.length - start)];
      if (first < end) yield outputs.flat().map((channel) => channel.subarray(first, end));
    }
  }
}

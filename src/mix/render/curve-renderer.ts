import { newChannels } from "../../audio/audio.js";
import type { Song } from "../../audio/tracks/song.js";
import type { Samples } from "../../core/units.js";
import { channelsOf, type Format } from "../../space/format.js";
import type { Bus, TrackPlan } from "../plan/plan.js";
import type { BlockMixer } from "./curve-mixer.js";
import { mixerFor } from "./mixers.js";

/** Streams a song through its curves, or to its directions. Blocks do not depend on one another, so they can be made in any order. */
export class CurveRenderer {
  readonly blockSize: Samples;
  /** May say that only the first few buses will be read from `start` up to `end`. The others then hold anything. */
  busesNeeded?: (start: Samples, end: Samples) => number;
  private readonly mixer: BlockMixer;
  private readonly inputs: Float32Array[][];
  private readonly output: Float32Array[];

  constructor(
    private readonly song: Song,
    tracks: readonly TrackPlan[],
    private readonly buses: readonly Bus[],
    format?: Format,
  ) {
    const channelCounts = song.tracks.map((track) => track.audio.channelCount);
    this.mixer = mixerFor(format, tracks, channelCounts, song.sampleRate);
    this.blockSize = this.mixer.blockSize;
    this.inputs = channelCounts.map((count) => this.mixer.input.slice(0, count));
    this.output = newChannels(channelsOf(format).channelCount * buses.length, this.blockSize);
  }

  /** The blocks from `first` up to `end`. Start on a multiple of `blockSize` to get the same bits every time. */
  async *blocks(first: Samples = 0, end = this.song.length): AsyncGenerator<readonly Float32Array[]> {
    const { mixer, output } = this;
    for (let start = first; start < end; start += this.blockSize) {
      const count = this.busesNeeded?.(start, start + this.blockSize) ?? this.buses.length;
      for (let bus = 0; bus < count; bus++) {
        for (const track of this.buses[bus]) {
          await this.song.tracks[track].audio.read(start - mixer.reach, this.inputs[track]);
          mixer.add(track);
        }
        const made = mixer.finish();
        for (const [channel, samples] of made.entries()) output[made.length * bus + channel].set(samples);
      }
      yield end - start < this.blockSize ? output.map((channel) => channel.subarray(0, end - start)) : output;
    }
  }
}

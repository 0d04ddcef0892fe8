import { countFrames } from "../../audio/frames.js";
import type { Song } from "../../audio/tracks/song.js";
import type { Hertz, Samples, Seconds } from "../../core/units.js";
import { clamp, sum } from "../../dsp/math.js";
import { seededRandom } from "../../dsp/random.js";
import { frameSizeAt } from "../../dsp/stft.js";

/** Which frames are taken and which are kept. Its size is bounded, so neither memory nor search follows the song. */
export interface Schedule {
  readonly frameSize: Samples;
  readonly binWidth: Hertz;
  readonly hop: Samples;
  readonly frameCount: number;
  /** One frame is taken from each run of this many, and stands for them all. */
  readonly stride: number;
  /** Every frame adds to a slice of this many, which is whole runs. */
  readonly framesPerSlice: number;
  readonly sliceCount: number;
  /** The frames that are kept one by one, rising. */
  readonly moments: readonly number[];
  /** The moments whose spectra are kept too, with their phase, up to `snapshotBins`. */
  readonly snapshots: readonly number[];
  readonly snapshotBins: number;
}

const MOST_MOMENTS = 512;
/** Few tracks get a snapshot of every moment, since it is among few that one pair's interference shows. */
const SNAPSHOTS_IN_ALL = 4096;
const FEWEST_SNAPSHOTS = 128;
const MANY_CHANNELS = 32;
const MOST_SLICES = 1024;
const SHORTEST_SLICE: Seconds = 0.5;
/** Past this length frames stop overlapping: there are enough of them without. */
const LONG_SONG: Seconds = 60;
/** A longer song is sampled, down to about this many frames, but never so thinly that a passage is misjudged. */
const ENOUGH_FRAMES = 1280;
const LONGEST_STRIDE = 4;

/** Which frame of a run is taken. It is scattered, so that no tempo falls in step with it. */
function frameInRun(run: number, stride: number, frameCount: number): number {
  const hash = Math.imul(Math.imul(run, 0x9e3779b1) ^ (run >>> 3), 0x85ebca6b) >>> 16;
  return Math.min(run * stride + (hash % stride), frameCount - 1);
}

/** The frames that are taken from each slice. */
export function framesTaken({ stride, frameCount, framesPerSlice, sliceCount }: Schedule): number[][] {
  const slices = Array.from({ length: sliceCount }, (): number[] => []);
  for (let run = 0; run * stride < frameCount; run++) {
    slices[Math.floor((run * stride) / framesPerSlice)].push(frameInRun(run, stride, frameCount));
  }
  return slices;
}

export function scheduleFrames({ length, sampleRate, tracks }: Song): Schedule {
  const frameSize = frameSizeAt(sampleRate);
  const hop = length > LONG_SONG * sampleRate ? frameSize : frameSize / 2;
  const frameCount = countFrames(length, hop);
  const stride = hop < frameSize ? 1 : clamp(Math.floor(frameCount / ENOUGH_FRAMES), 1, LONGEST_STRIDE);
  const runs = Math.ceil(frameCount / stride);
  const framesPerSlice =
    stride * Math.max(Math.round((SHORTEST_SLICE * sampleRate) / (stride * hop)), Math.ceil(runs / MOST_SLICES));
  // One from each stretch of the song, at a random place in it.
  const count = Math.min(MOST_MOMENTS, runs);
  const random = seededRandom(0);
  const moments = Array.from({ length: count }, (_, stretch) => {
    const [start, end] = [stretch, stretch + 1].map((edge) => Math.floor((edge * runs) / count));
    return frameInRun(start + Math.floor(random() * (end - start)), stride, frameCount);
  });
  const channels = sum(tracks.map((track) => track.audio.channelCount));
  const spacing = Math.ceil(count / Math.max(FEWEST_SNAPSHOTS, SNAPSHOTS_IN_ALL / channels));
  const snapshots = moments.filter((_, moment) => moment % spacing === 0);
  const snapshotBins = Math.min(frameSize / 2, channels > MANY_CHANNELS ? 256 : 512);
  const sliceCount = Math.ceil(frameCount / framesPerSlice);
  return {
    frameSize,
    binWidth: sampleRate / frameSize,
    hop,
    frameCount,
    stride,
    framesPerSlice,
    sliceCount,
    moments,
    snapshots,
    snapshotBins,
  };
}

// Short excerpts from the same places in every track. Judging by them takes no longer for a long song than a short one.
import type { Audio } from "../../audio/audio.js";
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz, Samples } from "../../core/units.js";
import { nearestPowerOfTwo } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";

/** What was read of one track. */
export interface Excerpts {
  /** The excerpts end to end, with the channels summed. */
  readonly samples: Float32Array;
  /** The energy of each channel. */
  readonly sides: readonly number[];
}

const COUNT = 16;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** About a sixth of a second. */
export function excerptSize(sampleRate: Hertz): Samples {
  return nearestPowerOfTwo(sampleRate / 6);
}

/** One start in each sixteenth of the song, at uneven steps, so that they do not all fall between its beats. */
export function spreadOver({ length, sampleRate }: Song): Samples[] {
  const room = Math.max(0, length - excerptSize(sampleRate));
  return Array.from({ length: COUNT }, (_, i) => Math.floor((room * (i + ((i * i * GOLDEN_RATIO) % 1))) / COUNT));
}

/** Where the loudest excerpt of each sixteenth starts. This reads the whole track. */
export async function loudestOf(audio: Audio, { signal }: TaskOptions): Promise<Samples[]> {
  const advance = startStage("checking", { signal });
  const step = excerptSize(audio.sampleRate) / 2;
  const workspace = new Workspace();
  const block = workspace.channels(audio.channelCount, step);
  const loudest = Array.from({ length: COUNT }, () => ({ start: 0, energy: 0 }));
  for (let start = 0; start < audio.length; start += step) {
    await audio.read(start, block);
    const energy = block.reduce((total, channel) => total + workspace.kernels.dot(channel, channel, step), 0);
    const part = Math.floor((COUNT * start) / audio.length);
    if (energy > loudest[part].energy) loudest[part] = { start: start - step / 2, energy };
    await advance(start / audio.length);
  }
  return loudest.map(({ start }) => start);
}

export async function readExcerpts(song: Song, starts: readonly Samples[], task: TaskOptions): Promise<Excerpts[]> {
  const advance = startStage("checking", { signal: task.signal });
  const size = excerptSize(song.sampleRate);
  const length = starts.length * size;
  const workspace = new Workspace();
  const { kernels } = workspace;
  const [left, right] = workspace.channels(2, length);
  const all: Excerpts[] = [];
  for (const { audio } of song.tracks) {
    const channels = [left, right].slice(0, audio.channelCount);
    for (const [index, start] of starts.entries()) {
      await audio.read(
        start,
        channels.map((channel) => channel.subarray(index * size, (index + 1) * size)),
      );
    }
    const sides = channels.map((channel) => kernels.dot(channel, channel, length));
    if (channels.length === 2) kernels.addScaled(right, 1, left, length);
    all.push({ sides, samples: left.slice() });
    await advance(all.length / song.tracks.length);
  }
  return all;
}

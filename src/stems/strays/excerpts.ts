// Short excerpts from the same places in every track. Judging by them takes no longer for a long song than a short one.
import { type Audio, newChannels } from "../../audio/audio.js";
import { dot } from "../../audio/tracks/mono.js";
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

/** What is shorter than a few excerpts cannot be judged by its sound. */
export function isLongEnough({ length, sampleRate }: Pick<Song, "length" | "sampleRate">): boolean {
  return length >= 4 * excerptSize(sampleRate);
}

/** One start in each sixteenth of the song, at uneven steps, so that they do not all fall between its beats. */
export function spreadOver({ length, sampleRate }: Song): Samples[] {
  const room = Math.max(0, length - excerptSize(sampleRate));
  return Array.from({ length: COUNT }, (_, i) => Math.floor((room * (i + ((i * i * GOLDEN_RATIO) % 1))) / COUNT));
}

/** Where the loudest excerpt of each sixteenth starts. This reads the whole track. */
export async function loudestOf(audio: Audio, task: TaskOptions, least = 0): Promise<Samples[]> {
  return loudestIn(await stepEnergies(audio, task), audio, least);
}

/** The same from `stepEnergies`, without the excerpts that have less than `least` of the energy of the loudest. */
export function loudestIn(energies: Float32Array, { sampleRate, length }: Audio, least = 0): Samples[] {
  const step = excerptSize(sampleRate) / 2;
  const loudest = Array.from({ length: COUNT }, () => ({ start: 0, energy: 0 }));
  for (const [index, energy] of energies.entries()) {
    const part = Math.floor((COUNT * index * step) / length);
    if (energy > loudest[part].energy) loudest[part] = { start: (index - 0.5) * step, energy };
  }
  const floor = least * Math.max(...loudest.map(({ energy }) => energy));
  return loudest.filter(({ energy }) => energy >= floor).map(({ start }) => start);
}

/** The energy of the whole track, in steps of half an excerpt. */
export async function stepEnergies(audio: Audio, { signal }: TaskOptions): Promise<Float32Array> {
  const advance = startStage("checking", { signal });
  const step = excerptSize(audio.sampleRate) / 2;
  const block = newChannels(audio.channelCount, step);
  const energies = new Float32Array(Math.ceil(audio.length / step));
  for (const index of energies.keys()) {
    await audio.read(index * step, block);
    energies[index] = block.reduce((total, channel) => total + dot(channel, channel), 0);
    await advance(index / energies.length);
  }
  return energies;
}

export async function readExcerpts(song: Song, starts: readonly Samples[], task: TaskOptions): Promise<Excerpts[]> {
  const advance = startStage("checking", { signal: task.signal });
  const size = excerptSize(song.sampleRate);
  const length = starts.length * size;
  const workspace = Workspace.fitting(2 * length);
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

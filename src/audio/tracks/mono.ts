// A stereo track as a mono one.

import type { TaskOptions } from "../../core/task.js";
import { decibelsToPower } from "../../dsp/math.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import { type Audio, forEachBlock } from "../audio.js";
import { PcmAudio } from "../read/pcm.js";
import { madeFrom } from "../shape.js";
import { Remix } from "./remix.js";
import type { MonoSource, Track } from "./song.js";

/** A side this far below the other counts as silent: an input with nothing plugged in still records noise. */
const SILENT_SIDE = decibelsToPower(-40);

/** The one side that sounds, by the energy of the left and the right; `sum` if both do, or neither. */
export function liveSide([left, right]: readonly number[]): MonoSource {
  if (right < SILENT_SIDE * left) return "left";
  return left < SILENT_SIDE * right ? "right" : "sum";
}

/** `liveSide` over the whole of stereo audio. */
export async function findLiveSide(audio: Audio, { signal }: TaskOptions): Promise<MonoSource> {
  const energies = [0, 0];
  await forEachBlock(audio, "checking", { signal }, (block) => {
    for (const side of [0, 1]) energies[side] += dot(block[side], block[side]);
  });
  return liveSide(energies);
}

/** For samples. The `dot` of math.ts sees many kinds of array, which makes its loop too slow for audio. */
export function dot(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The sides are summed at -3 dB, so that what was in the center keeps its level. A mono track is returned as it is. */
export function asMono(track: Track, mono: MonoSource | undefined): Track {
  const { audio } = track;
  if (!mono || audio.channelCount === 1) return track;
  if (mono !== "sum" && audio instanceof PcmAudio) {
    return { ...track, mono, audio: madeFrom([audio], audio.channel(mono === "left" ? 0 : 1)) };
  }
  const gains = { left: [1, 0], right: [0, 1], sum: [CENTER_GAIN, CENTER_GAIN] } as const;
  return { ...track, mono, audio: new Remix(audio, [gains[mono]]) };
}

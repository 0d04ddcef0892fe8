// The material that the recognizer is fitted on: mono clips at one rate, each with what it is and who plays it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Seconds } from "../../src/core/units.js";
import { SAMPLE_RATE } from "../../src/demo/synthesis.js";
import type { Random } from "../../src/dsp/random.js";
import type { SoundKind } from "../../src/lineup/evidence.js";

export const CLIP_LENGTH: Seconds = 15;

export interface Label {
  readonly name: string;
  readonly kind: SoundKind;
  /** Whoever's clips are left out of a fit together: a band, a data set, a sound font or a drum kit. */
  readonly performer: string;
  /** Whether someone played it. The other clips are sequenced from samples, or synthesized. */
  readonly isReal: boolean;
}

export interface Clip extends Label {
  readonly samples: Float32Array;
}

/** Keeps audio in a folder, so that it is decoded or rendered only once. */
export class AudioCache {
  constructor(readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  get(key: string, make: () => Float32Array): Float32Array {
    const path = join(this.folder, `${key.replace(/\W+/g, "-").slice(-120)}.f32`);
    if (!existsSync(path)) writeFileSync(path, make());
    return floatsOf(readFileSync(path));
  }

  /** A minute at most, in mono. */
  decode(path: string): Float32Array {
    const output = ["-t", "60", "-ac", "1", "-ar", `${SAMPLE_RATE}`, "-f", "f32le", "-"];
    return this.get(path, () => floatsFrom("ffmpeg", ["-v", "fatal", "-i", path, ...output]));
  }
}

export function floatsFrom(program: string, flags: readonly string[]): Float32Array {
  return floatsOf(execFileSync(program, flags, { maxBuffer: 2 ** 30 }));
}

function floatsOf({ buffer, byteOffset, length }: Buffer): Float32Array {
  return new Float32Array(buffer, byteOffset, length / 4);
}

export function between(random: Random, low: number, high: number): number {
  return low + (high - low) * random();
}

export function oneOf<Item>(random: Random, items: readonly Item[]): Item {
  return items[Math.floor(random() * items.length)];
}

/** From every seventh sample, which is near enough to set a level by. */
export function rootMeanSquare(samples: Float32Array): number {
  let energy = 0;
  for (let i = 0; i < samples.length; i += 7) energy += samples[i] * samples[i];
  return Math.sqrt((7 * energy) / samples.length);
}

/** Adds `sound` to `track` from the sample `start` on, as far as both reach. */
export function addTo(track: Float32Array, sound: Float32Array, gain: number, start = 0): Float32Array {
  const count = Math.min(sound.length, track.length - start);
  for (let i = 0; i < count; i++) track[start + i] += gain * sound[i];
  return track;
}

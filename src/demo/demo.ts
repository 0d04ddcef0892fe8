import { createSong, type Song } from "../audio/tracks/song.js";
import { checkNumber } from "../core/checks.js";
import type { Decibels } from "../core/units.js";
import { decibelsToGain, largest } from "../dsp/math.js";
import { CENTER_GAIN } from "../dsp/pan.js";
import { type Random, SEED_RANGE, seededRandom } from "../dsp/random.js";
import { hats, kick, overheads, snare, tom } from "./drums.js";
import { keys, pad } from "./keys.js";
import { bass, pickedGuitar, strummedGuitar } from "./strings.js";
import { SAMPLE_RATE } from "./synthesis.js";
import { leadVocal } from "./voice.js";

interface DemoOptions {
  /** Varies the touch and the noise, not the notes. 1 by default. */
  readonly seed?: number;
}

/** `played` holds the tracks that come before it. */
type Player = (random: Random, played: Readonly<Record<string, Float32Array[]>>) => Float32Array | Float32Array[];

/** Each player, and their RMS level against the singer's. */
const BAND: readonly (readonly [name: string, player: Player, level: Decibels])[] = [
  ["Kick", kick, -1],
  ["Snare", snare, -8],
  ["Hats", hats, -15],
  ["Tom 1", tom(165, [2.5, 2.75, 3]), -13],
  ["Tom 2", tom(105, [3.25, 3.5, 3.75]), -13],
  ["Overheads", overheads, -14],
  ["Bass", bass, 0],
  ["Guitar 1", (random) => strummedGuitar(random), -7],
  ["Guitar 1 Double", (random) => strummedGuitar(random, 0.011, 0.07), -7],
  ["Guitar 2", pickedGuitar, -5],
  ["Keys", keys, -5],
  ["Pad", pad, -7],
  ["Lead Vocal", leadVocal, 0],
];

/** The peak of the plain sum. It leaves room for panning, which can raise one side by 3 dB. */
const PEAK: Decibels = -4;

/** A short song for trying panweave: thirteen unpanned stems, of which six crowd the octaves around middle C. */
export function synthesizeDemo(options: DemoOptions = {}): Song {
  const random = seededRandom(checkNumber("seed", options.seed ?? 1, SEED_RANGE));
  const tracks: Record<string, Float32Array[]> = {};
  for (const [name, player, level] of BAND) {
    tracks[name] = [player(random, tracks)].flat();
    amplify(tracks[name], decibelsToGain(level) / rootMeanSquare(tracks[name]));
  }
  const stems = Object.values(tracks);
  amplify(stems.flat(), decibelsToGain(PEAK) / Math.max(peakOfSum(stems, 0), peakOfSum(stems, 1)));
  return createSong(tracks, SAMPLE_RATE);
}

function amplify(channels: readonly Float32Array[], gain: number): void {
  for (const channel of channels) for (let i = 0; i < channel.length; i++) channel[i] *= gain;
}

function rootMeanSquare(channels: readonly Float32Array[]): number {
  let energy = 0;
  for (const channel of channels) for (let i = 0; i < channel.length; i++) energy += channel[i] * channel[i];
  return Math.sqrt(energy / channels[0].length);
}

function peakOfSum(stems: readonly Float32Array[][], side: number): number {
  const total = new Float32Array(stems[0][0].length);
  for (const channels of stems) {
    const [channel, gain] = channels.length === 1 ? [channels[0], CENTER_GAIN] : [channels[side], 1];
    for (let i = 0; i < total.length; i++) total[i] += gain * channel[i];
  }
  return largest(total);
}

import { createSong, type Song } from "../audio/song.js";
import { checkNumber } from "../core/checks.js";
import type { Decibels } from "../core/units.js";
import { decibelsToGain } from "../dsp/math.js";
import { CENTER_GAIN } from "../dsp/pan.js";
import { type Random, SEED_RANGE, seededRandom } from "../dsp/random.js";
import { hats, kick, snare } from "./drums.js";
import { keys, pad } from "./keys.js";
import { bass, pickedGuitar, strummedGuitar } from "./strings.js";
import { SAMPLE_RATE } from "./synthesis.js";
import { leadVocal } from "./voice.js";

export interface DemoOptions {
  /** Varies the touch and the noise, not the notes. 1 by default. */
  readonly seed?: number;
}

type Instrument = (random: Random) => Float32Array | Float32Array[];

/** Each player, and their RMS level against the singer's. */
const BAND: readonly (readonly [name: string, instrument: Instrument, level: Decibels])[] = [
  ["Kick", kick, -1],
  ["Snare", snare, -8],
  ["Hats", hats, -15],
  ["Bass", bass, 0],
  ["Guitar 1", strummedGuitar, -4],
  ["Guitar 2", pickedGuitar, -5],
  ["Keys", keys, -5],
  ["Pad", pad, -7],
  ["Lead Vocal", leadVocal, 0],
];

/** The peak of the plain sum. It leaves room for panning, which can raise one side by 3 dB. */
const PEAK: Decibels = -4;

/** A short song for trying panweave: nine unpanned stems, of which five crowd the octaves around middle C. */
export function synthesizeDemo(options: DemoOptions = {}): Song {
  const random = seededRandom(checkNumber("seed", options.seed ?? 1, SEED_RANGE));
  const tracks = BAND.map(([name, instrument, level]) => {
    const channels = [instrument(random)].flat();
    amplify(channels, decibelsToGain(level) / rootMeanSquare(channels));
    return [name, channels] as const;
  });
  const stems = tracks.map(([, channels]) => channels);
  amplify(stems.flat(), decibelsToGain(PEAK) / Math.max(peakOfSum(stems, 0), peakOfSum(stems, 1)));
  return createSong(Object.fromEntries(tracks), SAMPLE_RATE);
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
  return total.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
}

// What the demo's instruments are built from.
import type { Hertz, Samples, Seconds } from "../core/units.js";
import type { Random } from "../dsp/random.js";
import { type Beats, SONG_LENGTH, secondsOf } from "./score.js";

export const SAMPLE_RATE: Hertz = 48000;

const TABLE_SIZE = 2048;

export function samplesIn(time: Seconds): Samples {
  return Math.round(time * SAMPLE_RATE);
}

export function emptyTrack(): Float32Array {
  return new Float32Array(samplesIn(secondsOf(SONG_LENGTH)));
}

interface Playing {
  readonly start: Beats;
  /** Until the release begins; the whole sound by default. */
  readonly length?: Beats;
  readonly gain?: number;
  readonly delay?: Seconds;
  readonly attack?: Seconds;
  readonly release?: Seconds;
}

/** Adds `sound` to `track`, faded at both ends so that it cannot click. */
export function play(track: Float32Array, sound: Float32Array, playing: Playing): void {
  const { start, length = SONG_LENGTH, gain = 1, delay = 0, attack = 0.002, release = 0.04 } = playing;
  const offset = samplesIn(secondsOf(start) + delay);
  const count = Math.min(sound.length, track.length - offset, samplesIn(secondsOf(length) + release));
  const [rise, fall] = [samplesIn(attack), samplesIn(release)];
  for (let i = 0; i < count; i++) {
    const ramp = Math.min(1, i / rise, (count - 1 - i) / fall);
    track[offset + i] += gain * ramp * ramp * (3 - 2 * ramp) * sound[i];
  }
}

/** Adds a sine that falls by a factor of e every `decay`. */
export function addPartial(sound: Float32Array, frequency: Hertz, level: number, decay: Seconds): Float32Array {
  const radius = Math.exp(-1 / (decay * SAMPLE_RATE));
  const angle = (2 * Math.PI * frequency) / SAMPLE_RATE;
  const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  let real = level;
  let imaginary = 0;
  for (let i = 0; i < sound.length; i++) {
    sound[i] += imaginary;
    const turned = real * cos - imaginary * sin;
    imaginary = real * sin + imaginary * cos;
    real = turned;
  }
  return sound;
}

/** White noise that falls by a factor of e every `decay`, and lasts until it is 60 dB down. */
export function noiseBurst(decay: Seconds, random: Random): Float32Array {
  const sound = new Float32Array(samplesIn(7 * decay));
  return sound.map((_, i) => (2 * random() - 1) * Math.exp(-i / (decay * SAMPLE_RATE)));
}

/** One cycle of `count` harmonics. Summing them, and no more, is what keeps an oscillator from aliasing. */
export function wavetable(count: number, levelOf: (harmonic: number) => number): Float32Array {
  const table = new Float32Array(TABLE_SIZE + 1);
  for (let harmonic = 1; harmonic <= count; harmonic++) {
    addPartial(table, (harmonic * SAMPLE_RATE) / TABLE_SIZE, levelOf(harmonic), Number.POSITIVE_INFINITY);
  }
  return table;
}

export function readWavetable(table: Float32Array, cycles: number): number {
  const place = (cycles - Math.floor(cycles)) * TABLE_SIZE;
  const index = Math.floor(place);
  return table[index] + (place - index) * (table[index + 1] - table[index]);
}

/** A state-variable filter (Zavalishin 2012), which can be retuned while it runs without a click. */
export class Filter {
  private gain = 0;
  private damping = 0;
  private scale = 0;
  private bandState = 0;
  private lowState = 0;

  constructor(private readonly type: "low" | "band" | "high") {}

  tune(frequency: Hertz, quality = Math.SQRT1_2): this {
    this.gain = Math.tan((Math.PI * frequency) / SAMPLE_RATE);
    this.damping = 1 / quality;
    this.scale = 1 / (1 + this.gain * (this.gain + this.damping));
    return this;
  }

  /** Filters in place. */
  process(sound: Float32Array): Float32Array {
    const { gain, damping, scale, type } = this;
    for (let i = 0; i < sound.length; i++) {
      // The offset keeps the state out of the denormal range, where arithmetic is slow.
      const high = (sound[i] + 1e-20 - (gain + damping) * this.bandState - this.lowState) * scale;
      const band = gain * high + this.bandState;
      const low = gain * band + this.lowState;
      this.bandState = gain * high + band;
      this.lowState = gain * band + low;
      sound[i] = type === "low" ? low : type === "high" ? high : damping * band;
    }
    return sound;
  }
}

/** Keeps what lies from `low` to `high`, in place, with slopes of 12 and 24 dB an octave. */
export function bandLimit(sound: Float32Array, low: Hertz, high: Hertz): Float32Array {
  new Filter("high").tune(low).process(sound);
  new Filter("low").tune(high, 0.54).process(sound);
  return new Filter("low").tune(high, 1.31).process(sound);
}

// What a session or a mix may do to a track without changing what it is.
import { newChannels } from "../../src/audio/audio.js";
import type { Hertz } from "../../src/core/units.js";
import { Filter, SAMPLE_RATE, samplesIn } from "../../src/demo/synthesis.js";
import { decibelsToGain } from "../../src/dsp/math.js";
import type { Random } from "../../src/dsp/random.js";
import { addTo, between, CLIP_LENGTH, type Clip, oneOf, rootMeanSquare } from "./clips.js";

export interface Take {
  readonly samples: Float32Array;
  readonly sampleRate: Hertz;
}

/** From three semitones down to two and a half up. */
const RATES = [0.84, 0.88, 0.92, 0.96, 1, 1.05, 1.1, 1.15].map((speed) => Math.round(speed * SAMPLE_RATE));

/** To make new arrays for every take would cost more than all the effects do. */
const BUFFERS = newChannels(3, samplesIn(CLIP_LENGTH));

function copyOf(samples: Float32Array, buffer: number): Float32Array {
  BUFFERS[buffer].set(samples);
  return BUFFERS[buffer].subarray(0, samples.length);
}

/** The clip in another room and another key, valid until the next call. One from each list in `band` may spill into it. */
export function vary(clip: Clip, band: readonly (readonly Clip[])[], random: Random): Take {
  const { kind } = clip;
  const happens = (chance: number): boolean => random() < chance;
  const track = copyOf(passageOf(clip.samples, random), 0);
  if ((kind === "voice" || kind === "other") && happens(0.2)) double(track, random);
  if (kind !== "tom" && happens(0.25)) track.fill(0, Math.floor(track.length * between(random, 0.3, 0.7)));
  if (happens(0.1)) saturate(track, between(random, 0.1, 0.7));
  if (happens(0.35)) addSpill(track, band, random);
  equalize(track, random);
  if (happens(kind === "bass" || kind === "kick" ? 0.1 : 0.35)) reverberate(track, random);
  if (happens(0.3)) compress(track, random);
  // As from a file at 16 or 22.05 kHz, or a dull microphone.
  if (happens(0.15)) new Filter("low").tune(between(random, 5000, 10000)).process(track);
  // Played at another rate, it has another pitch and tempo.
  return { samples: track, sampleRate: oneOf(random, RATES) };
}

/** The louder of two passages, so that a track that seldom plays is caught playing. */
function passageOf(samples: Float32Array, random: Random): Float32Array {
  const length = Math.min(samples.length, samplesIn(CLIP_LENGTH));
  const [first, second] = [0, 1].map(() => samples.subarray(random() * (samples.length - length)).subarray(0, length));
  return rootMeanSquare(first) > rootMeanSquare(second) ? first : second;
}

/** Adds a second player or two, in unison or in harmony. */
function double(track: Float32Array, random: Random): void {
  const dry = copyOf(track, 1);
  for (let player = oneOf(random, [1, 2]); player > 0; player--) {
    const speed = 2 ** ((oneOf(random, [0, 0, -5, 3, 4]) + between(random, -0.15, 0.15)) / 12);
    const gain = between(random, 0.4, 1);
    for (let i = samplesIn(0.03), place = 0; i < track.length && place < dry.length - 1; i++, place += speed) {
      const index = Math.floor(place);
      track[i] += gain * (dry[index] + (place - index) * (dry[index + 1] - dry[index]));
    }
  }
}

function saturate(track: Float32Array, drive: number): void {
  const gain = drive / (rootMeanSquare(track) || 1);
  for (let i = 0; i < track.length; i++) track[i] /= 1 + Math.abs(gain * track[i]);
}

function addSpill(track: Float32Array, band: readonly (readonly Clip[])[], random: Random): void {
  const spill = copyOf(track, 1).fill(0);
  for (const players of band) {
    const { samples } = oneOf(random, players);
    addTo(spill, samples, 1 / (rootMeanSquare(samples) || 1));
  }
  addTo(track, spill, rootMeanSquare(track) * decibelsToGain(between(random, -32, -15)));
}

/** Raises or lowers the lows, the low mids and the highs by up to 7 dB each, at random crossovers. */
function equalize(track: Float32Array, random: Random): void {
  const [a, b, c] = [70, 350, 1800].map(
    (lowest) => 1 - Math.exp((-2 * Math.PI * lowest * 3 ** random()) / SAMPLE_RATE),
  );
  const [low, mid, high] = [0, 1, 2].map(() => decibelsToGain(between(random, -7, 7)));
  for (let i = 0, underA = 0, underB = 0, underC = 0; i < track.length; i++) {
    // The offset keeps the arithmetic out of the denormal range, where it is slow.
    const sample = track[i] + 1e-9;
    underA += a * (sample - underA);
    underB += b * (sample - underB);
    underC += c * (sample - underC);
    track[i] = low * underA + mid * (underB - underA) + (underC - underB) + high * (sample - underC);
  }
}

/** Parallel combs (Schroeder 1962). */
function reverberate(track: Float32Array, random: Random): void {
  const [decayTime, wet] = [between(random, 0.3, 2), copyOf(track, 1).fill(0)];
  for (let comb = 0; comb < 4; comb++) {
    const time = between(random, 0.015, 0.06);
    const [delay, feedback] = [samplesIn(time), decibelsToGain((-60 * time) / decayTime)];
    const ringing = copyOf(track, 2);
    for (let i = delay; i < track.length; i++) ringing[i] += feedback * ringing[i - delay] + 1e-20;
    addTo(wet, ringing, comb % 2 ? 1 : -1, delay);
  }
  addTo(track, wet, (decibelsToGain(between(random, -18, -4)) * rootMeanSquare(track)) / (rootMeanSquare(wet) || 1));
}

/** A ratio of 2, from about the track's mean level up. */
function compress(track: Float32Array, random: Random): void {
  const threshold = rootMeanSquare(track) * between(random, 0.3, 1.5);
  const [attack, release] = [between(random, 0.002, 0.02), between(random, 0.05, 0.3)].map(
    (time) => 1 / samplesIn(time),
  );
  for (let i = 0, level = threshold; i < track.length; i++) {
    const magnitude = Math.abs(track[i]) + 1e-20;
    level += (magnitude - level) * (magnitude > level ? attack : release);
    if (level > threshold) track[i] *= Math.sqrt(threshold / level);
  }
}

// Linear timecode (SMPTE ST 12-1): frames of 80 bits in biphase mark code, each ending in one sync word.
import { type Audio, newChannels } from "../../audio/audio.js";
import type { TaskOptions } from "../../core/task.js";
import type { Hertz } from "../../core/units.js";
import { type Excerpts, excerptSize, loudestOf } from "./excerpts.js";

/** Two sync words, a frame apart. */
const TWO_FRAMES = /0011111111111101[01]{64}0011111111111101/;
/** At 24 to 30 frames a second, a 0 lasts 417 to 521 µs, and each half of a 1 half as long. This lies between. */
const LONGEST_HALF = 340e-6;

/** The channels that hold timecode and nothing louder. Its crosstalk in the pauses of a microphone does not count. */
export async function timecodeChannels(audio: Audio, { samples }: Excerpts, task: TaskOptions): Promise<number[]> {
  const size = excerptSize(audio.sampleRate);
  const channels = newChannels(audio.channelCount, size);
  const countAt = async (starts: readonly number[]): Promise<number[]> => {
    const counts = channels.map(() => 0);
    for (const start of starts) {
      await audio.read(start, channels);
      for (const [side, channel] of channels.entries()) counts[side] += +isTimecode(channel, audio.sampleRate);
    }
    return counts;
  };
  const isSuspect =
    [3, 12].some((index) => isTimecode(samples.subarray(index * size, (index + 1) * size), audio.sampleRate)) ||
    (audio.channelCount === 2 && (await countAt([Math.floor(audio.length / 2)])).some(Boolean));
  if (!isSuspect) return [];
  const loudest = await loudestOf(audio, task, 0.25);
  const counts = await countAt(loudest);
  return [...counts.keys()].filter((side) => counts[side] > 0.75 * loudest.length);
}

function isTimecode(samples: Float32Array, sampleRate: Hertz): boolean {
  let level = 0;
  for (let i = 0; i < samples.length; i++) level += Math.abs(samples[i]);
  // A threshold on either side of zero rides out the noise and the droop of an analog input.
  const threshold = (0.4 * level) / samples.length;
  let [bits, sign, last, isHalf] = ["", 1, 0, false];
  for (let i = 0; i < samples.length; i++) {
    if (sign * samples[i] >= -threshold) continue;
    const isShort = i - last < LONGEST_HALF * sampleRate;
    if (!isShort || isHalf) bits += isShort ? "1" : "0";
    isHalf = isShort && !isHalf;
    sign = -sign;
    last = i;
  }
  return TWO_FRAMES.test(bits);
}

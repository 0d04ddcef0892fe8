// A quick first pass over a sample of the song. It finds the song's level, which sets the thresholds, and each track's
// descriptor. Both are needed from the first frame on, and this way the whole audio is read only once.
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import { largest, powerToDecibels, quantile, sum } from "../../dsp/math.js";
import { seededRandom } from "../../dsp/random.js";
import type { Descriptor } from "../settings.js";
import { Smoothness } from "./descriptors.js";
import type { Listener } from "./listener.js";

/** How many places are heard, two frames at each. */
const PLACES = 400;
/** A song that sounds at fewer of them than this is mostly silence, and is sampled again more closely. */
const ENOUGH_SOUNDING = 40;
/** A passage counts as sounding within 40 dB of the loudest. */
const SOUNDING = 1e-4;
/** The loud passages are those that this share of the sounding ones stay under. */
export const LOUD_QUANTILE = 0.95;

interface Survey {
  /** The level of the loud passages, all tracks together; null for silence. */
  readonly songLevel: Decibels | null;
  /** The smoother descriptor of each track. */
  readonly descriptors: readonly Descriptor[];
}

export async function surveySong(listener: Listener, gains: readonly Decibels[], task: TaskOptions): Promise<Survey> {
  for (let stride = Math.max(2, Math.ceil(listener.frameCount / PLACES)); ; stride = Math.max(2, stride >> 3)) {
    const { powers, descriptors } = await sample(listener, gains, stride, task);
    const loudest = largest(powers);
    const sounding = powers.filter((power) => power > SOUNDING * loudest);
    if (sounding.length >= ENOUGH_SOUNDING || stride === 2) {
      return { songLevel: loudest > 0 ? powerToDecibels(quantile(sounding, LOUD_QUANTILE)) : null, descriptors };
    }
  }
}

/** Measures one place in every `stride` frames, drawn at random so as not to fall in step with the beat. */
async function sample(listener: Listener, gains: readonly Decibels[], stride: number, task: TaskOptions) {
  const { workspace, stft, frameCount } = listener;
  const advance = startStage("surveying", task);
  const random = seededRandom(0);
  const ones = workspace.floats(2 * stft.bins).fill(1);
  const smoothness = gains.map(() => new Smoothness());
  const powers: number[] = [];
  for (let start = 0; start < frameCount; start += stride) {
    const first = start + Math.floor(random() * (stride - 1));
    let power = 0;
    for (const [track, gain] of gains.entries()) {
      const run = await listener.hear(track, gain, first, 2);
      if (!run) continue;
      const [before, after] = run.patterns;
      if (after) smoothness[track].add(before, after);
      const sums = run.powers.map((ear) => workspace.kernels.dot(ear, ones, run.frames * stft.bins));
      power += sum(sums) / (sums.length * run.frames);
    }
    if (power > 0) powers.push(power);
    await advance((start + stride) / frameCount);
  }
  return { powers, descriptors: smoothness.map((track) => track.smoother) };
}

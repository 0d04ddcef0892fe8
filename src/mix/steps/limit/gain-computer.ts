import type { Decibels, Seconds } from "../../../core/units.js";
import { decibelsToGain, gainToDecibels } from "../../../dsp/math.js";

export interface Ballistics {
  /** The gain starts to fall this long before a peak. */
  readonly attack: Seconds;
  /** It stays down this long after a peak, so that it does not follow the cycles of a low note. */
  readonly hold: Seconds;
  /** In dB a second. */
  readonly release: number;
}

/** A deeper reduction is let go to this one at once. That bounds the time of a release, and so the memory. */
const DEEPEST_RELEASE: Decibels = 24;

/** The attack and the whole memory, in steps of `tick`. */
export function timesOf({ attack, hold, release }: Ballistics, tick: Seconds): { delay: number; memory: number } {
  const delay = Math.max(2, Math.round(attack / tick));
  return { delay, memory: 2 * delay + Math.ceil((hold + DEEPEST_RELEASE / release) / tick) + 2 };
}

/**
 * Turns the gain that each tick needs into a smooth gain: a moving minimum, a release, and a short low-pass filter.
 * The filter is no longer than the minimum's look-ahead, so the gain never overshoots.
 */
export class GainComputer {
  /** How many ticks late the gain comes. */
  readonly delay: number;
  /** The deepest reduction so far. */
  deepest: Decibels = 0;
  /** The latest reductions that were needed, and that were let through by the release. */
  private readonly needed: Float64Array;
  private readonly released: Float64Array;
  private readonly weights: Float64Array;
  private readonly fall: Decibels;
  private ticks = 0;
  /** For how many ticks there has been no reduction. */
  private resting = 0;

  constructor(ballistics: Ballistics, tick: Seconds) {
    const { delay } = timesOf(ballistics, tick);
    this.delay = delay;
    this.needed = new Float64Array(delay + 1 + Math.ceil(ballistics.hold / tick));
    this.released = new Float64Array(delay);
    // A Hann window that sums to 1.
    this.weights = this.released.map((_, age) => (2 * Math.sin((Math.PI * (age + 0.5)) / delay) ** 2) / delay);
    this.fall = ballistics.release * tick;
  }

  /** Takes the most gain that the newest tick allows. Gives the gain at the end of the tick `delay` before it. */
  next(allowed: number): number {
    const { needed, released, weights } = this;
    if (allowed >= 1 && this.resting > released.length) return 1;
    needed[this.ticks++ % needed.length] = allowed < 1 ? -gainToDecibels(allowed) : 0;
    let reduction = Math.min(released[0], DEEPEST_RELEASE) - this.fall;
    for (let tick = 0; tick < needed.length; tick++) if (needed[tick] > reduction) reduction = needed[tick];
    let smoothed = weights[0] * reduction;
    for (let age = released.length - 1; age > 0; age--) {
      released[age] = released[age - 1];
      smoothed += weights[age] * released[age];
    }
    released[0] = reduction;
    this.resting = reduction > 0 ? 0 : this.resting + 1;
    if (smoothed > this.deepest) this.deepest = smoothed;
    return smoothed > 0 ? decibelsToGain(-smoothed) : 1;
  }
}

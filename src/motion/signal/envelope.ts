import type { Milliseconds } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import { MOVE_RANGES } from "../settings/options.js";
import type { EnvelopeSettings } from "../settings/settings.js";

const CAPACITY = MOVE_RANGES.hold.max + 2;

/** Follows a detector's target in time, one millisecond per tick: hold, then attack or release, then the step. */
export class Envelope {
  /** How far along its route the sound is, from 0 to 1. */
  amount = 0;
  private unstepped = 0;
  private lastStep = Number.NaN;
  private time: Milliseconds = 0;
  /** A sliding maximum over the hold time: a ring of falling targets, so the oldest is the largest. */
  private readonly peaks = new Float64Array(CAPACITY);
  private readonly peakTimes = new Float64Array(CAPACITY);
  private oldest = 0;
  private count = 0;

  constructor(public settings: EnvelopeSettings) {}

  tick(source: { readonly target: number }): void {
    const { attack, hold, release, lookAhead, step } = this.settings;
    const { peaks, peakTimes } = this;
    this.time++;

    while (this.count > 0 && peaks[(this.oldest + this.count - 1) % CAPACITY] <= source.target) this.count--;
    const newest = (this.oldest + this.count++) % CAPACITY;
    peaks[newest] = source.target;
    peakTimes[newest] = this.time;
    for (; peakTimes[this.oldest] < this.time - hold; this.count--) this.oldest = (this.oldest + 1) % CAPACITY;

    // Attack and release are times for the whole way, so they act as speeds (section 3).
    this.unstepped = clamp(peaks[this.oldest], this.unstepped - 1 / release, this.unstepped + 1 / attack);

    // Steps are counted from the start of the audio, which look-ahead has delayed.
    const currentStep = Math.floor((this.time - lookAhead) / step);
    if (currentStep !== this.lastStep) this.amount = this.unstepped;
    this.lastStep = currentStep;
  }
}

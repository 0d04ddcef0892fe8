import type { Samples } from "../../core/units.js";

/** Listens to a signal, and says once a millisecond how far along its route the sound should be. */
export interface Detector {
  /** What it measures, in dB or Hz; not finite while there is nothing to measure. */
  readonly value: number;
  /** From 0, at rest, to 1, at the far end. */
  readonly target: number;
  /** Takes in `count` samples of each channel, from `start` on. No channels at all are silence. */
  listen(channels: readonly Float32Array[], start: Samples, count: Samples): void;
  /** Ends a millisecond, and brings `value` and `target` up to date. */
  tick(): void;
}

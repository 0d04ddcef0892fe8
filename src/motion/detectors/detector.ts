import type { Decibels, Samples } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import type { DetectorSettings } from "../settings/settings.js";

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

/** A ramp this narrow is a switch. It stands in for a sensitivity of 0. */
const NARROWEST: Decibels = 1e-9;

/**
 * Sets how far along its route a level or a brightness sends the sound. A rising `value` follows eq. 6 of Morrell and
 * Reiss 2009, in dB or in semitones, and a falling one the same ramp moved down by the hysteresis. Between
 * the two ramps, `target` stays where it is.
 */
export function followRamp(detector: { readonly value: number; target: number }, settings: DetectorSettings): void {
  const isLevel = settings.by === "level";
  const width = isLevel ? Math.max(settings.sensitivity, NARROWEST) : 12 * Math.log2(settings.high / settings.low);
  const rising =
    (isLevel ? detector.value - settings.threshold : 12 * Math.log2(detector.value / settings.low)) / width;
  detector.target = clamp(clamp(detector.target, rising, rising + settings.hysteresis / width), 0, 1);
}

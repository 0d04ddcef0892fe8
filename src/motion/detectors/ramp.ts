import type { Decibels } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import type { DetectorSettings } from "../settings/settings.js";

/** A ramp this narrow is a switch. It stands in for a sensitivity of 0. */
const NARROWEST: Decibels = 1e-9;

/**
 * Sets how far along its route a level or a brightness sends the sound. A rising `value` follows eq. 6 of Morrell and
 * Reiss 2009, in dB or in semitones, and a falling one the same ramp a hysteresis lower. In between, `target` stays.
 */
export function followRamp(detector: { readonly value: number; target: number }, settings: DetectorSettings): void {
  const isLevel = settings.by === "level";
  const width = isLevel ? Math.max(settings.sensitivity, NARROWEST) : 12 * Math.log2(settings.high / settings.low);
  const rising =
    (isLevel ? detector.value - settings.threshold : 12 * Math.log2(detector.value / settings.low)) / width;
  detector.target = clamp(clamp(detector.target, rising, rising + settings.hysteresis / width), 0, 1);
}

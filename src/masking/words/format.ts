import { formatDecibels, formatHertz, round } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import type { FrequencyRange } from "../settings.js";

/** A ratio or a gain with its sign: `+3.0 dB`. */
export function signedDecibels(ratio: Decibels | null): string {
  return `${ratio !== null && round(ratio, 1) > 0 ? "+" : ""}${formatDecibels(ratio)}`;
}

export function formatRange({ lowHz, highHz }: FrequencyRange): string {
  return `from ${formatHertz(lowHz)} to ${formatHertz(highHz)}`;
}

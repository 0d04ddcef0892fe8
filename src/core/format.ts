// Figures as people read them. The command, the reports and the app all write them this way.
import type { Decibels, Hertz, Seconds } from "./units.js";

/** Rounds to `digits` decimals, without a negative zero. */
export function round(value: number, digits: number): number {
  return Number(value.toFixed(digits)) + 0;
}

/** `-3.0 dB`; `n/a` where there is no figure. */
export function formatDecibels(level: Decibels | null, unit = "dB"): string {
  return level === null || !Number.isFinite(level) ? "n/a" : `${round(level, 1).toFixed(1)} ${unit}`;
}

/** `440 Hz`, `2.5 kHz`. */
export function formatHertz(frequency: Hertz): string {
  return frequency < 999.5 ? `${Math.round(frequency)} Hz` : `${round(frequency / 1000, 1)} kHz`;
}

/** `3:07`. */
export function formatTime(time: Seconds): string {
  const whole = Math.round(time);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

/** A share of 1 as `27%`; `n/a` where there is no figure. */
export function formatPercent(share: number | null): string {
  return share === null ? "n/a" : `${round(100 * share, 0)}%`;
}

/** `1 track`, `3 tracks`. */
export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b, c and 4 more`. */
export function formatList(names: readonly string[], most = 5): string {
  const shown = names.length > most + 1 ? most : names.length;
  return names.slice(0, shown).join(", ") + (shown < names.length ? ` and ${names.length - shown} more` : "");
}

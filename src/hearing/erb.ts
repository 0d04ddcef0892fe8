// The ERB scale (Glasberg and Moore 1990), on which each auditory filter is one unit wide.
import type { Hertz } from "../core/units.js";

/** Width of the auditory filter centered on `frequency`. */
export function erbWidth(frequency: Hertz): Hertz {
  return 24.7 * (0.00437 * frequency + 1);
}

/** How many auditory filters fit below `frequency`. */
export function hertzToErb(frequency: Hertz): number {
  return 21.4 * Math.log10(1 + 0.00437 * frequency);
}

export function erbToHertz(erb: number): Hertz {
  return (10 ** (erb / 21.4) - 1) / 0.00437;
}

/** `count` frequencies, evenly spaced in ERB from `low` to `high`. */
export function erbSpaced(low: Hertz, high: Hertz, count: number): Hertz[] {
  const step = (hertzToErb(high) - hertzToErb(low)) / (count - 1);
  return Array.from({ length: count }, (_, index) => erbToHertz(hertzToErb(low) + index * step));
}

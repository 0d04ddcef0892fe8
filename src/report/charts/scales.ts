// What an axis measures. A scale knows nothing of pixels: `layOutPlot` gives it a place.
import { formatTime, round } from "../../core/format.js";
import type { Decibels, Hertz, Seconds } from "../../core/units.js";
import { lerp } from "../../dsp/math.js";
import { formatPosition } from "../../dsp/pan.js";
import { erbToHertz, hertzToErb } from "../../hearing/erb.js";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Scale {
  /** The quantity and its unit. */
  readonly title: string;
  /** How far along the axis a value lies: 0 at the left or the bottom, 1 at the other end. */
  fractionOf(value: number): number;
  valueAt(fraction: number): number;
  /** Round values to label, about `room` of them at most. */
  ticks(room: number): Tick[];
}

const CLOCK_STEPS: readonly Seconds[] = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800];

export function linearScale(start: number, end: number, title: string, label = plainNumber): Scale {
  const span = end - start || 1;
  return {
    title,
    fractionOf: (value) => (value - start) / span,
    valueAt: (fraction) => start + fraction * span,
    ticks: (room) => ticksEvery(roundStep(Math.abs(span) / room), start, end, label),
  };
}

export function decibelScale(low: Decibels, high: Decibels, title = "Level (dB)"): Scale {
  return linearScale(low, high, title);
}

/** Shares of 1, labeled as percentages. */
export function percentScale(high: number, title: string): Scale {
  return linearScale(0, high, title, (share) => `${round(100 * share, 1)}%`);
}

export function timeScale(duration: Seconds): Scale {
  if (duration < 10) return linearScale(0, duration, "Time (s)");
  return {
    ...linearScale(0, duration, "Time (min:s)"),
    ticks(room) {
      const step = CLOCK_STEPS.find((one) => one >= duration / room) ?? 3600 * Math.ceil(duration / room / 3600);
      return ticksEvery(step, 0, duration, formatTime);
    },
  };
}

/** The stereo field as a pan pot reads it, out to `reach` on both sides. */
export function positionScale(reach = 1): Scale {
  return {
    ...linearScale(-reach, reach, "Position (left to right)"),
    ticks(room) {
      const step = [0.05, 0.1, 0.25, 0.5].find((one) => one >= (2 * reach) / room) ?? 1;
      return ticksEvery(step, -reach, reach, formatPosition);
    },
  };
}

/** Logarithmic, unless `warp` and its inverse give another spacing. */
export function frequencyScale(low: Hertz = 20, high: Hertz = 20000, warp = Math.log, unwarp = Math.exp): Scale {
  const fractionOf = (frequency: Hertz): number => (warp(frequency) - warp(low)) / (warp(high) - warp(low));
  return {
    title: "Frequency (Hz)",
    fractionOf,
    valueAt: (fraction) => unwarp(lerp(warp(low), warp(high), fraction)),
    ticks(room) {
      // The decades go first, then the fives and twos wherever there is room.
      const chosen: Hertz[] = [];
      for (const value of [1, 5, 2].flatMap((digit) => [1000, 100, 10000, 10].map((decade) => digit * decade))) {
        const isClear = chosen.every((other) => Math.abs(fractionOf(other) - fractionOf(value)) >= 0.6 / room);
        if (value >= low && value <= high && isClear) chosen.push(value);
      }
      return chosen.sort((a, b) => a - b).map((value) => ({ value, label: shortHertz(value) }));
    },
  };
}

/** Frequency spaced as the ear's filters are. */
export function erbScale(low: Hertz, high: Hertz): Scale {
  return frequencyScale(low, high, hertzToErb, erbToHertz);
}

/** One slot for each label, the first at the start. Slot `n` is centered on the value `n`. */
export function categoryScale(labels: readonly string[], title = ""): Scale {
  return {
    ...linearScale(-0.5, labels.length - 0.5, title),
    ticks: () => labels.map((label, value) => ({ value, label })),
  };
}

/** The same scale, running the other way. */
export function reversed(scale: Scale): Scale {
  return {
    ...scale,
    fractionOf: (value) => 1 - scale.fractionOf(value),
    valueAt: (fraction) => scale.valueAt(1 - fraction),
  };
}

/** `200`, `2.5k`. */
export function shortHertz(frequency: Hertz): string {
  return frequency < 1000 ? String(Math.round(frequency)) : `${round(frequency / 1000, 1)}k`;
}

function plainNumber(value: number): string {
  return String(value).replace("-", "−");
}

/** The first of 1, 2, 5, 10, 20… that is at least `least`. */
function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
}

function ticksEvery(step: number, start: number, end: number, label: (value: number) => string): Tick[] {
  const first = Math.ceil(Math.min(start, end) / step - 1e-9);
  const last = Math.floor(Math.max(start, end) / step + 1e-9);
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const value = Number(((first + index) * step).toPrecision(12)) + 0;
    return { value, label: label(value) };
  });
}

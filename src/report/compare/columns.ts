// The table of a comparison, as the terminal and the page both show it.
import { formatDecibels, formatPercent, round } from "../../core/format.js";
import { RATIO_LIMIT } from "../../meter/width.js";
import { RULES, type Rule } from "../../mix/assess/broken-rules.js";
import type { Trial } from "../../mix/compare.js";
import type { MethodName } from "../../mix/methods/list.js";

export const METHOD_BLURBS: Partial<Record<MethodName, string>> = {
  weave: "A smooth curve over frequency for each track, optimized against masking.",
  static: "One position for each track, optimized against masking. The lows stay centered.",
  realtime: "Opposed sinusoidal filters that follow the music (Tom, Reiss and Depalle 2019).",
  swarm: "The same filters, tuned by a particle swarm (Tom, Reiss and Depalle 2019).",
  spectral: "In each bin of each frame, every track gets a place of its own (Pestana and Reiss 2014).",
  centroid: "Pan pots: the brighter a track, the farther out (Mansbridge, Finn and Reiss 2012).",
  priority: "Pan pots: tracks that share a band are spread evenly (Perez Gonzalez and Reiss 2010).",
  none: "The plain sum: mono tracks in the center, stereo tracks as they are.",
};

const COLUMNS: Record<string, (trial: Trial) => string> = {
  "masking removed": ({ assessment }) => formatPercent(assessment.release),
  width: ({ reading }) => (reading.width === -RATIO_LIMIT ? "mono" : formatDecibels(reading.width)),
  balance: ({ reading }) => reading.balance?.toFixed(2) ?? "n/a",
  "by band": ({ reading }) => describeRange(reading.bands.filter((balance) => balance !== null)),
  "loss in mono": ({ reading }) => formatDecibels(reading.monoLoss),
  time: ({ time }) => `${round(time, 2).toFixed(2)} s`,
  "rules broken": ({ broken }) => broken.join(", ") || "none",
};

export const HEADINGS: readonly string[] = Object.keys(COLUMNS);

/** Left or right, for the column of the method's name and then for each heading. */
export const ALIGNMENT = `l${"r".repeat(HEADINGS.length - 1)}l`;

export function legendOf(trials: readonly Trial[]): string[] {
  const broken = Object.entries(RULES).filter(([name]) => trials.some((trial) => trial.broken.includes(name as Rule)));
  return [
    "Masking is measured on the panned tracks by a model of hearing, the one that weave, static and swarm optimize.",
    "Width is side against mid above 200 Hz, and a wider mix masks less by that alone. A balance of 0.5 is even.",
    ...broken.map(([name, meaning]) => `${name}: ${meaning}.`),
  ];
}

export function cellsOf(trial: Trial): string[] {
  return Object.values(COLUMNS).map((cell) => cell(trial));
}

function describeRange(values: readonly number[]): string {
  return values.length === 0 ? "n/a" : `${Math.min(...values).toFixed(2)}..${Math.max(...values).toFixed(2)}`;
}

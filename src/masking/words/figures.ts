// How masking figures are named and written. There are four, by different models, and each has one name everywhere.
import { formatDecibels, formatHertz, round } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import type { FrequencyRange } from "../settings.js";

interface FigureName {
  /** As in "Keys is 40% masked", and at the head of a column. */
  readonly name: string;
  readonly meaning: string;
}

export const FIGURES = {
  /** What `mix` lowers, and what every command leads with. */
  masked: {
    name: "masked",
    meaning: "how far a part lies under the others where it sounds, from 0% (clear) to 100% (lost)",
  },
  /** Tom, Reiss and Depalle 2019, eq. 10 and 11. */
  mpeg: {
    name: "covered",
    meaning: "the same for one track by MPEG's model, in which a steady tone masks far less than noise",
  },
  /** Tom, Reiss and Depalle 2019, eq. 2. */
  spectral: {
    name: "outweighed",
    meaning: "the share of a track's power at frequencies where the other parts have more",
  },
  /** Vega and Janer 2010. */
  pair: {
    name: "hidden",
    meaning: "the share of a track's loudness that one other track takes",
  },
} as const satisfies Record<string, FigureName>;

/** `Masked: how far a track lies…` */
export function explainFigure({ name, meaning }: FigureName): string {
  return `${name[0].toUpperCase()}${name.slice(1)}: ${meaning}.`;
}

/** A ratio or a gain with its sign: `+3.0 dB`. */
export function signedDecibels(ratio: Decibels | null): string {
  return `${ratio !== null && round(ratio, 1) > 0 ? "+" : ""}${formatDecibels(ratio)}`;
}

export function formatRange({ lowHz, highHz }: FrequencyRange): string {
  return `from ${formatHertz(lowHz)} to ${formatHertz(highHz)}`;
}

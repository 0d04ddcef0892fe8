// A head, reduced to what it does differently for each direction. Plans hold this form, so it can never change.
import { invalidOption } from "../../core/checks.js";
import type { Decibels, Degrees, Hertz, Seconds } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import type { Direction } from "../vectors.js";

/** A listener's head, as `parseSofa` gives it. It is plain data, so it can be saved or sent to a worklet. */
export interface Head {
  /** For people only. */
  readonly name: string;
  /** Its differences in time, level and tone for every direction, as hexadecimal text. */
  readonly table: string;
}

/** What tells the ears where a sound is. Each list follows the frequencies in `CUES`. */
export interface Cues {
  /** How much earlier the right ear hears it, as a phase delay. */
  readonly time: readonly Seconds[];
  /** How much louder the right ear hears it. */
  readonly level: readonly Decibels[];
  /** Its power at both ears together, against a sound in front that is as far to the side. */
  readonly tone: readonly Decibels[];
}

const THIRD_OCTAVES: readonly Hertz[] = Array.from({ length: 20 }, (_, band) => 1000 * 2 ** ((band - 7) / 3));

/** The parts of a direction's row, in order. Each value is one signed byte, which counts `step`s. */
export const CUES = [
  { kind: "time", step: 8e-6, frequencies: [250, 400, 630, 1000, 1500, 3000] },
  { kind: "level", step: 0.25, frequencies: THIRD_OCTAVES },
  { kind: "tone", step: 0.25, frequencies: THIRD_OCTAVES },
] as const;

/** Rings of evenly spaced directions, each from straight ahead to the left. They are closest at the ears' height. */
export const RINGS: readonly (readonly [elevation: Degrees, count: number])[] = [
  [-40, 24],
  [-20, 24],
  [0, 72],
  [15, 36],
  [30, 36],
  [45, 24],
  [60, 12],
  [90, 1],
];

export const GRID: readonly Direction[] = RINGS.flatMap(([elevation, count]) =>
  Array.from({ length: count }, (_, index) => ({ azimuth: (360 * index) / count, elevation })),
);

const STEPS = CUES.flatMap(({ step, frequencies }) => frequencies.map(() => step));
export const ROW_LENGTH = STEPS.length;

/** `cues` has an entry for each direction of `GRID`. */
export function packHead(name: string, cues: readonly Cues[]): Head {
  const values = cues.flatMap((row) => CUES.flatMap(({ kind }) => row[kind]));
  const bytes = values.map((value, index) => clamp(Math.round(value / STEPS[index % ROW_LENGTH]), -127, 127) & 255);
  return { name, table: bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("") };
}

/** A row for each direction of `GRID`, in seconds and dB. */
export function unpackHead({ table }: Head): Float64Array {
  const values = new Float64Array(table.length / 2);
  for (let index = 0; index < values.length; index++) {
    const byte = Number.parseInt(table.slice(2 * index, 2 * index + 2), 16);
    values[index] = ((byte << 24) >> 24) * STEPS[index % ROW_LENGTH];
  }
  return values;
}

/** Returns `value` if it is a head. `name` is the option, for the error. */
export function checkHead(name: string, value: unknown): Head {
  const { name: title, table }: Partial<Record<keyof Head, unknown>> = Object(value);
  const isWhole = typeof table === "string" && table.length === 2 * GRID.length * ROW_LENGTH;
  if (typeof title === "string" && isWhole && !/[^\da-f]/.test(table)) return { name: title, table };
  throw invalidOption(name, "a head with its whole table, as it was read from a SOFA file", value);
}

// What can be set, apart from the work itself, so that the command's help loads nothing heavy.
import { matchTracks, type TrackName } from "../audio/tracks/track-names.js";
import { checkChoice, checkNumber, invalidOption, type Range } from "../core/checks.js";
import { PanweaveError } from "../core/errors.js";
import type { Decibels, Hertz } from "../core/units.js";

/** What says where in the spectrum a track lives: its excitation's centroid, or the average of its three peaks. */
export type Descriptor = "centroid" | "peaks";

export interface FrequencyRange {
  readonly lowHz: Hertz;
  readonly highHz: Hertz;
}

export interface MaskingSettings {
  /** How loud the song's loud passages are played, in dB SPL; 75 by default. */
  readonly level: Decibels;
  /** Excitation below this many dB SPL is left out; 20 by default. */
  readonly excitationThreshold: Decibels;
  /** A masking coefficient below this is no clash. The default, 0.5, is a level difference of 30 dB. */
  readonly coefficientThreshold: number;
  /** By default (`auto`), whichever moves more smoothly, track by track. */
  readonly descriptor: Descriptor | "auto";
  /** The signal-to-masker ratio that the suggested cuts reach; 3 dB by default. */
  readonly target: Decibels;
  /** Judges every pair in this range alone. By default (null), each gets the range where it clashes most. */
  readonly range: FrequencyRange | null;
}

export const MASKING_DEFAULTS: MaskingSettings = {
  level: 75,
  excitationThreshold: 20,
  coefficientThreshold: 0.5,
  descriptor: "auto",
  target: 3,
  range: null,
};

export const MASKING_RANGES = {
  level: { min: 40, max: 110, unit: "dB" },
  excitationThreshold: { min: 0, max: 80, unit: "dB" },
  coefficientThreshold: { min: 0, max: 1 },
  target: { min: -20, max: 20, unit: "dB" },
} as const satisfies Record<string, Range>;

export type NumberSetting = keyof MaskingSettings & keyof typeof MASKING_RANGES;

export const DESCRIPTOR_CHOICES = ["auto", "centroid", "peaks"] as const;

export function checkSettings(options: Partial<MaskingSettings>): MaskingSettings {
  const number = (name: NumberSetting): number =>
    checkNumber(name, options[name] ?? MASKING_DEFAULTS[name], MASKING_RANGES[name]);
  return {
    level: number("level"),
    excitationThreshold: number("excitationThreshold"),
    coefficientThreshold: number("coefficientThreshold"),
    descriptor: checkChoice("descriptor", options.descriptor ?? MASKING_DEFAULTS.descriptor, DESCRIPTOR_CHOICES),
    target: number("target"),
    range: options.range ? checkRange("range", options.range.lowHz, options.range.highHz) : null,
  };
}

export function checkRange(name: string, lowHz: Hertz, highHz: Hertz): FrequencyRange {
  if (lowHz >= 0 && highHz > lowHz && Number.isFinite(highHz)) return { lowHz, highHz };
  throw invalidOption(name, "two rising frequencies in Hz", `${lowHz}-${highHz}`);
}

/** The indexes of the two tracks that a pair of names or globs stands for. */
export function findPair(tracks: readonly TrackName[], pair: readonly [string, string]): [number, number] {
  const names = tracks.map((track) => track.name);
  const [a, b] = pair.map((name) => {
    const found = names.includes(name) ? [names.indexOf(name)] : matchTracks(tracks, name);
    if (found.length === 1) return found[0];
    const list = found.map((track) => names[track]).join(", ");
    throw new PanweaveError("invalid-option", `"${name}" fits several tracks (${list}). Name one of them.`);
  });
  if (a === b) throw new PanweaveError("invalid-option", `A pair needs two different tracks, not "${names[a]}" twice.`);
  return [a, b];
}

// The choices and ranges of a mix. The command's help reads them, so this file stays light.
import type { Range } from "../core/checks.js";

/** The ways to pan a song. The first is the default. */
export const METHOD_NAMES = ["weave", "static", "none"] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const DEFAULT_WIDTH = 0.8;
export const DEFAULT_SEED = 1;
export const WIDTH_RANGE: Range = { min: 0, max: 1 };
export const GAIN_RANGE: Range = { min: -120, max: 60, unit: "dB" };

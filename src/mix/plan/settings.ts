// The defaults and ranges of a mix's settings.
import type { Range } from "../../core/checks.js";

export const DEFAULT_WIDTH = 0.8;
export const DEFAULT_SEED = 1;
export const WIDTH_RANGE: Range = { min: 0, max: 1 };
export const WINDOW_RANGE: Range = { min: 64, max: 2 ** 18, unit: "samples", integer: true };
export const LOUDNESS_RANGE: Range = { min: -69, max: 0, unit: "LUFS" };
export const FREQUENCY_RANGE: Range = { min: 0, max: 1e6, unit: "Hz" };
export const DEFAULT_UNMASK_DEPTH = 6;
export const UNMASK_DEPTH_RANGE: Range = { min: 0, max: 12, unit: "dB" };
/** Listeners prefer about -14 LU, and mind too much more than too little (De Man, McNally and Reiss 2017). */
export const DEFAULT_REVERB = -16;
export const REVERB_RANGE: Range = { min: -60, max: -3, unit: "LU" };
export const FAR_RANGE: Range = { min: 0, max: 1 };

// The choices and ranges of a mix. The command's help reads them, so this file stays light.
import type { Range } from "../core/checks.js";

export { GAIN_RANGE } from "../audio/per-track.js";

/** The ways to pan a song. The first is the default. */
export const METHOD_NAMES = [
  "weave",
  "static",
  "realtime",
  "swarm",
  "spectral",
  "centroid",
  "priority",
  "none",
] as const;
/** A way to place tracks. docs/methods.md describes each. */
export type MethodName = (typeof METHOD_NAMES)[number];

/** These decide frame by frame, as the song plays. Their plans hold settings in place of positions. */
export const FRAME_METHODS = ["realtime", "spectral"] as const satisfies readonly MethodName[];
export type FrameMethodName = (typeof FRAME_METHODS)[number];

export function isFrameMethod(method: MethodName): method is FrameMethodName {
  return FRAME_METHODS.some((name) => name === method);
}

export const DEFAULT_WIDTH = 0.8;
export const DEFAULT_SEED = 1;
export const WIDTH_RANGE: Range = { min: 0, max: 1 };
export const WINDOW_RANGE: Range = { min: 64, max: 2 ** 18, unit: "samples", integer: true };

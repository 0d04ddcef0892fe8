import { centroid } from "./centroid.js";
import type { CurveMethod, FrameMethod, StageMethod } from "./method.js";
import { none } from "./none.js";
import { priority } from "./priority.js";
import { realtime } from "./realtime.js";
import { spectral } from "./spectral.js";
import { swarm } from "./swarm.js";
import { staticPanning, weave } from "./weave.js";

/** Every way to pan a song. The first is the default. The command, the app and the tests all read this list. */
export const METHODS = {
  weave,
  static: staticPanning,
  realtime,
  swarm,
  spectral,
  centroid,
  priority,
  none,
} satisfies Record<string, CurveMethod | StageMethod | FrameMethod>;

// The names are typed by inference, so that the package's declarations list them and not the methods' insides.
const namesIn = <Name extends string>(list: Record<Name, unknown>): readonly Name[] => Object.keys(list) as Name[];
export const METHOD_NAMES = namesIn(METHODS);

/** A way to place tracks. docs/methods.md describes each. */
export type MethodName = (typeof METHOD_NAMES)[number];

export const FRAME_METHODS = METHOD_NAMES.filter(frameMethodOf);

/** Undefined for a method that does not decide frame by frame. */
export function frameMethodOf(name: MethodName): FrameMethod | undefined {
  const method = METHODS[name];
  return "start" in method ? method : undefined;
}

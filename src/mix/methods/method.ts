import type { Hertz } from "../../core/units.js";
import type { Stft } from "../../dsp/stft.js";
import type { Workspace } from "../../dsp/workspace.js";
import type { UsualFraming } from "../plan/framing.js";
import type { PanRange, PlanOf, PlanVersion, TrackPlan } from "../plan/plan.js";
import type { PanSetup } from "../search/setup.js";

/** What a method decided. */
export interface Placement {
  /** One for each of the setup's groups. */
  readonly pans: readonly TrackPlan["pan"][];
  /** Whether the groups' lows stay centered; true by default. */
  readonly centerLows?: boolean;
  /** For each group: which rule put it there. */
  readonly reasons?: readonly (string | undefined)[];
  readonly arcs?: PanSetup["arcs"];
  readonly costs?: PlanOf["costs"];
}

/** A way to pan a song. It places the groups; gains, pins and held tracks are already settled. */
export type CurveMethod = (setup: PanSetup) => Placement;

/** A method that keeps the rules of the stage, and so leaves overheads, rooms and whole kits as they are. */
export interface StageMethod {
  readonly stage: CurveMethod;
}

/** A way to pan a song that decides frame by frame, while it is rendered. Its plans hold settings, not positions. */
export interface FrameMethod extends UsualFraming {
  /** The lowest version of a plan that asks for the method as it is today; 1 by default. */
  readonly planVersion?: PlanVersion;
  /** Whether it never reads the last row of `powers`, so that tracks which stay need no spectrum. */
  readonly ignoresRest?: boolean;
  start(context: FrameContext): PanController;
}

/** What a frame-by-frame method has to work with. The arrays belong to the workspace. */
export interface FrameContext {
  readonly workspace: Workspace;
  readonly stft: Stft;
  readonly sampleRate: Hertz;
  readonly seed: number;
  readonly planVersion: PlanVersion;
  /** What is to be placed. Tracks that move as one are one group. */
  readonly groups: readonly { readonly range: PanRange; readonly centerLows: boolean }[];
  /** The frame's power in each bin: a row for each group, and a last one for all the other tracks together. */
  readonly powers: Float32Array;
  /** Where each bin goes: a row for each group. */
  readonly positions: Float32Array;
}

/** A frame-by-frame method at work. */
export interface PanController {
  /** It decides on one frame in this many, and keeps the positions in between. */
  readonly framesPerDecision: number;
  /** Reads the context's `powers` and writes its `positions`. It allocates nothing. */
  decide(): void;
  /** Forgets the past. */
  reset(): void;
}

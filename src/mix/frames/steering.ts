import type { Hertz } from "../../core/units.js";
import type { Stft } from "../../dsp/stft.js";
import type { Workspace } from "../../dsp/workspace.js";
import type { Room } from "../room.js";

/** What a frame-by-frame method has to work with. The arrays belong to the workspace. */
export interface Stage {
  readonly workspace: Workspace;
  readonly stft: Stft;
  readonly sampleRate: Hertz;
  readonly seed: number;
  /** The sources to place. Tracks that move as one are one source. */
  readonly movers: readonly { readonly room: Room; readonly centerLows: boolean }[];
  /** The frame's power in each bin: a row for each mover, and a last one for all the other tracks together. */
  readonly powers: Float32Array;
  /** Where each bin goes: a row for each mover. */
  readonly positions: Float32Array;
}

/** A method that decides frame by frame. */
export interface Steering {
  /** It decides on one frame in this many, and the positions stand in between. */
  readonly framesPerDecision: number;
  /** Reads the stage's `powers` and writes its `positions`. It allocates nothing. */
  decide(): void;
  /** Forgets the past. */
  reset(): void;
}

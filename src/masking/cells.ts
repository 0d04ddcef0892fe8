import type { Decibels } from "../core/units.js";
import type { Workspace } from "../dsp/workspace.js";
import { DESCRIPTORS } from "./descriptors.js";
import { type HeardFrame, ROW, RUN } from "./listener.js";
import type { Descriptor, MaskingSettings } from "./settings.js";

/** The layout of kernels/masking-pairs.ts. */
const FRAME_ROWS = 4;
const LOUDNESS_ROW = 2;

/** The gain that brings the excitation threshold to a power of 1, as `Cells` expects its frames. */
export function thresholdGain(songLevel: Decibels | null, settings: MaskingSettings): Decibels {
  return settings.level - settings.excitationThreshold - (songLevel ?? 0);
}

/** A run of one track's excitogram, ready to be set against another's. */
export class Cells {
  /** Whether any cell of the run is above the threshold. */
  sounds = false;
  /** The loudness in each band, summed over every frame so far. */
  readonly loudness: Float32Array;
  private readonly frames: Float32Array[];
  private readonly loudnessRows: Float32Array[];

  constructor(
    private readonly workspace: Workspace,
    private readonly descriptor: Descriptor,
  ) {
    const run = workspace.floats(RUN * FRAME_ROWS * ROW);
    this.frames = Array.from({ length: RUN }, (_, offset) => run.subarray(offset * FRAME_ROWS * ROW));
    this.loudnessRows = this.frames.map((frame) => frame.subarray(LOUDNESS_ROW * ROW));
    this.loudness = workspace.floats(ROW);
  }

  clear(): void {
    this.frames[0].fill(0);
    this.sounds = false;
  }

  add({ left, right, excitation }: HeardFrame, offset: number): void {
    const { kernels } = this.workspace;
    if (kernels.peak(excitation, ROW) < 1) return;
    kernels.excitationCells(left, right, DESCRIPTORS[this.descriptor](excitation), this.frames[offset], ROW);
    kernels.addScaled(this.loudnessRows[offset], 1, this.loudness, ROW);
    this.sounds = true;
  }

  /** The cells from a frame of the run on. */
  from(offset: number): Float32Array {
    return this.frames[offset];
  }
}

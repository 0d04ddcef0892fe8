import type { Decibels } from "../../core/units.js";
import { rowsOf } from "../../dsp/math.js";
import type { Workspace } from "../../dsp/workspace.js";
import type { Descriptor, MaskingSettings } from "../settings.js";
import { DESCRIPTORS } from "./descriptors.js";
import { type HeardRun, ROW, RUN } from "./listener.js";

/** A frame of cells has this many rows: see kernels/masking-pairs.ts. */
const FRAME_ROWS = 4;

/** The gain that brings the excitation threshold to a power of 1, as `ExcitationRun` expects its frames. */
export function thresholdGain(songLevel: Decibels | null, settings: MaskingSettings): Decibels {
  return settings.level - settings.excitationThreshold - (songLevel ?? 0);
}

/** A run of one track's excitogram, ready to be set against another's. */
export class ExcitationRun {
  /** Whether any cell of the run is above the threshold. */
  sounds = false;
  /** The loudness in each band, summed over every frame so far. */
  readonly loudness: Float32Array;
  /** The run's cells, frame by frame. */
  readonly frames: readonly Float32Array[];
  private readonly run: Float32Array;
  private readonly places: Float32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly descriptor: Descriptor,
  ) {
    this.run = workspace.floats(RUN * FRAME_ROWS * ROW);
    this.frames = rowsOf(this.run, FRAME_ROWS * ROW);
    this.places = workspace.floats(RUN);
    this.loudness = workspace.floats(ROW);
  }

  /** Takes the track's next run, or silence. */
  set(heard: HeardRun | undefined): void {
    const { workspace, run, places, loudness } = this;
    this.sounds = false;
    if (!heard) return;
    const { left, right, patterns, frames } = heard;
    const placeOf = DESCRIPTORS[this.descriptor];
    for (let frame = 0; frame < frames; frame++) places[frame] = placeOf(patterns[frame]);
    run.fill(0, frames * FRAME_ROWS * ROW);
    this.sounds = Boolean(workspace.kernels.excitationCells(left, right, places, run, loudness, frames, ROW));
  }
}

import { FilterBank } from "../../dsp/filter-bank.js";
import { roundUp } from "../../dsp/math.js";
import { PARTITIONS, partitionWeights, spreadingWeights } from "../../hearing/mpeg-model.js";
import { type Listener, RUN } from "../listening/listener.js";

/** Prediction is slow, so bins above this get a fixed unpredictability, close to that of noise. */
const PREDICTED_HERTZ = 5000;
const FIXED_UNPREDICTABILITY = 0.4;

/** How many partitions a run of frames has. */
export const RUN_CELLS = RUN * PARTITIONS;

/** A run of frames of one signal: a track or the mix, at one ear or in mono. */
export interface Run {
  /** Every frame's power spectrum. */
  readonly power: Float32Array;
  /** Every frame's spread power by partition, then every frame's spread unpredictable power. */
  readonly spread: Float32Array;
}

export function newRun({ workspace, stft }: Listener): Run {
  return { power: workspace.floats(RUN * stft.bins), spread: workspace.floats(2 * RUN_CELLS) };
}

/** A track's run, and what predicts its next frame. */
export interface TrackRun extends Run {
  readonly history: Float32Array;
}

/** Takes spectra through the first steps of MPEG's model 2. What comes out is in powers, so tracks add up. */
export class MpegInput {
  private readonly partitions: FilterBank;
  private readonly spreading: FilterBank;
  private readonly predictedBins: number;
  private readonly unpredictable: Float32Array;
  private readonly grouped: Float32Array;

  constructor(private readonly listener: Listener) {
    const { workspace, binFrequencies } = listener;
    this.partitions = new FilterBank(workspace, partitionWeights(binFrequencies));
    this.spreading = new FilterBank(workspace, spreadingWeights());
    this.predictedBins = roundUp(binFrequencies.filter((frequency) => frequency < PREDICTED_HERTZ).length, 4);
    this.unpredictable = workspace.floats(RUN * binFrequencies.length);
    this.grouped = workspace.floats(2 * RUN_CELLS);
  }

  newTrackRun(): TrackRun {
    return { ...newRun(this.listener), history: this.listener.workspace.floats(6 * this.predictedBins) };
  }

  /** Fills in the rest of `run` from its `power` and the `spectra` that this came from. */
  spread(spectra: Float32Array, { power, history, spread }: TrackRun, frames: number): void {
    const { workspace, stft } = this.listener;
    const { unpredictable, predictedBins, grouped } = this;
    workspace.kernels.scale(power, FIXED_UNPREDICTABILITY, unpredictable, power.length);
    workspace.kernels.unpredictablePower(spectra, power, history, unpredictable, frames, stft.bins, predictedBins);
    this.partitions.applyToFrames(power, grouped, frames);
    this.partitions.applyToFrames(unpredictable, grouped.subarray(RUN_CELLS), frames);
    this.spreading.applyToFrames(grouped, spread, 2 * RUN);
  }
}

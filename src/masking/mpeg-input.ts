import { FilterBank } from "../dsp/filter-bank.js";
import { roundUp } from "../dsp/math.js";
import { PARTITIONS, partitionWeights, spreadingWeights } from "../hearing/mpeg-model.js";
import { type Listener, RUN } from "./listener.js";

/** As in MPEG layer III, the highest bins are not predicted but given a fixed unpredictability, close to noise's. */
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
  private readonly spread: Float32Array;

  constructor(private readonly listener: Listener) {
    const { workspace, binFrequencies } = listener;
    this.partitions = new FilterBank(workspace, partitionWeights(binFrequencies));
    this.spreading = new FilterBank(workspace, spreadingWeights());
    this.predictedBins = roundUp(binFrequencies.filter((frequency) => frequency < PREDICTED_HERTZ).length, 4);
    this.unpredictable = workspace.floats(binFrequencies.length);
    [this.grouped, this.spread] = workspace.channels(2, PARTITIONS);
  }

  newTrackRun(): TrackRun {
    return { ...newRun(this.listener), history: this.listener.workspace.floats(6 * this.predictedBins) };
  }

  /** Makes a spectrum and its scaled `power` the frame at `offset` of `run`. */
  add(spectrum: Float32Array, power: Float32Array, run: TrackRun, offset: number): void {
    const { kernels } = this.listener.workspace;
    run.power.set(power, offset * power.length);
    kernels.scale(power, FIXED_UNPREDICTABILITY, this.unpredictable, power.length);
    kernels.unpredictablePower(spectrum, power, run.history, this.unpredictable, this.predictedBins);
    run.spread.set(this.spreadOf(power), offset * PARTITIONS);
    run.spread.set(this.spreadOf(this.unpredictable), RUN_CELLS + offset * PARTITIONS);
  }

  private spreadOf(power: Float32Array): Float32Array {
    this.partitions.apply(power, this.grouped);
    this.spreading.apply(this.grouped, this.spread);
    return this.spread;
  }
}

import type { Samples } from "../core/units.js";
import { FilterBank } from "../dsp/filter-bank.js";
import { Stft } from "../dsp/stft.js";
import { Workspace } from "../dsp/workspace.js";
import { BANDS, binWeights } from "./analysis/bands.js";
import type { Cells } from "./analysis/features.js";
import type { Schedule } from "./analysis/schedule.js";

/** Takes the cells of stereo stems as they stream by, at the moments at which the analysis took the dry tracks'. */
export class MomentRecorder {
  private readonly cells: Cells[];
  private readonly stft: Stft;
  private readonly bank: FilterBank;
  /** The last frame's worth of samples of every channel. */
  private readonly frames: Float32Array[];
  private readonly spectra: Float32Array[];
  private readonly power: Float32Array;
  private readonly bands: Float32Array[];
  /** Where each moment's frame ends. */
  private readonly ends: Samples[];
  private recorded = 0;
  private heard: Samples = 0;

  constructor({ frameSize, hop, binWidth, moments }: Schedule, stemCount: number) {
    const workspace = new Workspace(2 * stemCount * frameSize);
    const rows = (): Float32Array => new Float32Array(moments.length * BANDS);
    this.cells = Array.from({ length: stemCount }, () => ({ energy: rows(), difference: rows(), correlation: rows() }));
    this.stft = new Stft(workspace, frameSize, hop);
    this.bank = new FilterBank(workspace, binWeights(this.stft.bins, binWidth));
    this.frames = workspace.channels(2 * stemCount, frameSize);
    this.spectra = workspace.channels(2, frameSize);
    this.power = workspace.floats(this.stft.bins);
    this.bands = workspace.channels(3, BANDS);
    this.ends = moments.map((frame) => frame * hop + frameSize / 2);
  }

  /** Whether any of the samples from `start` up to `end` will be looked at. */
  needs(start: Samples, end: Samples): boolean {
    return this.ends.some((last) => last > start && last - this.stft.size < end);
  }

  /** Takes the next block: two channels for each stem. */
  process(block: readonly Float32Array[]): void {
    const start = this.heard;
    const end = start + block[0].length;
    while (this.heard < end) {
      const stop = Math.min(end, this.ends[this.recorded] ?? end);
      const first = Math.max(this.heard, stop - this.stft.size);
      for (const [channel, frame] of this.frames.entries()) {
        frame
          .copyWithin(0, stop - first)
          .set(block[channel].subarray(first - start, stop - start), first - stop + frame.length);
      }
      this.heard = stop;
      if (stop === this.ends[this.recorded]) this.record(this.recorded++ * BANDS);
    }
  }

  /** Each stem's cells, with a row for each moment. */
  finish(): readonly Cells[] {
    const silence = new Float32Array(this.stft.size);
    this.process(this.frames.map(() => silence));
    return this.cells;
  }

  private record(row: number): void {
    const { stft, spectra, power, bank } = this;
    const [left, right, cross] = this.bands;
    const toBands = (a: Float32Array, b: Float32Array, bands: Float32Array): void => {
      stft.crossPower(a, b, power);
      bank.apply(power, bands);
    };
    for (const [stem, { energy, difference, correlation }] of this.cells.entries()) {
      for (const side of [0, 1]) stft.analyze(this.frames[2 * stem + side], spectra[side]);
      toBands(spectra[0], spectra[0], left);
      toBands(spectra[1], spectra[1], right);
      toBands(spectra[0], spectra[1], cross);
      for (let band = 0; band < BANDS; band++) {
        energy[row + band] = left[band] + right[band];
        difference[row + band] = right[band] - left[band];
        correlation[row + band] = 2 * cross[band];
      }
    }
  }
}

import type { Hertz, Samples } from "../../core/units.js";
import type { Fft } from "../../dsp/fft.js";
import type { Workspace } from "../../dsp/workspace.js";
import { ZeroPhaseDesigner } from "../../dsp/zero-phase.js";
import type { EarResponses } from "./ears.js";

/** For each of a sound's channels, a filter to the left and to the right ear. */
export type FilterMatrix = readonly (readonly Float32Array[])[];

/** Turns responses into filters that reach `reach` samples to either side, and applies them by overlap-save. */
export class EarFilters {
  /** Where the responses must be known. */
  readonly frequencies: readonly Hertz[];
  private readonly fft: Fft;
  private readonly designer: ZeroPhaseDesigner;
  private readonly sums: Float32Array[];

  constructor(
    private readonly workspace: Workspace,
    { size, reach }: { readonly size: Samples; readonly reach: Samples },
    sampleRate: Hertz,
  ) {
    this.frequencies = Array.from({ length: size / 2 + 1 }, (_, bin) => (bin * sampleRate) / size);
    this.fft = workspace.fft(size);
    this.designer = new ZeroPhaseDesigner(workspace, size, reach);
    this.sums = workspace.channels(2, size);
  }

  newMatrix(channelCount: number): FilterMatrix {
    return Array.from({ length: channelCount }, () => this.workspace.channels(2, this.fft.size));
  }

  design(responses: EarResponses, matrix: FilterMatrix): void {
    for (let channel = 0; channel < matrix.length; channel++) {
      for (let ear = 0; ear < 2; ear++) this.designer.designWithPhase(responses[channel][ear], matrix[channel][ear]);
    }
  }

  /** Adds a sound to what the ears get. `spectra` are from `Fft.forwardShuffled`. */
  add(spectra: readonly Float32Array[], matrix: FilterMatrix, gain = 1): void {
    for (let channel = 0; channel < matrix.length; channel++) {
      for (let ear = 0; ear < 2; ear++) {
        this.fft.addShuffledProduct(spectra[channel], matrix[channel][ear], this.sums[ear], gain);
      }
    }
  }

  /** Writes the sum of what was added since the last call. Its first and last `reach` samples are not valid. */
  finish(ears: readonly Float32Array[]): void {
    for (let ear = 0; ear < 2; ear++) {
      this.fft.inverseShuffled(this.sums[ear], ears[ear]);
      this.sums[ear].fill(0);
    }
  }
}

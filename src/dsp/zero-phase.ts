import type { Samples } from "../core/units.js";
import type { Fft } from "./fft.js";
import { smoothStep } from "./window.js";
import type { Workspace } from "./workspace.js";

/** The outer part of an impulse response that is faded out. The inner part is left whole, to keep the curve's shape. */
const TAPER = 0.5;

/** Designs filters that delay nothing, and whose impulse response ends `reach` samples to either side. */
export class ZeroPhaseDesigner {
  private readonly fft: Fft;
  private readonly taper: Float32Array;
  private readonly buffer: Float32Array;

  constructor(
    private readonly workspace: Workspace,
    size: Samples,
    reach: Samples,
  ) {
    this.fft = workspace.fft(size);
    this.buffer = workspace.floats(size);
    this.taper = workspace.floats(size);
    for (let lag = 0; lag < reach; lag++) {
      // Each FFT and its inverse multiply by the size: once in `design`, and once more when the filter is applied.
      this.taper[lag] = this.taper[(size - lag) % size] = smoothStep((1 - lag / reach) / TAPER) / size / size;
    }
  }

  /**
   * Takes the wanted gain at each bin from 0 to Nyquist. Writes the factors that apply it when they multiply the
   * result of `Fft.forwardShuffled`, value by value, ahead of `Fft.inverseShuffled`.
   */
  design(gains: ArrayLike<number>, factors: Float32Array): void {
    const { fft, buffer } = this;
    buffer.fill(0);
    for (let bin = 0; bin < fft.size / 2; bin++) buffer[2 * bin] = gains[bin];
    buffer[1] = gains[fft.size / 2];
    fft.inverse(buffer, buffer);
    this.workspace.kernels.multiply(buffer, this.taper, buffer, fft.size);
    fft.forward(buffer, buffer);
    for (let bin = 1; bin < fft.size / 2; bin++) buffer[2 * bin + 1] = buffer[2 * bin];
    fft.shuffle(buffer, factors);
  }
}

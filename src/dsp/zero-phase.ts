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
    this.shorten();
    fft.forward(buffer, buffer);
    for (let bin = 1; bin < fft.size / 2; bin++) buffer[2 * bin + 1] = buffer[2 * bin];
    fft.shuffle(buffer, factors);
  }

  /**
   * For a filter that leads or lags by a small part of the reach. Takes a (real, imaginary) pair for each bin from 0 to
   * Nyquist, and writes the spectrum for `Fft.addShuffledProduct`.
   */
  designWithPhase(response: Float32Array, shuffled: Float32Array): void {
    const { fft, buffer } = this;
    for (let index = 0; index < fft.size; index++) buffer[index] = response[index];
    buffer[1] = response[fft.size];
    this.shorten();
    fft.forwardShuffled(buffer, shuffled);
  }

  /** Turns the spectrum in `buffer` into an impulse response that ends at the reach. */
  private shorten(): void {
    this.fft.inverse(this.buffer, this.buffer);
    this.workspace.kernels.multiply(this.buffer, this.taper, this.buffer, this.fft.size);
  }
}

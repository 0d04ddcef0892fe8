import type { Hertz, Samples } from "../core/units.js";
import type { Fft } from "./fft.js";
import { nearestPowerOfTwo, sum } from "./math.js";
import { hann } from "./window.js";
import type { Workspace } from "./workspace.js";

/** The power of two that lasts about as long at `sampleRate` as `size` samples do at 44.1 kHz. */
export function frameSizeAt(sampleRate: Hertz, size: Samples = 2048): Samples {
  return Math.max(64, nearestPowerOfTwo((size * sampleRate) / 44100));
}

/**
 * The short-time Fourier transform, a frame at a time, with a Hann window. Spectra are scaled so that the powers of
 * the bins sum to the frame's mean square: a full-scale sine gives 0.5. Arrays belong to the workspace.
 */
export class Stft {
  readonly bins: number;
  private readonly fft: Fft;
  private readonly analysisWindow: Float32Array;
  private readonly synthesisWindow: Float32Array;
  private readonly frame: Float32Array;

  /** `hop` divides `size`, and is at most half of it if frames are to be synthesized. */
  constructor(
    private readonly workspace: Workspace,
    readonly size: Samples,
    readonly hop: Samples = size / 2,
  ) {
    const window = hann(size);
    const squares = window.map((value) => value * value);
    const scale = Math.sqrt(2 / (size * sum(squares)));
    const overlap = new Float64Array(hop);
    for (let index = 0; index < size; index++) overlap[index % hop] += squares[index];

    this.bins = size / 2;
    this.fft = workspace.fft(size);
    this.frame = workspace.floats(size);
    this.analysisWindow = workspace.floats(window.map((value) => value * scale));
    // Griffin and Lim 1984: this window undoes the first one at any hop.
    this.synthesisWindow = workspace.floats(window.map((value, i) => value / (overlap[i % hop] * scale * size)));
  }

  /** The spectrum of the first `size` samples of `signal`, laid out as `Fft` says. */
  analyze(signal: Float32Array, spectrum: Float32Array): void {
    this.workspace.kernels.multiply(signal, this.analysisWindow, this.frame, this.size);
    this.fft.forward(this.frame, spectrum);
  }

  /** The power in each of a spectrum's `bins`. */
  power(spectrum: Float32Array, power: Float32Array): void {
    this.crossPower(spectrum, spectrum, power);
  }

  /** Re(a · b*) in each bin. Bin 0 is DC alone, which has no mirror image at a negative frequency and so counts half. */
  crossPower(a: Float32Array, b: Float32Array, output: Float32Array): void {
    const dc = (a[0] * b[0]) / 2;
    this.workspace.kernels.crossPower(a, b, output, this.bins);
    output[0] = dc;
  }

  /** Adds a spectrum's frame to the first `size` samples of `signal`. Frames `hop` apart sum to the analyzed signal. */
  overlapAdd(spectrum: Float32Array, signal: Float32Array): void {
    this.fft.inverse(spectrum, this.frame);
    this.workspace.kernels.addProduct(this.frame, this.synthesisWindow, signal, this.size);
  }
}

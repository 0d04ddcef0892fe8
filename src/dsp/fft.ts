import type { Pffft } from "./pffft.js";

const REAL = 0;
const FORWARD = 0;
const BACKWARD = 1;

/**
 * The FFT of real signals; get one from `Workspace.fft`. Every array has `size` floats and starts on a multiple of 4
 * in its workspace. A spectrum is `size / 2` (real, imaginary) pairs, with Nyquist's real part in the place of bin
 * 0's imaginary one. Input and output may be the same array. Forward then inverse multiplies by `size`.
 */
export class Fft {
  private readonly setup: number;
  private readonly work: number;

  constructor(
    readonly size: number,
    private readonly pffft: Pffft,
    work: Float32Array,
    private readonly address: (view: Float32Array) => number,
  ) {
    this.setup = pffft.newSetup(size, REAL);
    this.work = address(work);
    if (this.setup === 0) throw new RangeError(`There is no FFT of ${size} points.`);
  }

  forward(signal: Float32Array, spectrum: Float32Array): void {
    this.pffft.transformOrdered(this.setup, this.address(signal), this.address(spectrum), this.work, FORWARD);
  }

  inverse(spectrum: Float32Array, signal: Float32Array): void {
    this.pffft.transformOrdered(this.setup, this.address(spectrum), this.address(signal), this.work, BACKWARD);
  }

  /** As `forward`, but quicker, with the values in pffft's own order. That is enough for filtering. */
  forwardShuffled(signal: Float32Array, shuffled: Float32Array): void {
    this.pffft.transform(this.setup, this.address(signal), this.address(shuffled), this.work, FORWARD);
  }

  inverseShuffled(shuffled: Float32Array, signal: Float32Array): void {
    this.pffft.transform(this.setup, this.address(shuffled), this.address(signal), this.work, BACKWARD);
  }

  /** sum += a · b · gain, for spectra in pffft's own order: the convolution of their signals. */
  addShuffledProduct(a: Float32Array, b: Float32Array, sum: Float32Array, gain = 1): void {
    this.pffft.convolve(this.setup, this.address(a), this.address(b), this.address(sum), gain);
  }

  /** Puts a spectrum into pffft's own order. The two arrays must differ. */
  shuffle(spectrum: Float32Array, shuffled: Float32Array): void {
    this.pffft.reorder(this.setup, this.address(spectrum), this.address(shuffled), BACKWARD);
  }
}

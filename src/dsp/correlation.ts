import { Workspace } from "./workspace.js";

/** Cross-correlates signals of up to `size` samples, a power of two. The correlation is circular. */
export class Correlator {
  private readonly workspace: Workspace;
  private readonly spectra: Float32Array[];

  constructor(readonly size: number) {
    this.workspace = Workspace.fitting(5 * size);
    this.spectra = this.workspace.channels(2, size);
  }

  /**
   * The sum of `a[i + lag] · b[i]` at each lag, with negative lags at the end. `whitens` keeps only the phase of each
   * frequency (Knapp and Carter 1976), so that a perfect match gives one sharp peak of 1. It is valid until the next call.
   */
  correlate(a: Float32Array, b: Float32Array, whitens = false): Float32Array {
    const { size, spectra } = this;
    const fft = this.workspace.fft(size);
    for (const [index, signal] of [a, b].entries()) {
      spectra[index].fill(0).set(signal);
      fft.forward(spectra[index], spectra[index]);
    }
    const [x, y] = spectra;
    for (let i = 2; i < size; i += 2) {
      const real = x[i] * y[i] + x[i + 1] * y[i + 1];
      const imaginary = x[i + 1] * y[i] - x[i] * y[i + 1];
      const divisor = size * ((whitens && Math.sqrt(real * real + imaginary * imaginary)) || 1);
      x[i] = real / divisor;
      x[i + 1] = imaginary / divisor;
    }
    fft.inverse(x.fill(0, 0, 2), x);
    return x;
  }
}

/** The highest point of a circular correlation between two lags. */
export function peakBetween(correlation: Float32Array, first: number, last: number): { lag: number; height: number } {
  const at = (lag: number): number => correlation[lag & (correlation.length - 1)];
  let best = first;
  for (let lag = first + 1; lag <= last; lag++) if (at(lag) > at(best)) best = lag;
  return { lag: best, height: at(best) };
}

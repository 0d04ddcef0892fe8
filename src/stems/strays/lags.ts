// A limiter's look-ahead or an encoder's delay puts a mixdown some milliseconds off its stems.
import type { Samples } from "../../core/units.js";
import { hann } from "../../dsp/window.js";
import { Workspace } from "../../dsp/workspace.js";

/** Two versions of a mix that are equally late put a peak here, which may hide the one with their stems. */
const NEAR_ZERO: Samples = 16;
/** In standard deviations. Chance alone gives a peak of about 4. */
const STANDS_OUT = 5;
/** A mix plays all through the song, so half of the excerpts will do. */
const EXCERPTS = 8;

/**
 * How late each signal may be against all the others together, within a quarter of an excerpt: 0, and the peaks of their
 * cross-correlation with the phase transform (Knapp and Carter 1976). A signal is excerpts of `size`, end to end.
 */
export function lagsOf(signals: readonly Float32Array[], size: Samples): Samples[][] {
  const length = EXCERPTS * size;
  const stride = Math.floor(signals[0].length / length) * size;
  // The top octave, where encoders cut, is left out.
  const bins = size / 4;
  const workspace = Workspace.fitting(4 * length + 5 * size);
  const { kernels } = workspace;
  const fft = workspace.fft(size);
  const [window, frame, cross] = [workspace.floats(hann(size)), workspace.floats(size), workspace.floats(3 * bins)];
  const [samples, mix] = workspace.channels(2, length);
  const [own, all, rest] = workspace.channels(3, length / 2);

  const loadAtUnitEnergy = (signal: Float32Array): void => {
    for (let i = 0; i < EXCERPTS; i++) samples.set(signal.subarray(i * stride, i * stride + size), i * size);
    kernels.scale(samples, 1 / Math.sqrt(kernels.dot(samples, samples, length) || 1), samples, length);
  };
  const transform = (input: Float32Array, spectra: Float32Array): void => {
    for (let start = 0; start < length; start += size) {
      kernels.multiply(input.subarray(start), window, frame, size);
      fft.forward(frame, frame);
      spectra.set(frame.subarray(0, 2 * bins), start / 2);
    }
  };
  for (const signal of signals) {
    loadAtUnitEnergy(signal);
    kernels.addScaled(samples, 1, mix, length);
  }
  transform(mix, all);
  return signals.map((signal) => {
    loadAtUnitEnergy(signal);
    transform(samples, own);
    rest.set(all);
    kernels.addScaled(own, -1, rest, rest.length);
    kernels.sumCrossSpectra(own, rest, cross, EXCERPTS, bins);
    keepPhase(cross, bins, frame);
    fft.inverse(frame, frame);
    const chance = Math.sqrt(kernels.dot(frame, frame, size) / size);
    const peaks = [0, NEAR_ZERO].map((least) => highestFrom(least, frame));
    return [...new Set([0, ...peaks.filter((lag) => frame[lag & (size - 1)] > STANDS_OUT * chance)])];
  });
}

/** From a row of real parts and a row of imaginary ones to a spectrum of unit magnitude. */
function keepPhase(rows: Float32Array, bins: number, spectrum: Float32Array): void {
  spectrum.fill(0);
  for (let bin = 1; bin < bins; bin++) {
    const magnitude = Math.sqrt(rows[bin] ** 2 + rows[bins + bin] ** 2) || 1;
    spectrum[2 * bin] = rows[bin] / magnitude;
    spectrum[2 * bin + 1] = rows[bins + bin] / magnitude;
  }
}

/** The lag, at least `least` either way, at which a circular correlation is highest. */
function highestFrom(least: Samples, correlation: Float32Array): Samples {
  const size = correlation.length;
  let best = least;
  for (let lag = 2 - size / 4; lag < size / 4; lag++) {
    if (Math.abs(lag) >= least && correlation[lag & (size - 1)] > correlation[best & (size - 1)]) best = lag;
  }
  return best;
}

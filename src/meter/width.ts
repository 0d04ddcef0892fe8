import type { Decibels, Hertz } from "../core/units.js";
import { clamp, powerToDecibels } from "../dsp/math.js";
import { AUDIBLE_SHARE, PowerSpectrum, type StereoSpectra } from "./spectra.js";

/** Mid is L + R and side is L − R. Ratios stop at ±100 dB, and are null where there is no sound. */
export interface Width {
  /** Side against mid above 200 Hz: -100 for mono, 0 for unrelated sides. */
  readonly width: Decibels | null;
  /** Side against mid below 120 Hz. */
  readonly lowSide: Decibels | null;
  /** The level that is lost when the sides are summed: 0 for mono, 3 for unrelated sides. */
  readonly monoLoss: Decibels | null;
}

const LOWS_END: Hertz = 120;
const WIDTH_START: Hertz = 200;

/** Stands for infinity, when one of two signals is silent. */
export const RATIO_LIMIT: Decibels = 100;

export function levelRatio(energy: number, reference: number): Decibels {
  return clamp(powerToDecibels(energy / reference), -RATIO_LIMIT, RATIO_LIMIT);
}

/** Listens to `spectra`, and returns the function that reads the result. */
export function followWidth(spectra: StereoSpectra): () => Width {
  const [mid, side] = [new PowerSpectrum(spectra), new PowerSpectrum(spectra)];
  const combined = spectra.workspace.floats(spectra.stft.size);
  const add = (total: PowerSpectrum, left: Float32Array, right: Float32Array, sign: number): void => {
    combined.set(left);
    spectra.workspace.kernels.addScaled(right, sign, combined, combined.length);
    total.add(combined);
  };
  spectra.listen((left, right) => {
    add(mid, left, right, 1);
    add(side, left, right, -1);
  });
  return () => {
    const whole = mid.energyBetween() + side.energyBetween();
    const sideAgainstMid = (low: Hertz, high?: Hertz): Decibels | null => {
      const [midEnergy, sideEnergy] = [mid.energyBetween(low, high), side.energyBetween(low, high)];
      return midEnergy + sideEnergy > AUDIBLE_SHARE * whole ? levelRatio(sideEnergy, midEnergy) : null;
    };
    return {
      width: sideAgainstMid(WIDTH_START),
      lowSide: sideAgainstMid(0, LOWS_END),
      monoLoss: whole > 0 ? levelRatio(whole, mid.energyBetween()) : null,
    };
  };
}

import type { AudioShape } from "../audio/shape.js";
import type { Decibels, Hertz } from "../core/units.js";
import { powerToDecibels } from "../dsp/math.js";
import { framedMeter, type Meter } from "./play-into.js";
import { AUDIBLE_SHARE, PowerSpectrum, StereoSpectra } from "./spectra.js";

/** Balance runs from 0 (all left) through 0.5 (even) to 1 (all right), and is null where there is no sound. */
export interface Balance {
  readonly balance: number | null;
  /** In the five bands between 200 Hz, 1, 2, 4, 11 and 20 kHz. */
  readonly bands: readonly (number | null)[];
}

export const BALANCE_EDGES: readonly Hertz[] = [200, 1000, 2000, 4000, 11000, 20000];

/** Tom, Reiss and Depalle 2019, eq. 9, divided by 90° so that it runs from 0 to 1. */
export function balanceOf(leftEnergy: number, rightEnergy: number): number {
  return Math.atan2(rightEnergy, leftEnergy) / (Math.PI / 2);
}

/** A balance as the level of the right side over the left. */
export function leanOf(balance: number): Decibels {
  return powerToDecibels(Math.tan((balance * Math.PI) / 2));
}

/** How evenly the first two channels share the energy, for audio on its way elsewhere, such as a mix as it is written. */
export function balanceMeter({ sampleRate }: AudioShape): Meter<Balance> {
  const spectra = new StereoSpectra(sampleRate);
  return framedMeter(spectra.framer, followBalance(spectra));
}

/** Listens to `spectra`, and returns the function that reads the result. */
export function followBalance(spectra: StereoSpectra): () => Balance {
  const sides = [new PowerSpectrum(spectra), new PowerSpectrum(spectra)];
  spectra.listen((left, right) => {
    sides[0].add(left);
    sides[1].add(right);
  });
  return () => {
    const floor = AUDIBLE_SHARE * (sides[0].energyBetween() + sides[1].energyBetween());
    const between = (low?: Hertz, high?: Hertz): number | null => {
      const [left, right] = sides.map((side) => side.energyBetween(low, high));
      return left + right > floor ? balanceOf(left, right) : null;
    };
    return {
      balance: between(),
      bands: BALANCE_EDGES.slice(1).map((high, band) => between(BALANCE_EDGES[band], high)),
    };
  };
}

import type { Decibels, Hertz } from "../../core/units.js";
import { decibelsToPower, interpolate, powerToDecibels } from "../../dsp/math.js";
import { CUES, type Cues } from "./head.js";

/** The centers of overlapping octave bands, from 350 Hz to 11 kHz. */
export const OCTAVES: readonly Hertz[] = Array.from({ length: 11 }, (_, band) => 1000 * 2 ** ((band - 3) / 2));

const [, { frequencies: KNOTS }] = CUES;
const POINTS_PER_OCTAVE = 12;
const STEPS = 4;

/**
 * A head's peaks decide its difference in level over an octave, and they are not played. So the smooth curve of
 * `level` is corrected until white noise, played with `tone`, has the `wanted` difference in each of `OCTAVES`.
 */
export function fitLevels({ level, tone }: Omit<Cues, "time">, wanted: readonly Decibels[]): readonly Decibels[] {
  const tones = curveOf(KNOTS, tone);
  let fitted = level;
  for (let step = 0; step < STEPS; step++) {
    const levels = curveOf(KNOTS, fitted);
    const errors = curveOf(
      OCTAVES,
      OCTAVES.map((center, band) => wanted[band] - differenceIn(center, levels, tones)),
    );
    fitted = fitted.map((value, knot) => value + errors(KNOTS[knot]) / 2);
  }
  return fitted;
}

type Curve = (frequency: Hertz) => Decibels;

function differenceIn(center: Hertz, levels: Curve, tones: Curve): Decibels {
  let [left, right] = [0, 0];
  for (let point = 0.5; point < POINTS_PER_OCTAVE; point++) {
    const frequency = center * 2 ** (point / POINTS_PER_OCTAVE - 0.5);
    const ratio = decibelsToPower(levels(frequency));
    const power = (frequency * decibelsToPower(tones(frequency))) / (1 + ratio);
    [left, right] = [left + power, right + power * ratio];
  }
  return powerToDecibels(right / left);
}

function curveOf(frequencies: readonly Hertz[], values: readonly Decibels[]): Curve {
  const points = frequencies.map((frequency, index) => [Math.log(frequency), values[index]] as const);
  return (frequency) => interpolate(points, Math.log(frequency));
}

// The multichannel Wiener filter for point sources in stereo, four bins at a time. Bin counts are multiples of 4.
// A source reaches the left channel with a real gain and the right with a complex one. Its row of `steering` holds
// three runs of `bins` floats: the left gains, and the right gains' real and imaginary parts.
import { imaginaryParts, minus, norm, plus, realParts, storeBins } from "./lib/complex";
import { add, div, mul, mulAdd, splat, sub } from "./lib/lanes";
import { Floats, from, load1, load4, store1, store4 } from "./lib/pointers";

/** The diffuse part keeps this share of the sources' power, so that the covariance can be inverted in 32 bits. */
const LEAST_DIFFUSE: f32 = 1e-4;

/** For spectra whose peak is 1. It keeps powers clear of the subnormal numbers. */
const LEAST_POWER: f32 = 1e-13;

/**
 * One round of estimation. `powers` has a row for each source and a last one for diffuse sound. From them come each
 * source's `amplitudes` (a real row and an imaginary one), and better `updated` powers (MacKay 1992's fixed point).
 */
export function wienerRound(
  left: Floats,
  right: Floats,
  steering: Floats,
  powers: Floats,
  sources: i32,
  bins: i32,
  amplitudes: Floats,
  updated: Floats,
): void {
  for (let bin = 0; bin < bins; bin += 4) {
    // The covariance that the powers predict: [[leftPower, cross], [cross*, rightPower]].
    let leftPower = splat(0);
    let rightPower = splat(0);
    let crossReal = splat(0);
    let crossImaginary = splat(0);
    for (let source = 0; source < sources; source++) {
      const row = from(steering, 3 * source * bins + bin);
      const power = load4(powers, source * bins + bin);
      const toLeft = mul(power, load4(row, 0));
      leftPower = mulAdd(toLeft, load4(row, 0), leftPower);
      rightPower = mulAdd(power, norm(load4(row, bins), load4(row, 2 * bins)), rightPower);
      crossReal = mulAdd(toLeft, load4(row, bins), crossReal);
      crossImaginary = sub(crossImaginary, mul(toLeft, load4(row, 2 * bins)));
    }
    const floor = mulAdd(add(leftPower, rightPower), splat(LEAST_DIFFUSE), splat(LEAST_POWER));
    const diffuse = f32x4.pmax(load4(powers, sources * bins + bin), floor);
    leftPower = add(leftPower, diffuse);
    rightPower = add(rightPower, diffuse);

    // Its inverse, and the input through that.
    const scale = div(splat(1), sub(mul(leftPower, rightPower), norm(crossReal, crossImaginary)));
    const leftWeight = mul(rightPower, scale);
    const rightWeight = mul(leftPower, scale);
    const leakReal = mul(crossReal, scale);
    const leakImaginary = mul(crossImaginary, scale);
    const leftReal = realParts(left, bin);
    const leftImaginary = imaginaryParts(left, bin);
    const rightReal = realParts(right, bin);
    const rightImaginary = imaginaryParts(right, bin);
    const aReal = sub(mul(leftWeight, leftReal), minus(leakReal, rightReal, leakImaginary, rightImaginary));
    const aImaginary = sub(mul(leftWeight, leftImaginary), plus(leakReal, rightImaginary, leakImaginary, rightReal));
    const bReal = sub(mul(rightWeight, rightReal), plus(leakReal, leftReal, leakImaginary, leftImaginary));
    const bImaginary = sub(mul(rightWeight, rightImaginary), minus(leakReal, leftImaginary, leakImaginary, leftReal));

    for (let source = 0; source < sources; source++) {
      const row = from(steering, 3 * source * bins + bin);
      const gain = load4(row, 0);
      const gainReal = load4(row, bins);
      const gainImaginary = load4(row, 2 * bins);
      const power = load4(powers, source * bins + bin);
      const real = mulAdd(gain, aReal, plus(gainReal, bReal, gainImaginary, bImaginary));
      const imaginary = mulAdd(gain, aImaginary, minus(gainReal, bImaginary, gainImaginary, bReal));
      const direct = plus(leftWeight, mul(gain, gain), rightWeight, norm(gainReal, gainImaginary));
      const expected = sub(direct, mul(add(gain, gain), minus(leakReal, gainReal, leakImaginary, gainImaginary)));
      store4(amplitudes, 2 * source * bins + bin, mul(power, real));
      store4(amplitudes, (2 * source + 1) * bins + bin, mul(power, imaginary));
      store4(updated, source * bins + bin, mulAdd(power, div(norm(real, imaginary), expected), splat(LEAST_POWER)));
    }
    const observed = add(norm(aReal, aImaginary), norm(bReal, bImaginary));
    store4(updated, sources * bins + bin, mul(diffuse, div(observed, add(leftWeight, rightWeight))));
  }
}

/** Blends each value with its two neighbors, which get `blend` each. The count is at least 6. */
export function blendNeighbors(input: Floats, blend: f32, output: Floats, count: i32): void {
  for (let next = 1; next < count - 1; next += 4) {
    const i = min(next, count - 5);
    const neighbors = add(load4(input, i - 1), load4(input, i + 1));
    store4(output, i, plus(load4(input, i), splat(1 - 2 * blend), neighbors, splat(blend)));
  }
  store1(output, 0, load1(input, 0));
  store1(output, count - 1, load1(input, count - 1));
}

/** One source's two spectra, from its rows of `amplitudes` and `steering`, times `level`. */
export function steerSource(
  amplitudes: Floats,
  steering: Floats,
  level: f32,
  bins: i32,
  left: Floats,
  right: Floats,
): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const real = mul(load4(amplitudes, bin), splat(level));
    const imaginary = mul(load4(amplitudes, bins + bin), splat(level));
    const gainReal = load4(steering, bins + bin);
    const gainImaginary = load4(steering, 2 * bins + bin);
    storeBins(left, bin, mul(real, load4(steering, bin)), mul(imaginary, load4(steering, bin)));
    const rightReal = minus(real, gainReal, imaginary, gainImaginary);
    storeBins(right, bin, rightReal, plus(real, gainImaginary, imaginary, gainReal));
  }
}

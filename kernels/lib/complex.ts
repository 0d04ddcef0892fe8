// Arithmetic on four complex numbers at once. A spectrum holds (real, imaginary) pairs.
import { evens, mul, mulAdd, odds, sub } from "./lanes";
import { Floats, load4, store4 } from "./pointers";

/** a · b + c · d */
export function plus(a: v128, b: v128, c: v128, d: v128): v128 {
  return mulAdd(a, b, mul(c, d));
}

/** a · b − c · d */
export function minus(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}

/** The squared magnitude. */
export function norm(real: v128, imaginary: v128): v128 {
  return plus(real, real, imaginary, imaginary);
}

export function realParts(spectrum: Floats, bin: i32): v128 {
  return evens(load4(spectrum, 2 * bin), load4(spectrum, 2 * bin + 4));
}

export function imaginaryParts(spectrum: Floats, bin: i32): v128 {
  return odds(load4(spectrum, 2 * bin), load4(spectrum, 2 * bin + 4));
}

export function storeBins(spectrum: Floats, bin: i32, real: v128, imaginary: v128): void {
  store4(spectrum, 2 * bin, f32x4.shuffle(real, imaginary, 0, 4, 1, 5));
  store4(spectrum, 2 * bin + 4, f32x4.shuffle(real, imaginary, 2, 6, 3, 7));
}

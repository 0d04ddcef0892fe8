import { add, evens, mul, mulAdd, odds, sub } from "./lib/lanes";
import { Floats, from, load4, store4 } from "./lib/pointers";

/**
 * Sums a · b* over `frames` spectra of `bins` pairs each. `sums` gets three rows of `bins`: the real part, the
 * imaginary part, and the sum of the products' squared magnitudes.
 */
export function sumCrossSpectra(a: Floats, b: Floats, sums: Floats, frames: i32, bins: i32): void {
  const imaginarySums = from(sums, bins);
  const squareSums = from(sums, 2 * bins);
  memory.fill(sums, 0, 12 * bins);
  for (let frame = 0, at = 0; frame < frames; frame++) {
    for (let bin = 0; bin < bins; bin += 4, at += 8) {
      const aReal = evens(load4(a, at), load4(a, at + 4));
      const aImaginary = odds(load4(a, at), load4(a, at + 4));
      const bReal = evens(load4(b, at), load4(b, at + 4));
      const bImaginary = odds(load4(b, at), load4(b, at + 4));
      const real = mulAdd(aReal, bReal, mul(aImaginary, bImaginary));
      const imaginary = sub(mul(aImaginary, bReal), mul(aReal, bImaginary));
      store4(sums, bin, add(load4(sums, bin), real));
      store4(imaginarySums, bin, add(load4(imaginarySums, bin), imaginary));
      store4(squareSums, bin, mulAdd(real, real, mulAdd(imaginary, imaginary, load4(squareSums, bin))));
    }
  }
}

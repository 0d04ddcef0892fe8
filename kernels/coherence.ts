// Loops that compare the spectra of two tracks. Bin counts are multiples of 4.
import { imaginaryParts, minus, norm, plus, realParts } from "./lib/complex";
import { add, mul, mulAdd, splat, sub, sumLanes } from "./lib/lanes";
import { addTo, Floats, from, load4, store4 } from "./lib/pointers";

/**
 * Sums a · b* over `frames` spectra of `bins` pairs each. `sums` gets three rows of `bins`: the real part, the
 * imaginary part, and the sum of the products' squared magnitudes.
 */
export function sumCrossSpectra(a: Floats, b: Floats, sums: Floats, frames: i32, bins: i32): void {
  const imaginarySums = from(sums, bins);
  const squareSums = from(sums, 2 * bins);
  memory.fill(sums, 0, 12 * bins);
  for (let frame = 0, at = 0; frame < frames; frame++) {
    for (let bin = 0; bin < bins; bin += 4, at += 4) {
      const aReal = realParts(a, at);
      const aImaginary = imaginaryParts(a, at);
      const bReal = realParts(b, at);
      const bImaginary = imaginaryParts(b, at);
      const real = plus(aReal, bReal, aImaginary, bImaginary);
      const imaginary = minus(aImaginary, bReal, aReal, bImaginary);
      addTo(sums, bin, real);
      addTo(imaginarySums, bin, imaginary);
      store4(squareSums, bin, mulAdd(real, real, mulAdd(imaginary, imaginary, load4(squareSums, bin))));
    }
  }
}

/**
 * Fills `partials` with how far the square root of each bin's magnitude stands above its mean over `reach` bins to
 * either side, and returns the sum of the magnitudes. `roots` has room for one frame.
 */
export function findPartials(
  spectra: Floats,
  roots: Floats,
  partials: Floats,
  frames: i32,
  bins: i32,
  reach: i32,
): f32 {
  const share = splat(1 / (2 * f32(reach) + 1));
  let total = splat(0);
  for (let frame = 0; frame < frames; frame++) {
    for (let bin = 0, at = frame * bins; bin < bins; bin += 4, at += 4) {
      const magnitude = f32x4.sqrt(norm(realParts(spectra, at), imaginaryParts(spectra, at)));
      total = add(total, magnitude);
      store4(roots, bin, f32x4.sqrt(magnitude));
    }
    // The first two bins are empty.
    for (let bin = reach + 2; bin + reach + 4 <= bins; bin += 4) {
      let around = splat(0);
      for (let offset = -reach; offset <= reach; offset++) around = add(around, load4(roots, bin + offset));
      store4(partials, frame * bins + bin, sub(load4(roots, bin), mul(around, share)));
    }
  }
  return sumLanes(total);
}

// Loops over spectra, whose bins are (real, imaginary) pairs. Arrays have room up to a multiple of 4 bins.
import { imaginaryParts, norm, realParts } from "./lib/complex";
import { add, evens, mul, mulAdd, odds, splat, sub, sumLanes } from "./lib/lanes";
import { Floats, Ints, load4, store1, store4 } from "./lib/pointers";
import { peak } from "./vector";

/** output = Re(a · b*), bin by bin. With one spectrum as both, that is its power. */
export function crossPower(a: Floats, b: Floats, output: Floats, bins: i32): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const low = mul(load4(a, 2 * bin), load4(b, 2 * bin));
    const high = mul(load4(a, 2 * bin + 4), load4(b, 2 * bin + 4));
    store4(output, bin, add(evens(low, high), odds(low, high)));
  }
}

/** The power of both channels together, in each bin of their spectra. */
export function stereoPower(left: Floats, right: Floats, output: Floats, bins: i32): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const low = norm(load4(left, 2 * bin), load4(right, 2 * bin));
    const high = norm(load4(left, 2 * bin + 4), load4(right, 2 * bin + 4));
    store4(output, bin, add(evens(low, high), odds(low, high)));
  }
}

/** The sum of the rises in each bin's square-rooted magnitude since `levels`, which it then overwrites. */
export function spectralFlux(spectrum: Floats, levels: Floats, bins: i32): f32 {
  let flux = splat(0);
  for (let bin = 0; bin < bins; bin += 4) {
    const level = f32x4.sqrt(f32x4.sqrt(norm(realParts(spectrum, bin), imaginaryParts(spectrum, bin))));
    flux = add(flux, f32x4.pmax(sub(level, load4(levels, bin)), splat(0)));
    store4(levels, bin, level);
  }
  return sumLanes(flux);
}

/** Lists and counts the bins from `first` up to `end` that are above `floor` and two neighbors on each side. */
export function findPeakBins(powers: Floats, first: i32, end: i32, floor: f32, peaks: Ints): i32 {
  let count = 0;
  for (let bin = first; bin < end; bin += 4) {
    const below = f32x4.pmax(f32x4.pmax(load4(powers, bin - 2), load4(powers, bin - 1)), splat(floor));
    const above = f32x4.pmax(load4(powers, bin + 1), load4(powers, bin + 2));
    const power = load4(powers, bin);
    let lanes = i32x4.bitmask(v128.and(f32x4.gt(power, below), f32x4.ge(power, above)));
    for (; lanes !== 0 && bin + ctz(lanes) < end; lanes &= lanes - 1) store<i32>(peaks + 4 * count++, bin + ctz(lanes));
  }
  return count;
}

/**
 * Three sums over a power spectrum: of magnitude, of magnitude times bin number, and of power. The first two leave
 * out bins weaker than `floor` times the strongest. `bins` is a multiple of 4.
 */
export function centroidSums(power: Floats, floor: f32, sums: Floats, bins: i32): void {
  const least = splat(floor * peak(power, bins));
  let numbers = f32x4(0, 1, 2, 3);
  let magnitudes = splat(0);
  let moments = splat(0);
  let powers = splat(0);
  for (let bin = 0; bin < bins; bin += 4) {
    const values = load4(power, bin);
    const magnitude = v128.and(f32x4.sqrt(values), f32x4.ge(values, least));
    magnitudes = add(magnitudes, magnitude);
    moments = mulAdd(magnitude, numbers, moments);
    powers = add(powers, values);
    numbers = add(numbers, splat(4));
  }
  store1(sums, 0, sumLanes(magnitudes));
  store1(sums, 1, sumLanes(moments));
  store1(sums, 2, sumLanes(powers));
}

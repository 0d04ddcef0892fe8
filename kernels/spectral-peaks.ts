// The peaks of a stereo spectrum. Arrays have room up to a multiple of 4.
import { add, evens, mul, mulAdd, odds, splat } from "./lib/lanes";
import { Floats, Ints, load4, store4 } from "./lib/pointers";

/** The power of both channels together, in each bin of their spectra. */
export function stereoPower(left: Floats, right: Floats, output: Floats, bins: i32): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const low = sumOfSquares(load4(left, 2 * bin), load4(right, 2 * bin));
    const high = sumOfSquares(load4(left, 2 * bin + 4), load4(right, 2 * bin + 4));
    store4(output, bin, add(evens(low, high), odds(low, high)));
  }
}

function sumOfSquares(a: v128, b: v128): v128 {
  return mulAdd(a, a, mul(b, b));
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

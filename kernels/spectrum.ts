// Loops over spectra, whose bins are (real, imaginary) pairs. Bin counts are multiples of 4.
import { add, evens, mul, mulAdd, odds, splat, sumLanes } from "./lib/lanes";
import { Floats, Ints, load4, store1, store4 } from "./lib/pointers";

/** output = Re(a · b*), bin by bin. With one spectrum as both, that is its power. */
export function crossPower(a: Floats, b: Floats, output: Floats, bins: i32): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const low = mul(load4(a, 2 * bin), load4(b, 2 * bin));
    const high = mul(load4(a, 2 * bin + 4), load4(b, 2 * bin + 4));
    store4(output, bin, add(evens(low, high), odds(low, high)));
  }
}

/** Row r of `weights` covers the inputs from spans[2r] up to spans[2r + 1], both multiples of 4; rows are packed. */
export function weighRows(input: Floats, weights: Floats, spans: Ints, output: Floats, rows: i32): void {
  let next = 0;
  for (let row = 0; row < rows; row++) {
    const end = load<i32>(spans + 8 * row, 4);
    let sum = splat(0);
    for (let i = load<i32>(spans + 8 * row); i < end; i += 4, next += 4) {
      sum = mulAdd(load4(input, i), load4(weights, next), sum);
    }
    store1(output, row, sumLanes(sum));
  }
}

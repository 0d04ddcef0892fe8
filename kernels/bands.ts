// From the bins of a spectrum to bands, and back.
import { add, evens, mulAdd, odds, splat, sumLanes } from "./lib/lanes";
import { addTo, Floats, from, Ints, load1, load4, store1, store4 } from "./lib/pointers";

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

/**
 * `weighRows` for `frames` spectra, a multiple of 4, that lie `bins` apart; their outputs lie `stride` apart. Four
 * frames share each load of a weight, and their sums do not wait for one another.
 */
export function weighFrames(
  input: Floats,
  weights: Floats,
  spans: Ints,
  output: Floats,
  rows: i32,
  frames: i32,
  bins: i32,
  stride: i32,
): void {
  for (let frame = 0; frame < frames; frame += 4) {
    let next = weights;
    for (let row = 0; row < rows; row++) {
      const end = from(input, frame * bins + load<i32>(spans + 8 * row, 4));
      let first = splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let at = from(input, frame * bins + load<i32>(spans + 8 * row)); at < end; at += 16, next += 16) {
        const weight = load4(next, 0);
        first = mulAdd(load4(at, 0), weight, first);
        second = mulAdd(load4(at, bins), weight, second);
        third = mulAdd(load4(at, 2 * bins), weight, third);
        fourth = mulAdd(load4(at, 3 * bins), weight, fourth);
      }
      const sums = addNeighbors(addNeighbors(first, second), addNeighbors(third, fourth));
      const place = from(output, frame * stride + row);
      store1(place, 0, f32x4.extract_lane(sums, 0));
      store1(place, stride, f32x4.extract_lane(sums, 1));
      store1(place, 2 * stride, f32x4.extract_lane(sums, 2));
      store1(place, 3 * stride, f32x4.extract_lane(sums, 3));
    }
  }
}

/** Adds `frames` spectra of `bins` floats each, a multiple of 4, to `sum`. */
export function sumFrames(input: Floats, sum: Floats, frames: i32, bins: i32): void {
  for (let start = 0; start < frames * bins; start += bins) {
    for (let bin = 0; bin < bins; bin += 4) addTo(sum, bin, load4(input, start + bin));
  }
}

function addNeighbors(a: v128, b: v128): v128 {
  return add(evens(a, b), odds(a, b));
}

/**
 * Draws a straight line from each of `gains` to the next. Line n fills `output` from starts[n] up to starts[n + 1],
 * and `fractions` says how far along it each value is. Both need 3 spare values at the end, which get overwritten.
 */
export function interpolateBands(gains: Floats, starts: Ints, fractions: Floats, output: Floats, lines: i32): void {
  for (let line = 0; line < lines; line++) {
    const first = splat(load1(gains, line));
    const rise = splat(load1(gains, line + 1) - load1(gains, line));
    const end = load<i32>(starts + 4 * line, 4);
    for (let i = load<i32>(starts + 4 * line); i < end; i += 4)
      store4(output, i, mulAdd(load4(fractions, i), rise, first));
  }
}

// Unmasking's loops over rows of bands. Rows lie one after another; their length, and any count, is a multiple of 4.
import { add, div, mul, mulAdd, splat, sub, sumLanes } from "./lib/lanes";
import { Floats, load4, store4 } from "./lib/pointers";

/** The loudness lost if each band keeps (price / highest)² of its power, but no less than its floor. */
export function lossAtPrice(loudness: Floats, prices: Floats, floors: Floats, highest: f32, count: i32): f32 {
  const scale = splat(1 / highest);
  let lost = splat(0);
  for (let i = 0; i < count; i += 4) {
    const ratio = f32x4.pmin(mul(load4(prices, i), scale), splat(1));
    const kept = f32x4.pmax(mul(ratio, ratio), load4(floors, i));
    lost = mulAdd(load4(loudness, i), sub(splat(1), kept), lost);
  }
  return sumLanes(lost);
}

/** Replaces each part's excitation by its cut: `whole`, or less where it is under `full` times the strongest part's. */
export function shareCut(rows: Floats, whole: Floats, full: f32, row: i32, count: i32): void {
  for (let band = 0; band < row; band += 4) {
    let strongest = splat(1e-20);
    for (let i = band; i < count; i += row) strongest = f32x4.pmax(strongest, load4(rows, i));
    const scale = div(splat(1 / full), strongest);
    for (let i = band; i < count; i += row) {
      store4(rows, i, mul(load4(whole, band), f32x4.pmin(mul(load4(rows, i), scale), splat(1))));
    }
  }
}

/** Averages each value with its neighbors, in place, with the weights 1, 2 and 1. Zeros at each row's end keep rows apart. */
export function smoothBands(rows: Floats, count: i32): void {
  let below = splat(0);
  for (let i = 0; i < count; i += 4) {
    const own = load4(rows, i);
    const above = i + 4 < count ? load4(rows, i + 4) : splat(0);
    const sides = add(f32x4.shuffle(below, own, 3, 4, 5, 6), f32x4.shuffle(own, above, 1, 2, 3, 4));
    store4(rows, i, mul(add(add(own, own), sides), splat(0.25)));
    below = own;
  }
}

/**
 * Limits the release of `cuts` to `fall` a frame, and replaces them by the mean of three frames, with the weights 1, 2 and 1.
 * `last` and `earlier` keep the two frames before.
 */
export function lingerCuts(cuts: Floats, last: Floats, earlier: Floats, fall: f32, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const before = load4(last, i);
    const now = f32x4.pmax(load4(cuts, i), sub(before, splat(fall)));
    store4(cuts, i, mul(add(add(before, before), add(now, load4(earlier, i))), splat(0.25)));
    store4(earlier, i, before);
    store4(last, i, now);
  }
}

export function total(values: Floats, count: i32): f32 {
  let sum = splat(0);
  for (let i = 0; i < count; i += 4) sum = add(sum, load4(values, i));
  return sumLanes(sum);
}

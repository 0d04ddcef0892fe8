import { add, maxLane, mulAdd, splat, sub } from "./lib/lanes";
import { Floats, from, load1, load4, store1 } from "./lib/pointers";
import { peak } from "./vector";

const STRETCH = 32;

/**
 * The larger of `largest` and the magnitudes a quarter, a half and three quarters of the way between the middle two
 * samples of `count` windows of `taps` samples. The outer two filters mirror each other, so `weights` holds, for
 * each pair of taps from the outside in, their even part, their odd part and the halfway filter's weight.
 * No filter amplifies by more than `maxGain`, so quiet stretches can be skipped. `input` needs 3 floats to spare.
 */
export function peakBetweenSamples(
  input: Floats,
  count: i32,
  weights: Floats,
  taps: i32,
  maxGain: f32,
  largest: f32,
): f32 {
  for (let start = 0; start < count; start += STRETCH) {
    const end = min(start + STRETCH, count);
    if (peak(from(input, start), end - start + taps) * maxGain <= largest) continue;
    let found = splat(largest);
    for (let i = start; i < end; i += 4) {
      const wanted = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(end - i));
      found = f32x4.pmax(found, v128.and(interpolate(from(input, i), weights, taps), wanted));
    }
    largest = maxLane(found);
  }
  return largest;
}

/**
 * Raises each of `ticks` values in `peaks` to the true peak of one stretch of `input`, from `start` on. Only where the
 * `coarse` filters read over `near` do the `fine` ones look, which are three sets, twice as long.
 */
export function peaksOfTicks(
  input: Floats,
  start: i32,
  ticks: i32,
  coarse: Floats,
  fine: Floats,
  taps: i32,
  maxGain: f32,
  near: f32,
  peaks: Floats,
): void {
  for (let tick = 0, first = start; tick < ticks; tick++, first += STRETCH) {
    const ofSamples = max(near, peak(from(input, first), STRETCH));
    let found = peakBetweenSamples(from(input, first - taps / 2 + 1), STRETCH, coarse, taps, maxGain, ofSamples);
    for (let set = 0; found > near && set < 3; set++) {
      const weights = from(fine, 3 * taps * set);
      found = peakBetweenSamples(from(input, first - taps + 1), STRETCH, weights, 2 * taps, f32.MAX_VALUE, found);
    }
    store1(peaks, tick, max(found, load1(peaks, tick)));
  }
}

function interpolate(window: Floats, weights: Floats, taps: i32): v128 {
  let even = splat(0);
  let odd = splat(0);
  let halfway = splat(0);
  for (let tap = 0; 2 * tap < taps; tap++) {
    const early = load4(window, tap);
    const late = load4(window, taps - 1 - tap);
    const both = add(early, late);
    even = mulAdd(both, splat(load1(weights, 3 * tap)), even);
    odd = mulAdd(sub(early, late), splat(load1(weights, 3 * tap + 1)), odd);
    halfway = mulAdd(both, splat(load1(weights, 3 * tap + 2)), halfway);
  }
  return f32x4.pmax(add(f32x4.abs(even), f32x4.abs(odd)), f32x4.abs(halfway));
}

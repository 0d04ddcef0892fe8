// The loops of the limiter. Its delay lines are plain arrays, and `start` is the place in all of them.
import { add, mul, mulAdd, splat, sub } from "./lib/lanes";
import { Floats, from, load1, load4, store1, store4 } from "./lib/pointers";
import { peak } from "./vector";

/**
 * Lowers each tick's value in `allowed` to the gain at which `part` brings `whole`, of which it is a part, down to
 * `aim`. Samples under `ceiling` ask for nothing, and `part` may always reach `least`.
 */
export function allowPart(
  whole: Floats,
  part: Floats,
  start: i32,
  ticks: i32,
  tickSize: i32,
  ceiling: f32,
  aim: f32,
  least: f32,
  allowed: Floats,
): void {
  for (let tick = 0, first = start; tick < ticks; tick++, first += tickSize) {
    if (peak(from(whole, first), tickSize) <= ceiling) continue;
    let gain = load1(allowed, tick);
    for (let i = first; i < first + tickSize; i++) {
      const sample = load1(whole, i);
      const own = copysign<f32>(1, sample) * load1(part, i);
      const room = max(aim - (abs(sample) - own), least);
      if (abs(sample) > ceiling && own > room) gain = min(gain, room / own);
    }
    store1(allowed, tick, gain);
  }
}

/** Takes `gains` to each of `targets` in a straight line, over one tick each. A tick is a multiple of 4. */
export function glideTo(targets: Floats, ticks: i32, tickSize: i32, gains: Floats, start: i32): void {
  for (let tick = 0, first = start; tick < ticks; tick++, first += tickSize) {
    const target = load1(targets, tick);
    const slope = splat((load1(gains, first - 1) - target) / f32(tickSize));
    for (let i = 0; i < tickSize; i += 4) {
      const stepsLeft = sub(splat(f32(tickSize - i)), f32x4(1, 2, 3, 4));
      store4(gains, first + i, mulAdd(slope, stepsLeft, splat(target)));
    }
  }
}

/** Writes `whole` with its `part` at `partGains`, and then all at `gains`, to `output` from `at` on. It writes in fours. */
export function applyGains(
  whole: Floats,
  part: Floats,
  partGains: Floats,
  gains: Floats,
  start: i32,
  count: i32,
  output: Floats,
  at: i32,
): void {
  for (let i = start; i < start + count; i += 4) {
    const taken = mul(sub(load4(partGains, i), splat(1)), load4(part, i));
    store4(output, at + i - start, mul(add(load4(whole, i), taken), load4(gains, i)));
  }
}

// Loops over plain arrays. Any count is allowed, and the output may be one of the inputs.
import { add, maxLane, mul, mulAdd, splat, sumLanes } from "./lib/lanes";
import { Floats, load1, load4, store1, store4 } from "./lib/pointers";

/** output = a · b */
export function multiply(a: Floats, b: Floats, output: Floats, count: i32): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) store4(output, i, mul(load4(a, i), load4(b, i)));
  for (; i < count; i++) store1(output, i, load1(a, i) * load1(b, i));
}

/** sum += a · b */
export function addProduct(a: Floats, b: Floats, sum: Floats, count: i32): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) store4(sum, i, mulAdd(load4(a, i), load4(b, i), load4(sum, i)));
  for (; i < count; i++) store1(sum, i, load1(a, i) * load1(b, i) + load1(sum, i));
}

/** output = input · gain */
export function scale(input: Floats, gain: f32, output: Floats, count: i32): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) store4(output, i, mul(load4(input, i), splat(gain)));
  for (; i < count; i++) store1(output, i, load1(input, i) * gain);
}

/** sum += input · gain */
export function addScaled(input: Floats, gain: f32, sum: Floats, count: i32): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) store4(sum, i, mulAdd(load4(input, i), splat(gain), load4(sum, i)));
  for (; i < count; i++) store1(sum, i, load1(input, i) * gain + load1(sum, i));
}

/** The sum of a · b. */
export function dot(a: Floats, b: Floats, count: i32): f32 {
  let first = splat(0);
  let second = splat(0);
  let i = 0;
  for (; i + 8 <= count; i += 8) {
    first = mulAdd(load4(a, i), load4(b, i), first);
    second = mulAdd(load4(a, i + 4), load4(b, i + 4), second);
  }
  let sum = sumLanes(add(first, second));
  for (; i < count; i++) sum += load1(a, i) * load1(b, i);
  return sum;
}

/** The largest magnitude; NaN if any value is. Magnitudes order as their bits do, with NaN above them all. */
export function peak(input: Floats, count: i32): f32 {
  let largest = splat(0);
  let i = 0;
  for (; i + 4 <= count; i += 4) largest = i32x4.max_s(largest, f32x4.abs(load4(input, i)));
  let result = maxLane(largest);
  for (; i < count; i++) result = max(result, abs(load1(input, i)));
  return result;
}

/** Whether every value is zero. It stops at the first that is not. */
export function isSilent(input: Floats, count: i32): bool {
  let i = 0;
  for (; i + 4 <= count; i += 4) if (v128.any_true(f32x4.abs(load4(input, i)))) return false;
  for (; i < count; i++) if (load1(input, i) !== 0) return false;
  return true;
}

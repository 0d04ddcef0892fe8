// K-weighting. Its high-pass is too close to DC for float32, so it runs in float64, one channel in each lane.
import { Doubles, Floats, from } from "./lib/pointers";

/**
 * Runs two channels through a biquad (b0, b1, b2, a1, a2) and a high-pass (a1, a2, over zeros at DC), and puts each
 * one's sum of squares in `energies`. `state` holds 12 doubles between calls.
 */
export function weightedEnergy(
  first: Floats,
  second: Floats,
  count: i32,
  coefficients: Doubles,
  state: Doubles,
  energies: Doubles,
): void {
  const b0 = v128.load64_splat(coefficients);
  const b1 = v128.load64_splat(coefficients, 8);
  const b2 = v128.load64_splat(coefficients, 16);
  const a1 = v128.load64_splat(coefficients, 24);
  const a2 = v128.load64_splat(coefficients, 32);
  const c1 = v128.load64_splat(coefficients, 40);
  const c2 = v128.load64_splat(coefficients, 48);
  const bias = f64x2.splat(1e-30); // Keeps a decay from reaching the slow subnormal numbers.
  let input1 = v128.load(state);
  let input2 = v128.load(state, 16);
  let shelved1 = v128.load(state, 32);
  let shelved2 = v128.load(state, 48);
  let output1 = v128.load(state, 64);
  let output2 = v128.load(state, 80);
  let sum = f64x2.splat(0);
  for (let i = 0; i < count; i++) {
    const input = f64x2.promote_low_f32x4(v128.load32_lane(from(second, i), v128.load32_zero(from(first, i)), 1));
    const forward = plusProduct(plusProduct(plusProduct(bias, b2, input2), b1, input1), b0, input);
    const shelved = minusProduct(minusProduct(forward, a2, shelved2), a1, shelved1);
    const curvature = f64x2.add(f64x2.sub(f64x2.sub(shelved, shelved1), f64x2.sub(shelved1, shelved2)), bias);
    const output = minusProduct(minusProduct(curvature, c2, output2), c1, output1);
    sum = plusProduct(sum, output, output);
    input2 = input1;
    input1 = input;
    shelved2 = shelved1;
    shelved1 = shelved;
    output2 = output1;
    output1 = output;
  }
  v128.store(state, input1);
  v128.store(state, input2, 16);
  v128.store(state, shelved1, 32);
  v128.store(state, shelved2, 48);
  v128.store(state, output1, 64);
  v128.store(state, output2, 80);
  v128.store(energies, sum);
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function minusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

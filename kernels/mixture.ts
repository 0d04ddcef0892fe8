// The inner loops of a Gaussian mixture in a plane. Arrays have room up to a multiple of 4.
import { add, div, log2, mul, mulAdd, splat, sub, sumLanes } from "./lib/lanes";
import { Floats, load4, store1, store4 } from "./lib/pointers";

/** e to the power of values that are not positive, to within 1e-5; 0 below -40. */
function decay(values: v128): v128 {
  const octaves = mul(f32x4.pmax(values, splat(-40)), splat(f32(Math.LOG2E)));
  const whole = f32x4.nearest(octaves);
  const x = mul(sub(octaves, whole), splat(f32(Math.LN2)));
  const tail = mulAdd(x, mulAdd(x, splat(1.0 / 120), splat(1.0 / 24)), splat(1.0 / 6));
  const series = mulAdd(x, mulAdd(x, mulAdd(x, tail, splat(0.5)), splat(1)), splat(1));
  const scaled = i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 23));
  return v128.and(scaled, f32x4.gt(values, splat(-40)));
}

/** Replaces a component's weighted `density` at offsets (x, y) from its mean, and its part of the mixture's `total`. */
export function replaceGaussian(
  x: Floats,
  y: Floats,
  count: i32,
  xVariance: f32,
  yVariance: f32,
  height: f32,
  density: Floats,
  total: Floats,
): void {
  const xRate = splat(-0.5 / xVariance);
  const yRate = splat(-0.5 / yVariance);
  for (let i = 0; i < count; i += 4) {
    const exponent = mulAdd(mul(load4(x, i), load4(x, i)), xRate, mul(mul(load4(y, i), load4(y, i)), yRate));
    const value = mul(decay(exponent), splat(height));
    const others = f32x4.pmax(sub(load4(total, i), load4(density, i)), splat(0));
    store4(total, i, add(others, value));
    store4(density, i, value);
  }
}

/**
 * The expectation step for one component. Each point weighs its membership, density / total, in six sums:
 * 1, x, x², y², slope · y and slope².
 */
export function membershipMoments(
  x: Floats,
  y: Floats,
  slopes: Floats,
  density: Floats,
  total: Floats,
  count: i32,
  moments: Floats,
): void {
  let support = splat(0);
  let sumX = splat(0);
  let sumXX = splat(0);
  let sumYY = splat(0);
  let sumSlopeY = splat(0);
  let sumSlopeSlope = splat(0);
  for (let i = 0; i < count; i += 4) {
    const membership = div(load4(density, i), f32x4.pmax(load4(total, i), splat(1e-20)));
    const weightedX = mul(membership, load4(x, i));
    const weightedY = mul(membership, load4(y, i));
    const slope = load4(slopes, i);
    support = add(support, membership);
    sumX = add(sumX, weightedX);
    sumXX = mulAdd(weightedX, load4(x, i), sumXX);
    sumYY = mulAdd(weightedY, load4(y, i), sumYY);
    sumSlopeY = mulAdd(weightedY, slope, sumSlopeY);
    sumSlopeSlope = mulAdd(mul(membership, slope), slope, sumSlopeSlope);
  }
  store1(moments, 0, sumLanes(support));
  store1(moments, 1, sumLanes(sumX));
  store1(moments, 2, sumLanes(sumXX));
  store1(moments, 3, sumLanes(sumYY));
  store1(moments, 4, sumLanes(sumSlopeY));
  store1(moments, 5, sumLanes(sumSlopeSlope));
}

/** The sum of the natural logarithms of positive values. Those that fill the last four must be 1. */
export function sumOfLogs(values: Floats, count: i32): f32 {
  let sum = splat(0);
  for (let i = 0; i < count; i += 4) sum = add(sum, log2(load4(values, i)));
  return sumLanes(sum) * f32(Math.LN2);
}

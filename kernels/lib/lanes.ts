// Arithmetic on four floats at once.

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** a · b + c, rounded twice, so that every processor gives the same bits. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function clamp(values: v128, low: f32, high: f32): v128 {
  return f32x4.pmin(f32x4.pmax(values, splat(low)), splat(high));
}

export function sumLanes(values: v128): f32 {
  const pairs = add(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function maxLane(values: v128): f32 {
  const pairs = f32x4.max(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/** Lanes 0, 2, 4 and 6 of eight: the real parts of four complex numbers. */
export function evens(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 2, 4, 6);
}

/** Lanes 1, 3, 5 and 7 of eight: the imaginary parts of four complex numbers. */
export function odds(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 1, 3, 5, 7);
}

/** Base-2 logarithm of positive normal numbers, to within 3e-6: the exponent, and a series for the rest. */
export function log2(values: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(values, splat(f32(Math.SQRT1_2))), 23);
  const mantissa = i32x4.sub(values, i32x4.shl(exponent, 23));
  const z = div(sub(mantissa, splat(1)), add(mantissa, splat(1)));
  const z2 = mul(z, z);
  const series = mulAdd(z2, mulAdd(z2, splat(0.59897), splat(0.96147)), splat(2.8853913));
  return mulAdd(z, series, f32x4.convert_i32x4_s(exponent));
}

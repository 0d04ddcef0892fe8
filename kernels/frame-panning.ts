// The loops of the frame panner. Floats are passed in arrays, since JavaScript would allocate for a float argument.
import { add, mul, mulAdd, splat, sub } from "./lib/lanes";
import { addTo, Floats, Ints, load1, load4, store1, store4 } from "./lib/pointers";
import { addScaled } from "./vector";

/** Scales samples by `gain[0]`, and silences any that is NaN or huge. Returns 1 if one of them sounds, else 0. */
export function admitSamples(samples: Floats, gain: Floats, count: i32): i32 {
  const scale = load1(gain, 0);
  let bits = splat(0);
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const values = finiteOrZero(mul(load4(samples, i), splat(scale)));
    store4(samples, i, values);
    bits = v128.or(bits, values);
  }
  for (; i < count; i++) {
    const values = finiteOrZero(splat(load1(samples, i) * scale));
    store1(samples, i, f32x4.extract_lane(values, 0));
    bits = v128.or(bits, values);
  }
  return i32(v128.any_true(f32x4.abs(bits)));
}

/** Zero in place of NaN, and of values whose squares could overflow float32. */
function finiteOrZero(values: v128): v128 {
  return v128.and(values, f32x4.lt(f32x4.abs(values), splat(1e15)));
}

/** Adds a channel to a stereo sum with the two `gains` of a pan pot. */
export function addThroughPot(input: Floats, gains: Floats, sumLeft: Floats, sumRight: Floats, count: i32): void {
  addScaled(input, load1(gains, 0), sumLeft, count);
  addScaled(input, load1(gains, 1), sumRight, count);
}

/**
 * Rotates each bin of a stereo spectrum by its position, from -1 to 1, and adds it to a stereo sum.
 * One spectrum as both sides is a mono track, and enters at -3 dB. `bins` is a multiple of 4.
 */
export function addPannedBins(
  left: Floats,
  right: Floats,
  positions: Floats,
  sumLeft: Floats,
  sumRight: Floats,
  bins: i32,
): void {
  const gain: f32 = left === right ? f32(Math.SQRT1_2) : 1;
  for (let bin = 0; bin < bins; bin += 4) {
    // Up to an eighth of a turn, four terms of each series are as good as float32.
    const angle = mul(load4(positions, bin), splat(f32(Math.PI / 4)));
    const square = mul(angle, angle);
    const cos = mul(series(square, -0.4999989, 0.0416563, -0.0013598), splat(gain));
    const sin = mul(series(square, -0.1666665, 0.008332, -0.000195), mul(angle, splat(gain)));
    addTwoBins(left, right, lowTwice(cos), lowTwice(sin), sumLeft, sumRight, 2 * bin);
    addTwoBins(left, right, highTwice(cos), highTwice(sin), sumLeft, sumRight, 2 * bin + 4);
  }
}

/** 1 + ax + bx² + cx³ */
function series(x: v128, a: f32, b: f32, c: f32): v128 {
  return mulAdd(x, mulAdd(x, mulAdd(x, splat(c), splat(b)), splat(a)), splat(1));
}

function lowTwice(values: v128): v128 {
  return f32x4.shuffle(values, values, 0, 0, 1, 1);
}

function highTwice(values: v128): v128 {
  return f32x4.shuffle(values, values, 2, 2, 3, 3);
}

function addTwoBins(
  left: Floats,
  right: Floats,
  cos: v128,
  sin: v128,
  sumLeft: Floats,
  sumRight: Floats,
  i: i32,
): void {
  const l = load4(left, i);
  const r = load4(right, i);
  addTo(sumLeft, i, sub(mul(l, cos), mul(r, sin)));
  addTo(sumRight, i, add(mul(l, sin), mul(r, cos)));
}

/**
 * Draws a sinusoidal panning filter: `sine` times a first weight, plus `cosine` times a second. The weights are given
 * in pairs at the bands' centers. The bins from `starts[band]` on lie `shares` of the way from that band to the next.
 */
export function drawSinusoid(
  weights: Floats,
  starts: Ints,
  shares: Floats,
  sine: Floats,
  cosine: Floats,
  output: Floats,
  bands: i32,
): void {
  for (let band = 0; band < bands - 1; band++) {
    const ofSine = load1(weights, 2 * band);
    const ofCosine = load1(weights, 2 * band + 1);
    const sineStep = load1(weights, 2 * band + 2) - ofSine;
    const cosineStep = load1(weights, 2 * band + 3) - ofCosine;
    const end = load<i32>(starts + 4 * band, 4);
    let bin = load<i32>(starts + 4 * band);
    for (; bin + 4 <= end; bin += 4) {
      const share = load4(shares, bin);
      const first = mul(load4(sine, bin), mulAdd(share, splat(sineStep), splat(ofSine)));
      store4(output, bin, mulAdd(load4(cosine, bin), mulAdd(share, splat(cosineStep), splat(ofCosine)), first));
    }
    for (; bin < end; bin++) {
      const share = load1(shares, bin);
      const first = load1(sine, bin) * (share * sineStep + ofSine);
      store1(output, bin, load1(cosine, bin) * (share * cosineStep + ofCosine) + first);
    }
  }
}

/** Scales the positions on the left to the left edge of `room`, and those on the right to its right edge. */
export function scaleSides(positions: Floats, room: Floats, bins: i32): void {
  const left = f32x4.splat(-load1(room, 0));
  const right = f32x4.splat(load1(room, 1));
  for (let bin = 0; bin < bins; bin += 4) {
    const values = load4(positions, bin);
    const scale = v128.bitselect(left, right, f32x4.lt(values, f32x4.splat(0)));
    store4(positions, bin, f32x4.mul(values, scale));
  }
}

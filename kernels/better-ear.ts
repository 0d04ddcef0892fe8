// The masking that a plan leaves, and its gradient: the inner loop of the search. See src/mix/search/masking-model.ts.
// Arrays of cells hold one row of TILE frames for each band. A "tilt" is the right ear's power less the left's.
import { add, clamp, div, log2, mul, mulAdd, splat, sub, sumLanes } from "./lib/lanes";
import { addTo, Floats, from, Ints, load1, load4, store1, store4 } from "./lib/pointers";

const TILE = 16;
const DECIBELS_PER_OCTAVE: f32 = 3.0103;
const DECIBELS_PER_NEPER: f32 = 4.3429448;
const FLOOR: f32 = 1e-18;

/** Adds to `tilt` difference · cos + correlation · sin, with one angle for each band. */
export function addTilt(
  difference: Floats,
  correlation: Floats,
  cos: Floats,
  sin: Floats,
  tilt: Floats,
  bands: i32,
): void {
  for (let band = 0; band < bands; band++) {
    const c = splat(load1(cos, band));
    const s = splat(load1(sin, band));
    for (let i = band * TILE; i < (band + 1) * TILE; i += 4) {
      addTo(tilt, i, mulAdd(load4(difference, i), c, mul(load4(correlation, i), s)));
    }
  }
}

/** The reverse of `addTilt`: adds to each band's `slope` how the cost changes with its angle. */
export function addAngleSlopes(
  difference: Floats,
  correlation: Floats,
  cos: Floats,
  sin: Floats,
  tiltSlope: Floats,
  slope: Floats,
  bands: i32,
): void {
  for (let band = 0; band < bands; band++) {
    const c = splat(load1(cos, band));
    const s = splat(load1(sin, band));
    let sum = splat(0);
    for (let i = band * TILE; i < (band + 1) * TILE; i += 4) {
      sum = mulAdd(load4(tiltSlope, i), sub(mul(load4(correlation, i), c), mul(load4(difference, i), s)), sum);
    }
    store1(slope, band, load1(slope, band) + sumLanes(sum));
  }
}

/** output = matrix · input, where row r of the square matrix is zero outside spans[2r] up to spans[2r + 1]. */
export function spreadCells(input: Floats, matrix: Floats, spans: Ints, output: Floats, bands: i32): void {
  for (let band = 0; band < bands; band++) {
    const end = load<i32>(spans + 8 * band, 4);
    let a = splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let source = load<i32>(spans + 8 * band); source < end; source++) {
      const weight = v128.load32_splat(from(matrix, band * bands + source));
      const row = from(input, source * TILE);
      a = mulAdd(v128.load(row), weight, a);
      b = mulAdd(v128.load(row, 16), weight, b);
      c = mulAdd(v128.load(row, 32), weight, c);
      d = mulAdd(v128.load(row, 48), weight, d);
    }
    const target = from(output, band * TILE);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
}

/**
 * The weighted sum over cells of how far the other tracks stand above this one at its better ear: in dB, less
 * `offset`, clipped to 0..`ceiling` with corners rounded over ±`knee`. Its slopes, times `importance`, replace
 * `tilt` (against the track's own tilt) and add to `totalSlope` (against the tilt of all tracks together).
 */
export function betterEarMasking(
  energy: Floats,
  tilt: Floats,
  totalEnergy: Floats,
  totalTilt: Floats,
  weights: Floats,
  totalSlope: Floats,
  count: i32,
  offset: f32,
  ceiling: f32,
  knee: f32,
  importance: f32,
): f32 {
  let sum = splat(0);
  for (let i = 0; i < count; i += 4) {
    const weight = load4(weights, i);
    if (!v128.any_true(weight)) {
      store4(tilt, i, weight);
      continue;
    }
    const ownEnergy = load4(energy, i);
    const ownTilt = load4(tilt, i);
    const restEnergy = sub(load4(totalEnergy, i), ownEnergy);
    const restTilt = sub(load4(totalTilt, i), ownTilt);
    // The left ear is the better one where the rest leans further right than the track does. Flip the signs there.
    const flip = v128.and(f32x4.gt(mul(restTilt, ownEnergy), mul(ownTilt, restEnergy)), splat(-0.0));
    const floor = mulAdd(ownEnergy, splat(1e-5), splat(FLOOR));
    const perOwn = div(splat(1), f32x4.pmax(add(ownEnergy, v128.xor(ownTilt, flip)), floor));
    const rest = f32x4.pmax(add(restEnergy, v128.xor(restTilt, flip)), floor);
    const excess = mulAdd(log2(mul(rest, perOwn)), splat(DECIBELS_PER_OCTAVE), splat(-offset));

    const rise = clamp(add(excess, splat(knee)), 0, 2 * knee);
    const fall = clamp(add(excess, splat(knee - ceiling)), 0, 2 * knee);
    const straight = clamp(sub(excess, splat(knee)), 0, ceiling);
    sum = mulAdd(weight, mulAdd(sub(mul(rise, rise), mul(fall, fall)), splat(0.25 / knee), straight), sum);

    const slope = v128.xor(
      mul(mul(weight, sub(rise, fall)), splat((0.5 / knee) * importance * DECIBELS_PER_NEPER)),
      flip,
    );
    const restSlope = div(slope, rest);
    addTo(totalSlope, i, restSlope);
    store4(tilt, i, f32x4.neg(mulAdd(slope, perOwn, restSlope)));
  }
  return sumLanes(sum);
}

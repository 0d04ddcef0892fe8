// The masking that is left when the ears differ in time as well as in level, and its gradient. See
// src/mix/search/ears/ear-model.ts. "Planes" are four arrays of cells, one after another: the left ear's power, the
// right ear's, and the real and imaginary parts of their cross spectrum. Cells hold a row of TILE moments for each band.
import { add, clamp, div, log2, mul, mulAdd, splat, sub, sumLanes } from "./lib/lanes";
import { Floats, load1, load4, store1, store4 } from "./lib/pointers";

const TILE = 16;
const PLANES = 4;
const DECIBELS_PER_OCTAVE: f32 = 3.0103;
const DECIBELS_PER_NEPER: f32 = 4.3429448;
const FLOOR: f32 = 1e-18;
const LEAST_SQUARE: f32 = 1e-8;

/** planes += cells · weights, with a weight for each plane and band. */
export function addToPlanes(cells: Floats, weights: Floats, planes: Floats, bands: i32): void {
  for (let row = 0; row < PLANES * bands; row++) {
    const weight = splat(load1(weights, row));
    const source = (row % bands) * TILE;
    for (let i = 0; i < TILE; i += 4) {
      store4(planes, row * TILE + i, mulAdd(load4(cells, source + i), weight, load4(planes, row * TILE + i)));
    }
  }
}

/** The reverse of `addToPlanes`: adds to `slopes` how the cost changes with each weight. */
export function addPlaneSlopes(cells: Floats, planeSlopes: Floats, slopes: Floats, bands: i32): void {
  for (let row = 0; row < PLANES * bands; row++) {
    const source = (row % bands) * TILE;
    let sum = splat(0);
    for (let i = 0; i < TILE; i += 4) sum = mulAdd(load4(cells, source + i), load4(planeSlopes, row * TILE + i), sum);
    store1(slopes, row, load1(slopes, row) + sumLanes(sum));
  }
}

/**
 * As `betterEarMasking`, less the binaural masking level difference of Culling, Hawley and Litovsky (2005):
 * (jitter − cos Δφ) / (jitter − coherence), with the masker's coherence and the two sounds' difference in interaural
 * phase. The slopes replace the planes of `own`, and add to those of `totalSlopes`.
 */
export function twoEarMasking(
  own: Floats,
  total: Floats,
  weights: Floats,
  jitters: Floats,
  totalSlopes: Floats,
  count: i32,
  offset: f32,
  ceiling: f32,
  knee: f32,
  importance: f32,
): f32 {
  const one = splat(1);
  let sum = splat(0);
  for (let i = 0; i < count; i += 4) {
    const weight = load4(weights, i);
    if (!v128.any_true(weight)) {
      for (let plane = 0; plane < PLANES; plane++) store4(own, plane * count + i, weight);
      continue;
    }
    const floor = mulAdd(add(load4(own, i), load4(own, count + i)), splat(1e-5), splat(FLOOR));
    const left = f32x4.pmax(load4(own, i), floor);
    const right = f32x4.pmax(load4(own, count + i), floor);
    const restLeft = f32x4.pmax(sub(load4(total, i), left), floor);
    const restRight = f32x4.pmax(sub(load4(total, count + i), right), floor);
    const perLeft = div(one, left);
    const perRight = div(one, right);
    const perRestLeft = div(one, restLeft);
    const perRestRight = div(one, restRight);
    const isLeftBetter = f32x4.lt(mul(restLeft, perLeft), mul(restRight, perRight));
    const ratio = v128.bitselect(mul(restLeft, perLeft), mul(restRight, perRight), isLeftBetter);

    // Both cross spectra are scaled to at most 1, so that their squares stay inside a float.
    const scale = f32x4.pmin(perLeft, perRight);
    const restScale = f32x4.sqrt(mul(perRestLeft, perRestRight));
    const x = mul(load4(own, 2 * count + i), scale);
    const y = mul(load4(own, 3 * count + i), scale);
    const restX = mul(sub(load4(total, 2 * count + i), load4(own, 2 * count + i)), restScale);
    const restY = mul(sub(load4(total, 3 * count + i), load4(own, 3 * count + i)), restScale);
    const perLength = div(one, f32x4.sqrt(mulAdd(x, x, mulAdd(y, y, splat(LEAST_SQUARE)))));
    const restLength = f32x4.sqrt(mulAdd(restX, restX, mulAdd(restY, restY, splat(LEAST_SQUARE))));
    const perRestLength = div(one, restLength);
    const perLengths = mul(perLength, perRestLength);
    const cos = mul(mulAdd(x, restX, mul(y, restY)), perLengths);
    const coherence = f32x4.pmin(restLength, one);
    const jitter = splat(load1(jitters, i / TILE));
    const perPhase = div(one, sub(jitter, cos));
    const kept = f32x4.pmin(mul(sub(jitter, coherence), perPhase), one);

    const excess = mulAdd(log2(mul(ratio, kept)), splat(DECIBELS_PER_OCTAVE), splat(-offset));
    const rise = clamp(add(excess, splat(knee)), 0, 2 * knee);
    const fall = clamp(add(excess, splat(knee - ceiling)), 0, 2 * knee);
    const straight = clamp(sub(excess, splat(knee)), 0, ceiling);
    sum = mulAdd(weight, mulAdd(sub(mul(rise, rise), mul(fall, fall)), splat(0.25 / knee), straight), sum);
    if (importance === 0) {
      for (let plane = 0; plane < PLANES; plane++) store4(own, plane * count + i, splat(0));
      continue;
    }

    const slope = mul(mul(weight, sub(rise, fall)), splat((0.5 / knee) * importance * DECIBELS_PER_NEPER));
    const timeSlope = v128.and(slope, f32x4.lt(kept, one));
    const byCos = mul(timeSlope, perPhase);
    const byCoherence = div(mul(timeSlope, coherence), sub(jitter, coherence));
    const leftSlope = v128.and(slope, isLeftBetter);
    const rightSlope = sub(slope, leftSlope);
    const half = mul(byCoherence, splat(0.5));
    setSlopes(own, totalSlopes, i, f32x4.neg(mul(leftSlope, perLeft)), mul(add(leftSlope, half), perRestLeft));
    setSlopes(
      own,
      totalSlopes,
      count + i,
      f32x4.neg(mul(rightSlope, perRight)),
      mul(add(rightSlope, half), perRestRight),
    );

    const across = mul(byCos, perLengths);
    const along = mul(mul(byCos, cos), mul(perLength, perLength));
    const restAlong = mul(mulAdd(byCos, cos, byCoherence), mul(perRestLength, perRestLength));
    const xSlope = mul(sub(mul(across, restX), mul(along, x)), scale);
    const ySlope = mul(sub(mul(across, restY), mul(along, y)), scale);
    setSlopes(own, totalSlopes, 2 * count + i, xSlope, mul(sub(mul(across, x), mul(restAlong, restX)), restScale));
    setSlopes(own, totalSlopes, 3 * count + i, ySlope, mul(sub(mul(across, y), mul(restAlong, restY)), restScale));
  }
  return sumLanes(sum);
}

/** The rest is the total less the part's own, so its slope counts for the one and against the other. */
function setSlopes(own: Floats, totalSlopes: Floats, at: i32, ownSlope: v128, restSlope: v128): void {
  store4(own, at, sub(ownSlope, restSlope));
  store4(totalSlopes, at, add(load4(totalSlopes, at), restSlope));
}

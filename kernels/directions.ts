// Directions of sound in a stereo signal are points on a sphere (Poincaré's): twice the pan angle is the distance from
// the left pole, and the phase between the channels is the longitude. Arrays have room up to a multiple of 4.
import { add, evens, mul, mulAdd, odds, splat, sub } from "./lib/lanes";
import { Floats, Ints, load4, store4 } from "./lib/pointers";

/** sin(2π · turns), to within 4e-6. */
function sineOfTurns(turns: v128): v128 {
  const wrapped = sub(turns, f32x4.nearest(turns));
  const x = f32x4.pmax(f32x4.pmin(wrapped, sub(splat(0.5), wrapped)), sub(splat(-0.5), wrapped));
  const x2 = mul(x, x);
  const tail = mulAdd(x2, mulAdd(x2, splat(39.7107), splat(-76.575)), splat(81.60223));
  return mul(x, mulAdd(x2, mulAdd(x2, tail, splat(-41.341675)), splat(6.283185)));
}

/**
 * How far each point lies from a source: `across` the field and `along` the phase, both in radians of pan angle while
 * they are small. Points and source come as the cosine and sine of twice their angle; phases are in turns, and
 * frequencies in turns per sample. Points on the far half of the sphere are 1 across.
 */
export function offsetsFromSource(
  cosines: Floats,
  sines: Floats,
  phases: Floats,
  frequencies: Floats,
  first: i32,
  end: i32,
  cosine: f32,
  sine: f32,
  delay: f32,
  polarityTurns: f32,
  across: Floats,
  along: Floats,
): void {
  for (let i = first; i < end; i += 4) {
    const turns = sub(load4(phases, i), mulAdd(load4(frequencies, i), splat(delay), splat(polarityTurns)));
    const inPhase = mul(load4(sines, i), sineOfTurns(add(turns, splat(0.25))));
    const facing = mulAdd(inPhase, splat(sine), mul(load4(cosines, i), splat(cosine)));
    const sideways = sub(mul(inPhase, splat(cosine / 2)), mul(load4(cosines, i), splat(sine / 2)));
    store4(across, i, v128.bitselect(sideways, splat(1), f32x4.gt(facing, splat(0))));
    store4(along, i, mul(mul(load4(sines, i), splat(0.5)), sineOfTurns(turns)));
  }
}

/** The power of both channels together, in each bin of their spectra. */
export function stereoPower(left: Floats, right: Floats, output: Floats, bins: i32): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const low = sumOfSquares(load4(left, 2 * bin), load4(right, 2 * bin));
    const high = sumOfSquares(load4(left, 2 * bin + 4), load4(right, 2 * bin + 4));
    store4(output, bin, add(evens(low, high), odds(low, high)));
  }
}

function sumOfSquares(a: v128, b: v128): v128 {
  return mulAdd(a, a, mul(b, b));
}

/** Lists the bins from `first` up to `end` that are above `floor` and above two neighbors on each side. Gives their count. */
export function findPeakBins(powers: Floats, first: i32, end: i32, floor: f32, peaks: Ints): i32 {
  let count = 0;
  for (let bin = first; bin < end; bin += 4) {
    const below = f32x4.pmax(f32x4.pmax(load4(powers, bin - 2), load4(powers, bin - 1)), splat(floor));
    const above = f32x4.pmax(load4(powers, bin + 1), load4(powers, bin + 2));
    const power = load4(powers, bin);
    let lanes = i32x4.bitmask(v128.and(f32x4.gt(power, below), f32x4.ge(power, above)));
    for (; lanes !== 0 && bin + ctz(lanes) < end; lanes &= lanes - 1) store<i32>(peaks + 4 * count++, bin + ctz(lanes));
  }
  return count;
}

// Directions of sound in a stereo signal are points on a sphere (Poincaré's): twice the pan angle is the distance from
// the left pole, and the phase between the channels is the longitude. Arrays have room up to a multiple of 4.
import { add, mul, mulAdd, splat, sub } from "./lib/lanes";
import { Floats, load4, store4 } from "./lib/pointers";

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

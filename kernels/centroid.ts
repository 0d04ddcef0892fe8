import { add, mulAdd, splat, sumLanes } from "./lib/lanes";
import { Floats, load4, store1 } from "./lib/pointers";
import { peak } from "./vector";

/**
 * Three sums over a power spectrum: of magnitude, of magnitude times bin number, and of power. The first two leave
 * out bins weaker than `floor` times the strongest. `bins` is a multiple of 4.
 */
export function centroidSums(power: Floats, floor: f32, sums: Floats, bins: i32): void {
  const least = splat(floor * peak(power, bins));
  let numbers = f32x4(0, 1, 2, 3);
  let magnitudes = splat(0);
  let moments = splat(0);
  let powers = splat(0);
  for (let bin = 0; bin < bins; bin += 4) {
    const values = load4(power, bin);
    const magnitude = v128.and(f32x4.sqrt(values), f32x4.ge(values, least));
    magnitudes = add(magnitudes, magnitude);
    moments = mulAdd(magnitude, numbers, moments);
    powers = add(powers, values);
    numbers = add(numbers, splat(4));
  }
  store1(sums, 0, sumLanes(magnitudes));
  store1(sums, 1, sumLanes(moments));
  store1(sums, 2, sumLanes(powers));
}

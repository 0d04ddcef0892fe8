// Statistics of a stereo signal. Bin counts are multiples of 4.
import { add, div, mul, splat, sub } from "./lib/lanes";
import { addTo, Doubles, Floats, Ints, load1, load4 } from "./lib/pointers";

/**
 * Finds the panning index of each bin from the two sides' powers, and adds `weight`, weight · index and weight · index²
 * to the three rows of `moments`. Bin n is left out unless its power is above `floor` / (n + 1).
 */
export function addPanningMoments(
  left: Floats,
  right: Floats,
  bins: i32,
  floor: f32,
  weight: f32,
  moments: Floats,
): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const leftPower = load4(left, bin);
    const rightPower = load4(right, bin);
    const power = add(leftPower, rightPower);
    const counts = f32x4.gt(mul(power, add(splat(f32(bin)), f32x4(1, 2, 3, 4))), splat(floor));
    const similarity = mul(splat(2), f32x4.sqrt(mul(div(leftPower, power), div(rightPower, power))));
    const sign = v128.and(sub(rightPower, leftPower), splat(-0.0));
    const index = v128.and(v128.xor(sub(splat(1), similarity), sign), counts);
    addTo(moments, bin, v128.and(splat(weight), counts));
    addTo(moments, bins + bin, mul(index, splat(weight)));
    addTo(moments, 2 * bins + bin, mul(mul(index, index), splat(weight)));
  }
}

/**
 * Adds each bin's power to one cell of `field`: the bin's entry in `rowStarts`, plus the entry in `columns` for the
 * right side's share of that power. `columns` runs from a share of 0 to 1 in `steps` steps, both ends included.
 */
export function addToField(
  left: Floats,
  right: Floats,
  bins: i32,
  rowStarts: Ints,
  columns: Ints,
  steps: i32,
  field: Doubles,
): void {
  for (let bin = 0; bin < bins; bin++) {
    const power = load1(left, bin) + load1(right, bin);
    const step = i32(nearest((load1(right, bin) / power) * f32(steps)));
    if (power > 0) addToCell(field, load<i32>(rowStarts + 4 * bin) + load<i32>(columns + 4 * step), power);
  }
}

/** Counts samples in a square grid of `size` cells, with R − L across and R + L up, both times `gain`. */
export function addToGoniometer(left: Floats, right: Floats, count: i32, gain: f32, size: i32, grid: Doubles): void {
  const center = f32(size / 2);
  for (let i = 0; i < count; i++) {
    const column = u32(center + gain * (load1(right, i) - load1(left, i)));
    const row = u32(center + gain * (load1(right, i) + load1(left, i)));
    if (column < u32(size) && row < u32(size)) addToCell(grid, row * size + column, 1);
  }
}

function addToCell(cells: Doubles, index: i32, value: f64): void {
  store<f64>(cells + 8 * index, load<f64>(cells + 8 * index) + value);
}

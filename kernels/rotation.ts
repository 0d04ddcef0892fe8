// Panning by a different amount for every value. Counts are multiples of 4.
import { add, mul, mulAdd, sub } from "./lib/lanes";
import { addTo, Floats, load4, store4 } from "./lib/pointers";

/** Adds a mono signal to a stereo sum, with a gain for each side. */
export function addSplit(
  input: Floats,
  toLeft: Floats,
  toRight: Floats,
  sumLeft: Floats,
  sumRight: Floats,
  count: i32,
): void {
  for (let i = 0; i < count; i += 4) {
    const value = load4(input, i);
    store4(sumLeft, i, mulAdd(value, load4(toLeft, i), load4(sumLeft, i)));
    store4(sumRight, i, mulAdd(value, load4(toRight, i), load4(sumRight, i)));
  }
}

/** Adds a rotated stereo signal to a stereo sum. */
export function addRotated(
  left: Floats,
  right: Floats,
  cosine: Floats,
  sine: Floats,
  sumLeft: Floats,
  sumRight: Floats,
  count: i32,
): void {
  for (let i = 0; i < count; i += 4) {
    const l = load4(left, i);
    const r = load4(right, i);
    const cos = load4(cosine, i);
    const sin = load4(sine, i);
    addTo(sumLeft, i, sub(mul(l, cos), mul(r, sin)));
    addTo(sumRight, i, add(mul(l, sin), mul(r, cos)));
  }
}

// The least-squares assignment of tracks to places when none may move by more than two (Pestana and Reiss 2014,
// section 3), for four bins at once. Going through the tracks from the left, all that the past decides is which two of
// the four places from two left to one right are taken. Those six states make a trellis, which Viterbi's method solves.
import { from, Ints, load4, store4 } from "./pointers";

/** A state has a bit for each of those places, the leftmost lowest. A path's cost carries it in its low bits. */
const STATE = 0b1111;
/** No track has passed another: the state at both ends of the row. */
const IN_ORDER = 0b0011;
/** The cost of a miss by one place. Half of it still leaves the state's bits clear. */
const ONE = 1 << 5;
const IMPOSSIBLE = 1 << 30;

/**
 * `moves` has, for each place, the place that its track wants, and gets the one that it is given.
 * `trail` is scratch space of 12 numbers for each place.
 */
export function assignWithinReach(moves: Ints, trail: Ints, count: i32): void {
  const last = i32x4.splat(count - 1);
  let s0011 = i32x4.splat(IN_ORDER);
  let s0101 = i32x4.splat(IMPOSSIBLE);
  let s0110 = s0101;
  let s1001 = s0101;
  let s1010 = s0101;
  let s1100 = s0101;
  for (let place = 0; place < count; place++) {
    const wanted = load4(moves, 4 * place);
    const mirror = i32x4.sub(last, wanted);
    const toWanted = i32x4.sub(wanted, i32x4.splat(place));
    // The middle place is its own mirror image, so that mirror is moved out of reach.
    const toMirror = i32x4.sub(v128.or(mirror, i32x4.shl(i32x4.eq(mirror, wanted), 2)), i32x4.splat(place));
    // A step costs its squared miss in places, less a half: (e - step)² - ½ = e² - ½ - 2e · step + step².
    const square = i32x4.sub(i32x4.mul(toWanted, i32x4.shl(toWanted, 5)), i32x4.splat(ONE / 2));
    const slope = i32x4.shl(toWanted, 6);
    const near = i32x4.add(square, i32x4.splat(ONE));
    const far = i32x4.add(square, i32x4.splat(4 * ONE));
    const twoLeft = unlessMirror(i32x4.add(far, i32x4.shl(slope, 1)), toMirror, -2);
    const left = unlessMirror(i32x4.add(near, slope), toMirror, -1);
    const stay = unlessMirror(square, toMirror, 0);
    const right = unlessMirror(i32x4.sub(near, slope), toMirror, 1);
    const twoRight = unlessMirror(i32x4.sub(far, i32x4.shl(slope, 1)), toMirror, 2);
    const to0011 = least(i32x4.add(s0110, twoLeft), i32x4.add(s0101, left), i32x4.add(s0011, stay));
    const to0101 = least(i32x4.add(s1010, twoLeft), i32x4.add(s1001, left), i32x4.add(s0011, right));
    const to0110 = least(i32x4.add(s1100, twoLeft), i32x4.add(s1001, stay), i32x4.add(s0101, right));
    s1100 = inState(i32x4.add(s1001, twoRight), 0b1100);
    s1010 = inState(i32x4.add(s0101, twoRight), 0b1010);
    s1001 = inState(i32x4.add(s0011, twoRight), 0b1001);
    s0110 = inState(to0110, 0b0110);
    s0101 = inState(to0101, 0b0101);
    s0011 = inState(to0011, 0b0011);
    store4(from(trail, 12 * place), 0, to0011);
    store4(from(trail, 12 * place), 4, to0101);
    store4(from(trail, 12 * place), 8, to0110);
  }
  traceBack(trail, moves, count);
}

/** The wanted place's mirror image is as far from the center, so a step to it costs only half of a miss by one. */
function unlessMirror(cost: v128, toMirror: v128, step: i32): v128 {
  return v128.andnot(cost, i32x4.eq(toMirror, i32x4.splat(step)));
}

function traceBack(trail: Ints, moves: Ints, count: i32): void {
  let state = i32x4.splat(IN_ORDER);
  for (let place = count - 1; place >= 0; place--) {
    // The five places in reach, once this track has taken its own. The three other states come only from two right.
    const taken = v128.or(i32x4.shl(state, 1), i32x4.splat(1));
    let before = v128.bitselect(load4(from(trail, 12 * place), 0), taken, i32x4.eq(state, i32x4.splat(0b0011)));
    before = v128.bitselect(load4(from(trail, 12 * place), 4), before, i32x4.eq(state, i32x4.splat(0b0101)));
    before = v128.bitselect(load4(from(trail, 12 * place), 8), before, i32x4.eq(state, i32x4.splat(0b0110)));
    state = v128.and(before, i32x4.splat(STATE));
    store4(moves, 4 * place, i32x4.add(bitNumber(v128.xor(taken, state)), i32x4.splat(place - 2)));
  }
}

function least(a: v128, b: v128, c: v128): v128 {
  return i32x4.min_s(i32x4.min_s(a, b), c);
}

function inState(cost: v128, state: i32): v128 {
  return v128.or(v128.and(cost, i32x4.splat(~STATE)), i32x4.splat(state));
}

/** The logarithm of a power of two is its exponent as a float. */
function bitNumber(bit: v128): v128 {
  return i32x4.sub(i32x4.shr_u(f32x4.convert_i32x4_s(bit), 23), i32x4.splat(127));
}

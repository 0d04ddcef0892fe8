// The frames of FLAC (RFC 9639, section 9), in 64-bit integers: a side channel has up to 33 bits.
import { mul, splat } from "./lib/lanes";
import { Bytes, Doubles, Floats, store4 } from "./lib/pointers";

// The bit reader. Wasm has no big-endian load, so it reads a reversed copy of the bytes, from `top` down. Past `end`
// it keeps reading the same spare bytes, and `readFlacSubframe` then returns -1.
let top: Bytes = 0;
let position = 0;
let end = 0;

/** Gives the bit reader `size` bytes. `reversed` needs 32 more, and `input` 16 more. */
export function setFlacInput(input: Bytes, size: i32, reversed: Bytes): void {
  top = reversed + usize(size + 24);
  end = 8 * size;
  for (let i: usize = 0; i < usize(size); i += 16) {
    const bytes = v128.load(input + i);
    v128.store(top - 8 - i, i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  }
}

/** The next 57 bits or more, at the top of a word. */
function peek(): u64 {
  return load<u64>(top - usize(min(position, end) >> 3)) << u64(position & 7);
}

function readUnsigned(count: i32): i64 {
  const value = i64((peek() >> 1) >> u64(63 - count));
  position += count;
  return value;
}

function readSigned(count: i32): i64 {
  return count === 0 ? 0 : (readUnsigned(count) << i64(64 - count)) >> i64(64 - count);
}

/** Counts the zeros before the next one. */
function readUnary(): i32 {
  const start = position;
  while (position < end && peek() >> 8 === 0) position += 56;
  position += i32(clz(peek())) + 1;
  return position - 1 - start;
}

function at(array: Doubles, index: i32): usize {
  return array + (usize(index) << 3);
}

/**
 * Reads the subframe at bit `start` of the input into `samples`, as integers. `weights` is room for 32. Gives the bit
 * after the subframe, or -1 if it is not valid.
 */
export function readFlacSubframe(start: i32, bits: i32, weights: Doubles, samples: Doubles, count: i32): i32 {
  position = start;
  const kind = i32(readUnsigned(7));
  const wasted = readUnsigned(1) === 1 ? readUnary() + 1 : 0;
  if (wasted >= bits) return -1;
  const isFixed = kind >= 8 && kind <= 12;
  if (kind === 0) {
    const constant = readSigned(bits - wasted);
    for (let i = 0; i < count; i++) store<i64>(at(samples, i), constant);
  } else if (kind === 1) {
    for (let i = 0; i < count; i++) store<i64>(at(samples, i), readSigned(bits - wasted));
  } else if (isFixed || (kind >= 32 && kind < 64)) {
    const order = isFixed ? kind - 8 : kind - 31;
    if (order > count) return -1;
    for (let i = 0; i < order; i++) store<i64>(at(samples, i), readSigned(bits - wasted));
    memory.fill(weights, 0, 8 * 32);
    const shift = isFixed ? setFixedWeights(weights, order) : readWeights(weights, order);
    if (shift < 0 || !readResidual(samples, order, count)) return -1;
    addPrediction(samples, weights, order, shift, count);
  } else return -1;
  for (let i = 0; i < count && wasted > 0; i++) store<i64>(at(samples, i), load<i64>(at(samples, i)) << i64(wasted));
  return position <= end ? position : -1;
}

/** The fixed predictors are binomial coefficients of alternating sign. Gives their shift. */
function setFixedWeights(weights: Doubles, order: i32): i32 {
  for (let tap = 0, weight = -1; tap < order; tap++) {
    weight = (-weight * (order - tap)) / (tap + 1);
    store<i64>(at(weights, tap), weight);
  }
  return 0;
}

function readWeights(weights: Doubles, order: i32): i32 {
  const precision = i32(readUnsigned(4)) + 1;
  const shift = i32(readSigned(5));
  for (let tap = 0; tap < order; tap++) store<i64>(at(weights, tap), readSigned(precision));
  return shift;
}

/** Rice codes, in partitions that each have a parameter of their own or are stored plainly. */
function readResidual(samples: Doubles, order: i32, count: i32): bool {
  const parameterBits = 4 + i32(readUnsigned(2));
  const partitionOrder = i32(readUnsigned(4));
  const length = count >> partitionOrder;
  if (parameterBits > 5 || length << partitionOrder !== count || length < order) return false;
  for (let i = order, partitionEnd = length; partitionEnd <= count; partitionEnd += length) {
    const parameter = i32(readUnsigned(parameterBits));
    const plainBits = parameter === (1 << parameterBits) - 1 ? i32(readUnsigned(5)) : -1;
    for (; i < partitionEnd; i++) {
      if (plainBits < 0) i += readShortCodes(parameter, at(samples, i), partitionEnd - 1 - i);
      store<i64>(at(samples, i), plainBits < 0 ? readRice(parameter) : readSigned(plainBits));
    }
  }
  return true;
}

function readRice(parameter: i32): i64 {
  const high = i64(readUnary()) << i64(parameter);
  return unfold(high | readUnsigned(parameter));
}

function unfold(folded: i64): i64 {
  return (folded >> 1) ^ -(folded & 1);
}

/** The fast path: two Rice codes from each word, for as long as they fit in one. Gives how many it read, up to `most`. */
function readShortCodes(parameter: i32, into: Doubles, most: i32): i32 {
  const first = top;
  const lowBits = u64(parameter) + 1;
  const step = u64(1) << u64(parameter);
  // Two codes take fewer than 64 bits here, so this many cannot pass the input's end.
  const stop = at(into, min(most, max(0, end - position) >> 5) & ~1);
  let bit = u64(position);
  let next = into;
  for (; next < stop; next += 16) {
    const a = load<u64>(first - usize(bit >> 3)) << (bit & 7);
    const sizeA = clz(a) + lowBits;
    const b = a << sizeA;
    const sizeB = clz(b) + lowBits;
    if (sizeA + sizeB > 57) break;
    bit += sizeA + sizeB;
    // A code's own bits hold its stop bit, which counts for one step.
    store<i64>(next, unfold((a >> -sizeA) + (clz(a) - 1) * step));
    store<i64>(next, unfold((b >> -sizeB) + (clz(b) - 1) * step), 8);
  }
  position = i32(bit);
  return i32(next - into) >> 3;
}

/**
 * `past` is the 32 samples before the one that is predicted. The twelve taps that common encoders use at most are
 * written out, in fours. Those beyond the order weigh nothing, so it does not matter what lies before `samples`.
 */
function addPrediction(samples: Doubles, weights: Doubles, order: i32, shift: i32, count: i32): void {
  const stop = at(samples, count - 32);
  let last = load<i64>(at(samples, order - 1));
  for (let past = at(samples, order - 32); past < stop; past += 8) {
    let sum: i64 = 0;
    if (order > 4) {
      if (order > 8) {
        sum += load<i64>(weights, 88) * load<i64>(past, 160) + load<i64>(weights, 80) * load<i64>(past, 168);
        sum += load<i64>(weights, 72) * load<i64>(past, 176) + load<i64>(weights, 64) * load<i64>(past, 184);
        for (let tap = 12; tap < order; tap++) sum += load<i64>(at(weights, tap)) * load<i64>(at(past, 31 - tap));
      }
      sum += load<i64>(weights, 56) * load<i64>(past, 192) + load<i64>(weights, 48) * load<i64>(past, 200);
      sum += load<i64>(weights, 40) * load<i64>(past, 208) + load<i64>(weights, 32) * load<i64>(past, 216);
    }
    sum += load<i64>(weights, 24) * load<i64>(past, 224) + load<i64>(weights, 16) * load<i64>(past, 232);
    sum += load<i64>(weights, 8) * load<i64>(past, 240);
    last = load<i64>(past, 256) + ((sum + load<i64>(weights) * last) >> i64(shift));
    store<i64>(past, last, 256);
  }
}

/** Turns left and side (`coupling` 0), side and right (1), or mid and side (2) into left and right. */
export function uncoupleFlacChannels(first: Doubles, second: Doubles, coupling: i32, count: i32): void {
  for (let i = 0; i < count; i++) {
    const a = load<i64>(at(first, i));
    const b = load<i64>(at(second, i));
    const left = coupling === 0 ? a : coupling === 1 ? a + b : a + ((b + 1) >> 1);
    store<i64>(at(first, i), left);
    store<i64>(at(second, i), coupling === 1 ? b : left - b);
  }
}

/** Writes from `start` on in `output`. It goes four samples at a time, so both arrays need room for four more. */
export function scaleFlacSamples(samples: Doubles, gain: f32, output: Floats, start: i32, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const words = i32x4.shuffle(v128.load(at(samples, i)), v128.load(at(samples, i), 16), 0, 2, 4, 6);
    store4(output, start + i, mul(f32x4.convert_i32x4_s(words), splat(gain)));
  }
}

/**
 * Whether the first `size` bytes of `frame` end in their own CRC-16. It overwrites them. The polynomial is
 * (x + 1)(x¹⁵ + x + 1), so the bits must have even parity, and leave no remainder by the second factor. That divides
 * its own 128th power, x¹⁹²⁰ + x¹²⁸ + 1, by which 16 bytes can be carried 224 and 240 bytes on.
 */
export function checkFlacFrame(frame: Bytes, size: i32): bool {
  let next = frame;
  const stop = frame + usize(size);
  let carried = i32x4.splat(0);
  for (; next + 256 <= stop; next += 16) {
    const bytes = v128.load(next);
    carried = v128.xor(carried, bytes);
    v128.store(next, v128.xor(v128.load(next, 224), bytes), 224);
    v128.store(next, v128.xor(v128.load(next, 240), bytes), 240);
  }
  let parity = i64x2.extract_lane(carried, 0) ^ i64x2.extract_lane(carried, 1);
  let rest = 0;
  for (; next < stop; next++) {
    parity ^= load<u8>(next);
    const over = rest >> 7;
    rest = (((rest & 127) << 8) | load<u8>(next)) ^ over ^ (over << 1);
  }
  return rest === 0 && (popcnt(parity) & 1) === 0;
}

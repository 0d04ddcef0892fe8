// The subframes of FLAC (RFC 9639, section 9.2), in 64-bit integers: a side channel has up to 33 bits.
import { Bytes, Doubles, Floats, Ints, store1 } from "./lib/pointers";

// The bit reader. Past `end` it keeps reading the input's spare bytes, and `readFlacSubframe` then returns -1.
let bytes: Bytes = 0;
let position = 0;
let end = 0;

/** The next 57 bits or more, at the top of a word. */
function peek(): u64 {
  return bswap<u64>(load<u64>(bytes + usize(min(position, end) >> 3))) << u64(position & 7);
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
 * Reads the subframe at bit `start` of `input`, which has `size` bytes and 8 to spare, into `samples` as integers.
 * `weights` is room for 32. Gives the bit after the subframe, or -1 if it is not valid.
 */
export function readFlacSubframe(
  input: Bytes,
  size: i32,
  start: i32,
  bits: i32,
  weights: Ints,
  samples: Doubles,
  count: i32,
): i32 {
  bytes = input;
  position = start;
  end = 8 * size;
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
    const shift = isFixed ? setFixedWeights(weights, order) : readWeights(weights, order);
    if (shift < 0 || !readResidual(samples, order, count)) return -1;
    addPrediction(samples, weights, order, shift, count);
  } else return -1;
  for (let i = 0; i < count && wasted > 0; i++) store<i64>(at(samples, i), load<i64>(at(samples, i)) << i64(wasted));
  return position <= end ? position : -1;
}

/** The fixed predictors are binomial coefficients of alternating sign. Gives their shift. */
function setFixedWeights(weights: Ints, order: i32): i32 {
  for (let tap = 0, weight = -1; tap < order; tap++) {
    weight = (-weight * (order - tap)) / (tap + 1);
    store<i32>(weights + usize(4 * tap), weight);
  }
  return 0;
}

function readWeights(weights: Ints, order: i32): i32 {
  const precision = i32(readUnsigned(4)) + 1;
  const shift = i32(readSigned(5));
  for (let tap = 0; tap < order; tap++) store<i32>(weights + usize(4 * tap), i32(readSigned(precision)));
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
    for (; i < partitionEnd; i++)
      store<i64>(at(samples, i), plainBits < 0 ? readRice(parameter) : readSigned(plainBits));
  }
  return true;
}

function readRice(parameter: i32): i64 {
  const high = i64(readUnary()) << i64(parameter);
  const folded = high | readUnsigned(parameter);
  return (folded >> 1) ^ -(folded & 1);
}

function addPrediction(samples: Doubles, weights: Ints, order: i32, shift: i32, count: i32): void {
  for (let i = order; i < count; i++) {
    let sum: i64 = 0;
    for (let tap = order - 1; tap >= 0; tap--) {
      sum += i64(load<i32>(weights + usize(4 * tap))) * load<i64>(at(samples, i - 1 - tap));
    }
    store<i64>(at(samples, i), load<i64>(at(samples, i)) + (sum >> i64(shift)));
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

export function scaleFlacSamples(samples: Doubles, gain: f32, output: Floats, count: i32): void {
  for (let i = 0; i < count; i++) store1(output, i, f32(load<i64>(at(samples, i))) * gain);
}

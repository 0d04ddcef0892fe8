// Between floats and the bytes of a file. These go four samples at a time, so every array needs room for four more.
import { add, clamp, mul, splat } from "./lib/lanes";
import { Bytes, Floats, from, load1, load4, store1, store4 } from "./lib/pointers";

/**
 * Reads `count` samples of `size` bytes, 1 to 4, that lie `stride` bytes apart from `offset` on. Integers of every
 * size are scaled to a full scale of 1.
 */
export function decodePcm(
  input: Bytes,
  offset: i32,
  stride: i32,
  size: i32,
  isBigEndian: bool,
  isUnsigned: bool,
  isFloat: bool,
  output: Floats,
  count: i32,
): void {
  if (size === 3 && stride === 3 && !isBigEndian && !isUnsigned) {
    decodeMono24(input + usize(offset), output, count);
    return;
  }
  const oneLoad = stride <= 4;
  const order = topAligned(oneLoad ? stride : 4, size, isBigEndian);
  const sign = i32x4.splat(isUnsigned ? 1 << 31 : 0);
  const step = usize(stride);
  let at = input + usize(offset);
  for (let i = 0; i < count; i += 4, at += 4 * step) {
    const words = i8x16.swizzle(oneLoad ? v128.load(at) : gather(at, step), order);
    store4(output, i, isFloat ? words : mul(f32x4.convert_i32x4_s(v128.xor(words, sign)), splat(1.0 / 2147483648.0)));
  }
}

/** A fast path for 24-bit mono, the format of most multitracks. It takes sixteen samples at a time. */
function decodeMono24(input: usize, output: Floats, count: i32): void {
  const topBytes = i32x4.splat(-256);
  const scale = splat(1.0 / 2147483648.0);
  const end = from(output, count);
  for (; output + 64 <= end; input += 48, output += 64) {
    v128.store(output, widen24(v128.load(input), topBytes, scale));
    v128.store(output, widen24(v128.load(input, 12), topBytes, scale), 16);
    v128.store(output, widen24(v128.load(input, 24), topBytes, scale), 32);
    v128.store(output, widen24(v128.load(input, 36), topBytes, scale), 48);
  }
  for (; output < end; input += 12, output += 16) v128.store(output, widen24(v128.load(input), topBytes, scale));
}

function widen24(bytes: v128, mask: v128, scale: v128): v128 {
  const words = i8x16.shuffle(bytes, bytes, 0, 0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11);
  return mul(f32x4.convert_i32x4_s(v128.and(words, mask)), scale);
}

function gather(at: usize, step: usize): v128 {
  const two = v128.load32_lane(at + step, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * step, v128.load32_lane(at + 2 * step, two, 2), 3);
}

/** The swizzle that moves four samples, `spacing` bytes apart, each to the top of a lane, with zeros below. */
function topAligned(spacing: i32, size: i32, isBigEndian: bool): v128 {
  let lane = 0;
  for (let byte = 0; byte < 4; byte++) {
    lane = (lane << 8) | (byte >= size ? 0x80 : isBigEndian ? byte : size - 1 - byte);
  }
  return i8x16.add(i32x4.splat(lane), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(spacing * 0x01010101)));
}

/** Puts `input` into every `channelCount`th place of `output`, from `channel` on. */
export function interleave(input: Floats, channel: i32, channelCount: i32, output: Floats, count: i32): void {
  const first = from(output, channel);
  for (let i = 0; i < count; i++) store1(first, i * channelCount, load1(input, i));
}

/** As `interleave`, for four neighboring channels at once. `output` needs room for three more frames. */
export function interleaveFour(
  a: Floats,
  b: Floats,
  c: Floats,
  d: Floats,
  channel: i32,
  channelCount: i32,
  output: Floats,
  count: i32,
): void {
  for (let i = 0; i < count; i += 4) {
    const earlyAb = f32x4.shuffle(load4(a, i), load4(b, i), 0, 4, 1, 5);
    const earlyCd = f32x4.shuffle(load4(c, i), load4(d, i), 0, 4, 1, 5);
    const lateAb = f32x4.shuffle(load4(a, i), load4(b, i), 2, 6, 3, 7);
    const lateCd = f32x4.shuffle(load4(c, i), load4(d, i), 2, 6, 3, 7);
    const frames = from(output, i * channelCount + channel);
    store4(frames, 0, f32x4.shuffle(earlyAb, earlyCd, 0, 1, 4, 5));
    store4(frames, channelCount, f32x4.shuffle(earlyAb, earlyCd, 2, 3, 6, 7));
    store4(frames, 2 * channelCount, f32x4.shuffle(lateAb, lateCd, 0, 1, 4, 5));
    store4(frames, 3 * channelCount, f32x4.shuffle(lateAb, lateCd, 2, 3, 6, 7));
  }
}

export function interleaveStereo(left: Floats, right: Floats, output: Floats, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    store4(output, 2 * i, f32x4.shuffle(load4(left, i), load4(right, i), 0, 4, 1, 5));
    store4(output, 2 * i + 4, f32x4.shuffle(load4(left, i), load4(right, i), 2, 6, 3, 7));
  }
}

/** Rounds input · gain to little-endian 24-bit integers. */
export function encode24(input: Floats, gain: f32, output: Bytes, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const words = toIntegers(mul(load4(input, i), splat(gain * 8388608)), 8388608);
    v128.store(output + usize(3 * i), i8x16.shuffle(words, words, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
  }
}

/** Rounds input · gain to 16 bits. Any dither is triangular, and depends only on `seed` and the place from `first` on. */
export function encode16(
  input: Floats,
  gain: f32,
  hasDither: bool,
  seed: i32,
  first: i32,
  output: Bytes,
  count: i32,
): void {
  const depth = splat(hasDither ? 1.0 / 65536.0 : 0);
  const places = i32x4.add(scramble(i32x4.splat(seed)), i32x4(0, 1, 2, 3));
  for (let i = 0; i < count; i += 4) {
    const random = scramble(i32x4.mul(i32x4.add(places, i32x4.splat(first + i)), i32x4.splat(0x9e3779b9)));
    const dither = mul(f32x4.convert_i32x4_s(i32x4.extadd_pairwise_i16x8_s(random)), depth);
    const words = toIntegers(add(mul(load4(input, i), splat(gain * 32768)), dither), 32768);
    v128.store64_lane(output + usize(2 * i), i16x8.narrow_i32x4_s(words, words), 0);
  }
}

function toIntegers(values: v128, fullScale: f32): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(clamp(values, -fullScale, fullScale - 1)));
}

/** MurmurHash3's finalizer. */
function scramble(values: v128): v128 {
  const first = i32x4.mul(v128.xor(values, i32x4.shr_u(values, 16)), i32x4.splat(0x85ebca6b));
  const second = i32x4.mul(v128.xor(first, i32x4.shr_u(first, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(second, i32x4.shr_u(second, 16));
}

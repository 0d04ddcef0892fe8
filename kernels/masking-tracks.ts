// The masking of one track by the rest of the mix (Tom, Reiss and Depalle 2019). Counts are multiples of 4.
import { imaginaryParts, norm, realParts } from "./lib/complex";
import { add, clamp, div, log2, maxLane, mul, mulAdd, splat, sub, sumLanes } from "./lib/lanes";
import { Floats, from, load4, store1, store4 } from "./lib/pointers";

/** How many dB below itself a tone masks noise, and noise masks a tone. */
const TONE_OFFSET: f32 = 29;
const NOISE_OFFSET: f32 = 6;
/** Eq. 10's Tmax: a band this many dB under the masking threshold is wholly masked. */
const MAX_DISTANCE: f32 = 20;
/** A track sounds in the partitions within 30 dB of its strongest. */
const SOUNDING: f32 = 1e-3;
const TINY: f32 = 1e-18;

/**
 * MPEG model 2's unpredictability of each bin, times the bin's power: how far it lies from where its magnitude and
 * phase were heading, from 0 for a steady tone to 1. `history` has 6 floats a bin, and carries the last two frames.
 * Only the first `predictedBins` of each frame are written.
 */
export function unpredictablePower(
  spectra: Floats,
  powers: Floats,
  history: Floats,
  output: Floats,
  frames: i32,
  bins: i32,
  predictedBins: i32,
): void {
  for (let start = 0; start < frames * bins; start += bins) {
    predictFrame(from(spectra, 2 * start), from(powers, start), history, from(output, start), predictedBins);
  }
}

function predictFrame(spectrum: Floats, power: Floats, history: Floats, output: Floats, bins: i32): void {
  for (let bin = 0; bin < bins; bin += 4) {
    const real = realParts(spectrum, bin);
    const imaginary = imaginaryParts(spectrum, bin);
    const magnitude = length(real, imaginary);

    // Six vectors: the last frame's magnitude, cosine and sine, then those that were predicted for this one.
    const past = from(history, 6 * bin);
    const expected = load4(past, 12);
    const miss = length(sub(real, mul(expected, load4(past, 16))), sub(imaginary, mul(expected, load4(past, 20))));
    const unpredictability = div(miss, add(add(magnitude, f32x4.abs(expected)), splat(TINY)));
    store4(output, bin, mul(unpredictability, load4(power, bin)));

    const inverse = div(splat(1), add(magnitude, splat(TINY)));
    const cos = mul(real, inverse);
    const sin = mul(imaginary, inverse);
    const stepCos = add(mul(cos, load4(past, 4)), mul(sin, load4(past, 8)));
    const stepSin = sub(mul(sin, load4(past, 4)), mul(cos, load4(past, 8)));
    store4(past, 12, sub(add(magnitude, magnitude), load4(past, 0)));
    store4(past, 16, sub(mul(cos, stepCos), mul(sin, stepSin)));
    store4(past, 20, add(mul(sin, stepCos), mul(cos, stepSin)));
    store4(past, 0, magnitude);
    store4(past, 4, cos);
    store4(past, 8, sin);
  }
}

/**
 * Eq. 11 over Tmax, from 0 to 1: how far a track lies under the threshold that the rest of the mix sets. `track` and
 * `mix` hold `count` spread powers, then as many spread unpredictable powers.
 */
export function maskerToSignal(track: Floats, mix: Floats, output: Floats, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    // The floors differ, so that an ear which receives nothing counts as masked.
    const own = f32x4.pmax(load4(track, i), splat(TINY));
    const rest = f32x4.pmax(sub(load4(mix, i), own), splat(1e6 * TINY));
    const unpredictability = clamp(div(sub(load4(mix, count + i), load4(track, count + i)), rest), 0.01, 1);
    const tonality = clamp(mulAdd(log2(unpredictability), splat(-0.43 * f32(Math.LN2)), splat(-0.299)), 0, 1);
    const offset = mulAdd(tonality, splat(TONE_OFFSET - NOISE_OFFSET), splat(NOISE_OFFSET));
    const ratio = sub(mul(log2(div(rest, own)), splat(3.0103)), offset);
    store4(output, i, clamp(mul(ratio, splat(1 / MAX_DISTANCE)), 0, 1));
  }
}

/**
 * Eq. 10 at the better of two ears, over the partitions where a track with this `power` sounds. For each frame,
 * `output` gets three floats: the strongest partition's power, how many sound, and the sum of their masking.
 */
export function sumMaskedPartitions(
  power: Floats,
  left: Floats,
  right: Floats,
  output: Floats,
  frames: i32,
  partitions: i32,
): void {
  for (let frame = 0; frame < frames; frame++) {
    const end = (frame + 1) * partitions;
    let largest = splat(0);
    for (let i = end - partitions; i < end; i += 4) largest = f32x4.pmax(largest, load4(power, i));
    const strongest = maxLane(largest);
    let count = splat(0);
    let masking = splat(0);
    for (let i = end - partitions; i < end; i += 4) {
      const sounds = f32x4.gt(load4(power, i), splat(SOUNDING * strongest));
      count = add(count, v128.and(splat(1), sounds));
      masking = add(masking, v128.and(f32x4.pmin(load4(left, i), load4(right, i)), sounds));
    }
    store1(output, 3 * frame, strongest);
    store1(output, 3 * frame + 1, sumLanes(count));
    store1(output, 3 * frame + 2, sumLanes(masking));
  }
}

/** `output` gets a track's power over two ears, and the part of it in bins where eq. 2 is positive at neither. */
export function sumCoveredPower(
  left: Floats,
  right: Floats,
  mixLeft: Floats,
  mixRight: Floats,
  output: Floats,
  bins: i32,
): void {
  let total = splat(0);
  let covered = splat(0);
  for (let bin = 0; bin < bins; bin += 4) {
    const power = add(load4(left, bin), load4(right, bin));
    const atLeft = isCovered(load4(left, bin), load4(mixLeft, bin));
    const atRight = isCovered(load4(right, bin), load4(mixRight, bin));
    total = add(total, power);
    covered = add(covered, v128.and(power, v128.and(atLeft, atRight)));
  }
  store1(output, 0, sumLanes(total));
  store1(output, 1, sumLanes(covered));
}

function isCovered(track: v128, mix: v128): v128 {
  return f32x4.le(track, sub(mix, track));
}

function length(real: v128, imaginary: v128): v128 {
  return f32x4.sqrt(norm(real, imaginary));
}

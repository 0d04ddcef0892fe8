// Masking between two tracks (Vega and Janer 2010). A frame of cells is four rows of `bands` floats, a multiple of 4:
// the level at the left and at the right ear in dB above the excitation threshold, the loudness, which is 0 below
// that threshold, and each band's distance from the track's place in the spectrum (its centroid or peak).
import { add, clamp, log2, mul, mulAdd, splat, sub } from "./lib/lanes";
import { addTo, Floats, from, load1, load4, store4 } from "./lib/pointers";

const LEFT = 0;
const RIGHT = 1;
const LOUDNESS = 2;
const DISTANCE = 3;
const ROWS = 4;

const DECIBELS_PER_DOUBLING: f32 = 3.0103;
/** Eq. 2: the masking coefficient falls from 1 to 0 over this many dB. */
const COEFFICIENT_RANGE: f32 = 60;
/** A maskee counts as clear this many dB above its masker, and as wholly hidden as far below. */
const CLEAR_RATIO: f32 = 10;
/** In bands. Where neither track is nearer to a cell by more than this, both claim it. */
const TIE: f32 = 0.5;

/**
 * Fills frames of cells from the excitation at each ear, which is 1 at the threshold, and adds each band's loudness to
 * `totals`. Returns whether any cell reaches the threshold.
 */
export function excitationCells(
  left: Floats,
  right: Floats,
  places: Floats,
  cells: Floats,
  totals: Floats,
  frames: i32,
  bands: i32,
): bool {
  let sounding = splat(0);
  for (let frame = 0; frame < frames; frame++) {
    const rows = from(cells, frame * ROWS * bands);
    let offset = sub(f32x4(0, 1, 2, 3), splat(load1(places, frame)));
    for (let band = 0; band < bands; band += 4) {
      const atLeft = load4(left, frame * bands + band);
      const atRight = load4(right, frame * bands + band);
      const both = mul(add(atLeft, atRight), splat(0.5));
      // Loudness grows about as the fourth root of excitation (Zwicker's exponent is 0.23).
      const loudness = v128.and(f32x4.sqrt(f32x4.sqrt(both)), f32x4.ge(both, splat(1)));
      store4(rows, LEFT * bands + band, decibels(atLeft));
      store4(rows, RIGHT * bands + band, decibels(atRight));
      store4(rows, LOUDNESS * bands + band, loudness);
      store4(rows, DISTANCE * bands + band, f32x4.abs(offset));
      addTo(totals, band, loudness);
      sounding = v128.or(sounding, loudness);
      offset = add(offset, splat(4));
    }
  }
  return v128.any_true(sounding);
}

/**
 * Goes through the cells where both tracks sound and the maskee has the better claim (eq. 3 and 4). Band by band, it
 * adds to the three rows of `sums` their overlap, the geometric mean of the two excitations, the overlap times the
 * signal-to-masker ratio (eq. 5), and the overlap times the masking coefficient (eq. 2). To `hidden` it adds the part
 * of the maskee's loudness that is lost.
 */
export function tallyPair(
  masker: Floats,
  maskee: Floats,
  coefficientThreshold: f32,
  sums: Floats,
  hidden: Floats,
  frames: i32,
  bands: i32,
): void {
  const zero = splat(0);
  for (let band = 0; band < bands; band += 4) {
    let overlaps = zero;
    let ratios = zero;
    let coefficients = zero;
    let lost = zero;
    for (let frame = 0; frame < frames; frame++) {
      const above = from(masker, frame * ROWS * bands + band);
      const below = from(maskee, frame * ROWS * bands + band);
      const claimed = f32x4.le(load4(below, DISTANCE * bands), add(load4(above, DISTANCE * bands), splat(TIE)));
      const loudness = v128.and(load4(below, LOUDNESS * bands), claimed);
      const both = mul(loudness, load4(above, LOUDNESS * bands));
      if (!v128.any_true(both)) continue;

      const overlap = mul(both, both);
      const ratio = f32x4.pmax(ratioAt(above, below, LEFT * bands), ratioAt(above, below, RIGHT * bands));
      const coefficient = mulAdd(f32x4.abs(ratio), splat(-1 / COEFFICIENT_RANGE), splat(1));
      const contested = v128.and(f32x4.gt(overlap, zero), f32x4.ge(coefficient, splat(coefficientThreshold)));
      const share = clamp(mulAdd(ratio, splat(-0.5 / CLEAR_RATIO), splat(0.5)), 0, 1);
      overlaps = add(overlaps, overlap);
      ratios = mulAdd(overlap, ratio, ratios);
      coefficients = mulAdd(overlap, v128.and(coefficient, contested), coefficients);
      lost = mulAdd(loudness, v128.and(share, contested), lost);
    }
    addTo(sums, band, overlaps);
    addTo(sums, bands + band, ratios);
    addTo(sums, 2 * bands + band, coefficients);
    addTo(hidden, band, lost);
  }
}

/** The threshold stands in for a masker below it, so an ear that hears neither track is never the better one. */
function ratioAt(masker: Floats, maskee: Floats, ear: i32): v128 {
  return sub(load4(maskee, ear), f32x4.pmax(load4(masker, ear), splat(0)));
}

function decibels(power: v128): v128 {
  return mul(log2(f32x4.pmax(power, splat(1e-12))), splat(DECIBELS_PER_DOUBLING));
}

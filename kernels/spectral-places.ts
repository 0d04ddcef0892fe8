// The choice of places in Pestana and Reiss 2014. Bin counts are multiples of 4.
import { Floats, from, Ints, load1, load4, store1, store4 } from "./lib/pointers";

/**
 * Gives each of `tracks` rows of `powers` one of as many places in every bin, numbered from the left, and writes the
 * place's entry of `spots` to `positions`. A place moves at most `reach` from its last value in `places`.
 * The four lanes are the four steps of the ordering. `column` is scratch space of 4 floats for each track.
 */
export function placeBins(
  powers: Floats,
  places: Ints,
  spots: Floats,
  positions: Floats,
  column: Floats,
  tracks: i32,
  bins: i32,
  reach: i32,
): void {
  const last = i32x4.splat(tracks - 1);
  for (let bin = 0; bin < bins; bin += 4) {
    for (let track = 0; track < tracks; track++) store4(column, 4 * track, load4(powers, track * bins + bin));
    for (let track = 0; track < tracks; track++) {
      const at = track * bins + bin;
      const place = approach(load4(places, at), placeOfRank(rankOf(column, track, tracks), last), last, reach);
      store4(places, at, place);
      const row = from(positions, at);
      store1(row, 0, load1(spots, i32x4.extract_lane(place, 0)));
      store1(row, 1, load1(spots, i32x4.extract_lane(place, 1)));
      store1(row, 2, load1(spots, i32x4.extract_lane(place, 2)));
      store1(row, 3, load1(spots, i32x4.extract_lane(place, 3)));
    }
  }
}

/** How many tracks are heavier. Of two equal ones the earlier counts as heavier. A true comparison is -1. */
function rankOf(column: Floats, track: i32, tracks: i32): v128 {
  const own = load4(column, 4 * track);
  let rank = i32x4.splat(0);
  for (let other = 0; other < track; other++) rank = i32x4.sub(rank, f32x4.ge(load4(column, 4 * other), own));
  for (let other = track + 1; other < tracks; other++) rank = i32x4.sub(rank, f32x4.gt(load4(column, 4 * other), own));
  return rank;
}

/** Siegel and Tukey's order (far left, two from the right, two from the left…), reversed and mirrored by turns. */
function placeOfRank(rank: v128, last: v128): v128 {
  const turn = v128.bitselect(i32x4.sub(last, rank), rank, i32x4(0, -1, 0, -1));
  const depth = i32x4.shr_s(turn, 1);
  const fromRight = i32x4.shr_s(i32x4.shl(i32x4.add(turn, i32x4.splat(1)), 30), 31);
  return v128.bitselect(i32x4.sub(last, depth), depth, v128.xor(fromRight, i32x4(0, 0, -1, -1)));
}

/** The wanted place if it is in reach, else its mirror image if that is, else as near to it as can be. */
function approach(place: v128, wanted: v128, last: v128, reach: i32): v128 {
  const low = i32x4.sub(place, i32x4.splat(reach));
  const high = i32x4.add(place, i32x4.splat(reach));
  const mirror = i32x4.sub(last, wanted);
  const nearest = i32x4.min_s(high, i32x4.max_s(low, wanted));
  const mirrorInReach = v128.and(i32x4.ge_s(mirror, low), i32x4.le_s(mirror, high));
  return v128.bitselect(mirror, nearest, v128.and(mirrorInReach, i32x4.ne(nearest, wanted)));
}

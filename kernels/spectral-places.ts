// The choice of places in Pestana and Reiss 2014. Places are numbered from the left. Bin counts are multiples of 16,
// and the four lanes are the four steps of the ordering. `places` has each track's four lanes, then the next four bins'.
import { assignWithinReach } from "./lib/assignment";
import { Floats, from, Ints, load1, load4, store1, store4 } from "./lib/pointers";

/**
 * Moves the tracks of every bin together, each by two places at most and each to a place of its own, as near as they
 * can come to the places that their `powers` ask for. Writes each place's entry of `spots` to `positions`.
 * Of each row's `bins` it does those from `first` up to `end`. `scratch` has 32 floats for each track.
 */
export function placeBinsTogether(
  powers: Floats,
  places: Ints,
  spots: Floats,
  positions: Floats,
  scratch: Floats,
  tracks: i32,
  bins: i32,
  first: i32,
  end: i32,
): void {
  const moves = from(scratch, 16 * tracks);
  for (let bin = first; bin < end; bin += 4) {
    if (bin % 16 === 0) findWanted(from(powers, bin), scratch, tracks, bins);
    const held = from(places, bin * tracks);
    for (let track = 0; track < tracks; track++) {
      const wanted = load4(scratch, 16 * track + (bin & 15));
      const place = from(held, 4 * track);
      v128.store_lane<i32>(moves + 16 * load<i32>(place, 0), wanted, 0, 0);
      v128.store_lane<i32>(moves + 16 * load<i32>(place, 4), wanted, 1, 4);
      v128.store_lane<i32>(moves + 16 * load<i32>(place, 8), wanted, 2, 8);
      v128.store_lane<i32>(moves + 16 * load<i32>(place, 12), wanted, 3, 12);
    }
    assignWithinReach(moves, from(scratch, 20 * tracks), tracks);
    for (let track = 0; track < tracks; track++) {
      const place = from(held, 4 * track);
      const row = from(positions, track * bins + bin);
      follow(moves, place, spots, row, 0);
      follow(moves, place, spots, row, 1);
      follow(moves, place, spots, row, 2);
      follow(moves, place, spots, row, 3);
    }
  }
}

function follow(moves: Ints, place: Ints, spots: Floats, row: Floats, lane: i32): void {
  const next = load<i32>(from(moves, 4 * load<i32>(from(place, lane)) + lane));
  store<i32>(from(place, lane), next);
  store1(row, lane, load1(spots, next));
}

/** As `placeBinsTogether`, but each track moves by itself, `reach` places at most. Two may then meet in one place. */
export function placeBinsSingly(
  powers: Floats,
  places: Ints,
  spots: Floats,
  positions: Floats,
  scratch: Floats,
  tracks: i32,
  bins: i32,
  first: i32,
  end: i32,
  reach: i32,
): void {
  const last = i32x4.splat(tracks - 1);
  for (let bin = first; bin < end; bin += 4) {
    if (bin % 16 === 0) findWanted(from(powers, bin), scratch, tracks, bins);
    for (let track = 0; track < tracks; track++) {
      const at = bin * tracks + 4 * track;
      const place = approach(load4(places, at), load4(scratch, 16 * track + (bin & 15)), last, reach);
      store4(places, at, place);
      const row = from(positions, track * bins + bin);
      store1(row, 0, load1(spots, i32x4.extract_lane(place, 0)));
      store1(row, 1, load1(spots, i32x4.extract_lane(place, 1)));
      store1(row, 2, load1(spots, i32x4.extract_lane(place, 2)));
      store1(row, 3, load1(spots, i32x4.extract_lane(place, 3)));
    }
  }
}

/** The place that each track wants in the next 16 bins, from its rank by power. In a tie, the earlier ranks higher. */
function findWanted(powers: Floats, wanted: Ints, tracks: i32, bins: i32): void {
  const last = i32x4.splat(tracks - 1);
  // The rows are copied together: a power of two apart, they would evict one another from the processor's cache.
  const rows = from(wanted, 16 * tracks);
  const end = from(rows, 16 * tracks);
  for (let i = 0; i < 16 * tracks; i += 4) store4(rows, i, load4(powers, (i >> 4) * bins + (i & 15)));
  for (let track = 0; track < tracks; track++) {
    const own = from(rows, 16 * track);
    const a = v128.load(own, 0);
    const b = v128.load(own, 16);
    const c = v128.load(own, 32);
    const d = v128.load(own, 48);
    let rankA = i32x4.splat(0);
    let rankB = rankA;
    let rankC = rankA;
    let rankD = rankA;
    // A true comparison is -1.
    for (let other = rows; other < own; other = from(other, 16)) {
      rankA = i32x4.sub(rankA, f32x4.ge(v128.load(other, 0), a));
      rankB = i32x4.sub(rankB, f32x4.ge(v128.load(other, 16), b));
      rankC = i32x4.sub(rankC, f32x4.ge(v128.load(other, 32), c));
      rankD = i32x4.sub(rankD, f32x4.ge(v128.load(other, 48), d));
    }
    for (let other = from(own, 16); other < end; other = from(other, 16)) {
      rankA = i32x4.sub(rankA, f32x4.gt(v128.load(other, 0), a));
      rankB = i32x4.sub(rankB, f32x4.gt(v128.load(other, 16), b));
      rankC = i32x4.sub(rankC, f32x4.gt(v128.load(other, 32), c));
      rankD = i32x4.sub(rankD, f32x4.gt(v128.load(other, 48), d));
    }
    store4(wanted, 16 * track, placeOfRank(rankA, last));
    store4(wanted, 16 * track + 4, placeOfRank(rankB, last));
    store4(wanted, 16 * track + 8, placeOfRank(rankC, last));
    store4(wanted, 16 * track + 12, placeOfRank(rankD, last));
  }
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

import type { Hertz, Position, Seconds } from "../../core/units.js";
import { interpolate } from "../../dsp/math.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import { truncatePosition } from "../plan/plan.js";
import type { PanGroup, PanSetup } from "../search/setup.js";
import type { CurveMethod } from "./method.js";
import { momentsOf, positionIn } from "./sources.js";

const EIGHT_BANDS: readonly Hertz[] = [100, 400, 1000, 2500, 5000, 7500, 10000, 15000];
const LOW_BAND: Hertz = 200;
const VOTE_PERIOD: Seconds = 0.1;

/** The centers of `count` bands, spread as the paper's eight are. */
export function votingBands(count: number): Hertz[] {
  const octaves = EIGHT_BANDS.map((center, band) => [(band + 0.5) / EIGHT_BANDS.length, Math.log2(center)] as const);
  // However few the bands, the first is the lowest, so that a bass is still known for one.
  const centerOf = (band: number): Hertz => 2 ** interpolate(octaves, band === 0 ? 0 : (band + 0.5) / count);
  return Array.from({ length: count }, (_, band) => Math.round(centerOf(band)));
}

/** Evenly spaced places for `count` tracks, from the center outward and on alternate sides. */
export function placesOutward(count: number): Position[] {
  return Array.from({ length: count }, (_, rank) => {
    const steps = rank + ((count - rank + 1) % 2);
    return steps === 0 ? 0 : ((count - rank) % 2 === 0 ? -steps : steps) / (count - 1);
  });
}

/**
 * The panner of Perez Gonzalez and Reiss 2010, with a pan pot for each track. Tracks that live in the same band are
 * spread evenly over the field, and the earlier a track comes, the nearer to the center it stays.
 */
export const priority: CurveMethod = (setup) => {
  const bands = votingBands(Math.max(2, setup.tracks.length));
  const homes = setup.groups.map((group) => homeBand(setup, group, bands));
  const pans = setup.groups.map(({ range }, group) => {
    if (bands[homes[group]] < LOW_BAND) return 0;
    const neighbors = [...homes.keys()].filter((other) => homes[other] === homes[group]);
    return truncatePosition(positionIn(range, placesOutward(neighbors.length)[neighbors.indexOf(group)]));
  });
  return { pans, centerLows: false };
};

/** The band that is most often a source's strongest. */
function homeBand(setup: PanSetup, { tracks }: PanGroup, bands: readonly Hertz[]): number {
  const { schedule, sampleRate } = setup.analysis;
  const periods = schedule.moments.map((frame) => Math.floor((frame * schedule.hop) / sampleRate / VOTE_PERIOD));
  const { moments, sounding } = momentsOf(setup, tracks);
  const nearest = BAND_CENTERS.map((center) => indexOfLargest(bands.map((band) => -Math.abs(Math.log(band / center)))));
  const votes = bands.map(() => 0);
  for (const [moment, powers] of moments.entries()) {
    if (periods[moment] === periods[moment - 1] || !sounding[moment]) continue;
    const levels = bands.map(() => 0);
    for (const [index, power] of powers.entries()) levels[nearest[index]] += power;
    votes[indexOfLargest(levels)]++;
  }
  return indexOfLargest(votes);
}

function indexOfLargest(values: readonly number[]): number {
  return values.indexOf(Math.max(...values));
}

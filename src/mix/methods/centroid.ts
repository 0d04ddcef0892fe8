import { PRACTICE_LIMITS } from "../../core/rules.js";
import type { Hertz, Position } from "../../core/units.js";
import { clamp, sum } from "../../dsp/math.js";
import { panAngle } from "../../dsp/pan.js";
import { balanceOf } from "../../meter/balance.js";
import { POWER_KINDS } from "../analyze/features.js";
import { truncatePosition } from "../plan/plan.js";
import type { PanGroup, PanSetup } from "../search/setup.js";
import type { CurveMethod } from "./method.js";
import { sumPowers } from "./sources.js";

const LOW_SOURCE: Hertz = 200;
/** The paper's width control, from 0 to 10, at its default. */
const SPREAD = 5;
/** A step inward takes this share off a position. */
const STEP = 0.02;
const MOST_STEPS = 400;

/** How far from the center a source with this spectral centroid goes, in a song whose highest is `highest`. */
export function panningFactor(centroid: Hertz, highest: Hertz): number {
  return (Math.log(centroid) / Math.log(highest + ((10 - SPREAD) * highest) / 3)) ** 4;
}

/**
 * The panner of Mansbridge, Finn and Reiss 2012, with a pan pot for each track. The brighter a source, the farther
 * out it goes, on the side opposite the source that is most like it.
 */
export const centroid: CurveMethod = (setup) => {
  const centroids = setup.groups.map((group) => centroidOf(setup, group));
  const highest = Math.max(...centroids);
  const placed: { centroid: Hertz; side: number }[] = [];
  const positions = setup.groups.map(({ range }, group) => {
    const centroid = centroids[group];
    if (centroid < LOW_SOURCE) return 0;
    const [nearest] = placed.toSorted((a, b) => Math.abs(a.centroid - centroid) - Math.abs(b.centroid - centroid));
    const side = nearest ? -nearest.side : -1;
    placed.push({ centroid, side });
    return clamp(side * panningFactor(centroid, highest), ...range);
  });
  return { pans: evenOut(setup, positions).map(truncatePosition), centerLows: false };
};

/** The mean frequency, weighted by magnitude. The first two bins hold any DC offset, which is no sound. */
function centroidOf(setup: PanSetup, { tracks }: PanGroup): Hertz {
  const magnitudes = sumPowers(setup, tracks, (track) => track.spectrum.energy)
    .map(Math.sqrt)
    .fill(0, 0, 2);
  const meanBin = sum(magnitudes.map((magnitude, bin) => magnitude * bin)) / (sum(magnitudes) || 1);
  return meanBin * setup.analysis.schedule.binWidth;
}

/** Steps the sources on the heavy side inward until the mix is even, or none is left there. */
function evenOut(setup: PanSetup, start: readonly Position[]): readonly Position[] {
  const fixed = setup.tracks.flatMap(({ fixed }, track) => (fixed === undefined ? [] : [{ tracks: [track], fixed }]));
  const sources = [...setup.groups, ...fixed].map(({ tracks }) =>
    POWER_KINDS.map((kind) => sum(sumPowers(setup, tracks, (track) => track.mean[kind]))),
  );
  const energy = sum(sources.map(([power]) => power));
  let positions = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const angles = [...positions, ...fixed.map((track) => track.fixed)].map((position) => 2 * panAngle(position));
    const tilt = sum(
      sources.map(
        ([, difference, correlation], i) => difference * Math.cos(angles[i]) + correlation * Math.sin(angles[i]),
      ),
    );
    const lean = balanceOf(energy - tilt, energy + tilt) - 0.5;
    // The analysis is not quite the audio, so this stops a little inside the limit.
    if (Math.abs(lean) <= 0.9 * PRACTICE_LIMITS.balance) break;
    positions = positions.map((position) => (position * lean > 0 ? position * (1 - STEP) : position));
  }
  return positions;
}

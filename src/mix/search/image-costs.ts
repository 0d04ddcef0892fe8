// What makes a stage look wrong to an engineer, whatever it unmasks. A cost of 0.01 is worth one point of release.
// Each function adds its gradient to `gradient`, and is a mean over the groups.
import type { Position } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import { DEFAULT_WIDTH } from "../plan/settings.js";
import type { Knots } from "./knots.js";

/** What a step between knots costs. It keeps a source in one place unless splitting it pays. */
const ROUGHNESS = 0.003;
/** How far a curve may lean from its group's place, and what it costs to lean further. */
const MOST_LEAN: Position = 0.5;
const LEANING = 0.5;
/** What it costs to stand in another's place, and how near counts as that. */
const CROWDING = 0.04;
const ELBOW_ROOM: Position = 0.18;
/** What it costs to stand at the very edge. Halfway out it is next to nothing. */
const EDGE = 0.005;
/** What it costs a drum to stand elsewhere than the overheads have it. */
const DISAGREEING = 2;
/** What it costs one of a pair to come in from its zone. It is paid in full by each, not as a mean. */
const YIELDING = 3;
/** What it costs to move away from the reference, and to end on the other side of the center. */
const DRIFT = 0.008;
const CROSSING = 5;

export function curveCost(knots: Knots, point: Float64Array, gradient: Float64Array): number {
  const share = 1 / knots.rows.length;
  const places = knots.placesOf(point);
  let cost = 0;
  for (const [group, { start, weights }] of knots.rows.entries()) {
    let pull = 0;
    for (let knot = 0, at = start; knot < weights.length; knot++, at++) {
      const step = knot === 0 ? 0 : point[at] - point[at - 1];
      const lean = point[at] - places[group];
      const excess = lean - clamp(lean, -MOST_LEAN, MOST_LEAN);
      cost += share * (ROUGHNESS * step * step + LEANING * excess * excess);
      gradient[at] += 2 * share * (ROUGHNESS * step + LEANING * excess);
      if (knot > 0) gradient[at - 1] -= 2 * share * ROUGHNESS * step;
      pull -= 2 * share * LEANING * excess;
    }
    addPlaceSlope(knots, group, pull, gradient);
  }
  return cost;
}

/** Not everything belongs at the edge. */
export function edgeCost(knots: Knots, point: Float64Array, width: Position, gradient: Float64Array): number {
  const share = 1 / knots.rows.length;
  let cost = 0;
  for (const [group, place] of knots.placesOf(point).entries()) {
    cost += share * EDGE * (place / width) ** 4;
    addPlaceSlope(knots, group, (4 * share * EDGE * (place / width) ** 3) / width, gradient);
  }
  return cost;
}

/** Pushes mono tracks apart that stand in one place: hardest where two coincide, so that they separate even at the edge. */
export function crowdingCost(knots: Knots, point: Float64Array, width: Position, gradient: Float64Array): number {
  const share = 1 / knots.rows.length;
  const places = knots.placesOf(point);
  const points = [...places.keys()].filter((group) => knots.rows[group].isMono);
  const reach = (ELBOW_ROOM * width) / DEFAULT_WIDTH;
  let cost = 0;
  for (const group of points) {
    let slope = 0;
    for (const other of points) {
      const distance = places[group] - places[other];
      const overlap = other === group ? 0 : Math.max(0, 1 - Math.abs(distance) / reach);
      cost += (share * CROWDING * overlap * overlap) / 2;
      slope -= (2 * share * CROWDING * overlap * Math.sign(distance || group - other)) / reach;
    }
    addPlaceSlope(knots, group, slope, gradient);
  }
  return cost;
}

/** A drum whose own microphone stands apart from its image in the overheads is heard in two places. */
export function disagreementCost(knots: Knots, point: Float64Array, gradient: Float64Array): number {
  const share = 1 / knots.rows.length;
  let cost = 0;
  for (const [group, place] of knots.placesOf(point).entries()) {
    const distance = place - (knots.rows[group].zone.heardAt ?? place);
    cost += share * DISAGREEING * distance * distance;
    addPlaceSlope(knots, group, 2 * share * DISAGREEING * distance, gradient);
  }
  return cost;
}

/** One of a pair that yields stays as far out as an even mix allows. */
export function yieldingCost(knots: Knots, point: Float64Array, gradient: Float64Array): number {
  let cost = 0;
  for (const [group, turn] of knots.placesOf(point).entries()) {
    const { distance, own } = knots.rows[group].zone.apart ?? { distance: 0, own: 0 };
    const shortfall = Math.max(0, distance - Math.abs(own + turn));
    cost += YIELDING * shortfall * shortfall;
    addPlaceSlope(knots, group, -2 * YIELDING * shortfall * Math.sign(own + turn), gradient);
  }
  return cost;
}

/** Keeps a stage near `reference`, and each group on its side, so that a small edit makes a small change. */
export function driftCost(knots: Knots, point: Float64Array, reference: Float64Array, gradient: Float64Array): number {
  const share = 1 / knots.rows.length;
  const [places, homes] = [point, reference].map((one) => knots.placesOf(one));
  let cost = 0;
  for (const [group, { start, weights }] of knots.rows.entries()) {
    for (let at = start; at < start + weights.length; at++) {
      const drift = point[at] - reference[at];
      cost += (share * DRIFT * drift * drift) / weights.length;
      gradient[at] += (2 * share * DRIFT * drift) / weights.length;
    }
    const crossed = places[group] * homes[group] < 0 ? places[group] : 0;
    cost += CROSSING * crossed * crossed;
    addPlaceSlope(knots, group, 2 * CROSSING * crossed, gradient);
  }
  return cost;
}

function addPlaceSlope(knots: Knots, group: number, slope: number, gradient: Float64Array): void {
  const { start, weights } = knots.rows[group];
  for (let knot = 0; knot < weights.length; knot++) gradient[start + knot] += slope * weights[knot];
}

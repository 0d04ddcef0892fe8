// A plan in a format other than stereo, as two ears hear it.
import type { Position } from "../../core/units.js";
import { positionOf } from "../../space/arcs.js";
import { AHEAD } from "../../space/field.js";
import { type Format, type FormatOptions, formatOf } from "../../space/format.js";
import { Listener } from "../../space/listener.js";
import type { Direction } from "../../space/vectors.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import { lowFade, type TrackPlan } from "../plan/plan.js";
import { spotOf } from "../plan/spots.js";
import type { EarModel } from "../search/ears/ear-model.js";
import { earWeightsOf } from "../search/ears/ear-weights.js";

const LOW_FADES = BAND_CENTERS.map(lowFade);

/** Each part's masking with the tracks where `entries` put them or, without those, all straight ahead. */
export function maskingAtEars(model: EarModel, plan: FormatOptions, entries?: readonly TrackPlan[]): Float64Array {
  const format = formatOf(plan) ?? { format: "binaural" };
  const listener = new Listener(format, BAND_CENTERS);
  const hear = (entry: TrackPlan) =>
    entry.diffuse
      ? listener.hearRoom()
      : listener.hear(spotOf(format, entry), entry.centerLows ? LOW_FADES : undefined);
  for (const [track, { all }] of model.weights.entries()) {
    all.set(earWeightsOf(entries ? hear(entries[track]) : listener.hear(AHEAD)));
  }
  return model.measure();
}

/** A track's direction, and the position that is as far to the side. */
export function placeAround(format: Format, entry: TrackPlan) {
  const { azimuth, elevation } = spotOf(format, entry);
  const direction: Direction = { azimuth, elevation };
  const position = entry.azimuth === undefined ? Number(entry.pan) : positionOf(format, direction);
  const positions: Position[] = LOW_FADES.map((fade) => position * (entry.centerLows ? fade : 1));
  return { direction, position, span: [position, position] as const, positions };
}

// A plan in a format other than stereo, as two ears hear it.
import type { Position } from "../../core/units.js";
import { positionOf } from "../../space/arcs.js";
import { AHEAD } from "../../space/field.js";
import { type Format, type FormatOptions, formatOf } from "../../space/format.js";
import { Listener } from "../../space/listener.js";
import type { Direction } from "../../space/vectors.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import type { TrackPlan } from "../plan/plan.js";
import { placingOf, spotOf } from "../plan/spots.js";
import type { EarModel } from "../search/ears/ear-model.js";
import { earWeightsOf } from "../search/ears/ear-weights.js";

/** Each part's masking with the tracks where `entries` put them or, without those, all straight ahead. */
export function maskingAtEars(model: EarModel, plan: FormatOptions, entries?: readonly TrackPlan[]): Float64Array {
  const format = formatOf(plan) ?? { format: "binaural" };
  const listener = new Listener(format, BAND_CENTERS);
  const hear = (entry: TrackPlan) =>
    entry.diffuse ? listener.hearRoom() : listener.hear(placingOf(format, entry, BAND_CENTERS));
  for (const [track, { all }] of model.weights.entries()) {
    all.set(earWeightsOf(entries ? hear(entries[track]) : listener.hear({ spots: BAND_CENTERS.map(() => AHEAD) })));
  }
  return model.measure();
}

/** A track's direction, and its place as far to the side. `placeOf` finds that for a pan, as in stereo. */
export function placeAround<Place extends { readonly position: Position | null }>(
  format: Format,
  entry: TrackPlan,
  placeOf: (entry: TrackPlan) => Place,
): Place & { readonly direction: Direction } {
  const place = placeOf(
    entry.azimuth === undefined ? entry : { ...entry, pan: positionOf(format, spotOf(format, entry)) },
  );
  const { azimuth, elevation } = spotOf(format, entry, place.position ?? 0);
  return { ...place, direction: { azimuth, elevation } };
}

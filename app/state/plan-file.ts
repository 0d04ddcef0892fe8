// A plan from a file, as edits.

import { type Plan, withLoudness } from "../../src/mix/methods/plans.js";
import type { TrackPlan } from "../../src/mix/plan/plan.js";
import { CENTERED_AS_ASKED, PINNED } from "../../src/mix/search/setup.js";
import { positionOf } from "../../src/space/arcs.js";
import { type Format, formatOf } from "../../src/space/format.js";
import { engine } from "../engine/client.js";
import type { Mix } from "./mix.js";
import { type MixSettings, type Placement, type TrackSettings, USUAL_SETTINGS } from "./mix-settings.js";

/** Makes the plan the current snapshot's, in one step that can be undone. Throws if it is for other stems. */
export async function loadPlan({ planning, history }: Mix, unmatched: Plan): Promise<void> {
  const usual = await planning.outcomeOf(USUAL_SETTINGS);
  const edits = history.current.peek();
  const { plan, reading } = await engine.fitPlan(planning.song.id, unmatched, edits.reading);
  const settings = settingsOf(plan, usual.plan);
  const hasSameTracks = JSON.stringify(reading) === JSON.stringify(edits.reading);
  const others = edits.snapshots.map((other) => (hasSameTracks ? other : { ...other, loaded: undefined }));
  history.commit({ ...edits, reading, snapshots: others.with(edits.current, settings) });
}

/** Whether the track stands on a plain pan pot, out of the method's hands. */
function isHeld(track: TrackPlan | undefined): boolean {
  return typeof track?.pan === "number" && !track.centerLows;
}

/** Beyond stereo, only a track's reason tells a pin from what the search found. `usually` is its entry in stereo. */
function placeAround(
  format: Format,
  track: TrackPlan,
  usually?: TrackPlan,
): Pick<TrackSettings, "place" | "direction"> {
  const { pan, azimuth, elevation = 0, reason } = track;
  if (reason === CENTERED_AS_ASKED) return { place: "center" };
  if (reason !== PINNED) return { place: !reason && isHeld(usually) && usually?.pan !== pan ? "free" : "auto" };
  if (azimuth === undefined) return { place: Number(pan) };
  return { place: positionOf(format, { azimuth, elevation }), direction: { azimuth, elevation } };
}

/** The choices that lead to `plan`, inferred from how it differs from `usual`, the plan made with no choices. */
function settingsOf(plan: Plan, usual: Plan): MixSettings {
  const format = formatOf({ ...plan, hrtf: undefined });
  const usualOf = (track: TrackPlan) => usual.tracks.find(({ name }) => name === track.name);
  const placeOf = (track: TrackPlan): Placement => {
    const usually = usualOf(track);
    if (typeof track.pan !== "number" || !isHeld(track)) return isHeld(usually) ? "free" : "auto";
    if (isHeld(usually) && usually?.pan === track.pan) return "auto";
    return track.pan || "center";
  };
  const tracks = plan.tracks.map((track) => ({
    name: track.name,
    gain: track.gain,
    muted: false,
    ...(format ? placeAround(format, track, usualOf(track)) : { place: placeOf(track) }),
    far: plan.reverb?.sends.find(({ name }) => name === track.name)?.far,
  }));
  const { method, width, seed, window, hop, unmask, loudness } = plan;
  const room = unmask && { unmask: unmask.lead[0], unmaskDepth: unmask.depth };
  const [framing, loaded] = [{ method, window, hop }, withLoudness(plan, undefined)];
  const steps = {
    alignMics: plan.mics && true,
    ride: plan.ride && true,
    reverb: plan.reverb && true,
    limit: plan.limit && true,
  } as const;
  return {
    ...USUAL_SETTINGS,
    ...room,
    ...steps,
    format,
    hrtf: plan.hrtf,
    method,
    width,
    seed,
    tracks,
    loudness,
    framing,
    loaded,
  };
}

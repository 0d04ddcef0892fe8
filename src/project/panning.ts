// How much of a track's plan a DAW can play by itself.

import type { Hertz, Samples } from "../core/units.js";
import type { Plan } from "../mix/methods/plans.js";
import { isCurvesOnly, plainPositionOf, type TrackPlan } from "../mix/plan/plan.js";
import { spotOf } from "../mix/plan/spots.js";
import { trackStepsIn } from "../mix/steps/list.js";
import { delayInSamples } from "../mix/steps/mics.js";
import type { StripSettings, TrackStep } from "../mix/steps/step.js";
import { formatOf } from "../space/format.js";
import type { Daw, ProjectTrack } from "./project.js";
import { rotationAround, rotationOf } from "./responses.js";

type Panning = Pick<ProjectTrack, "position" | "effect">;

/** `shift` is how much later the clip starts. */
export type Strip = Panning & Pick<ProjectTrack, "invert" | "automation"> & { readonly shift: Samples };

/** The methods that give each track one position, which a pot of any law comes near to. */
const POT_METHODS: readonly Plan["method"][] = ["static", "centroid", "priority", "none"];

/** The steps that change a track. */
function stepsOn(plan: Plan, { name }: TrackPlan): TrackStep[] {
  return trackStepsIn(plan).filter((step) => step.changed.includes(name) || step.returns === name);
}

/** What a DAW's strip must do to play a track from its own file or, in words, why the track has to be rendered. */
export function stripIn(daw: Daw, plan: Plan, track: TrackPlan, channelCount: number, rate: Hertz): Strip | string {
  let settings: StripSettings = {};
  for (const { inDaw } of stepsOn(plan, track)) {
    if ("isRendered" in inDaw) return inDaw.isRendered;
    settings = { ...settings, ...inDaw.onStrip(track.name) };
  }
  const { delay = 0, invert, automation } = settings;
  if (invert && !daw.hasPolarity) return `${daw.name} cannot invert a track`;
  const panning = panningIn(daw, plan, track, channelCount, rate);
  return typeof panning === "string" ? panning : { ...panning, shift: delayInSamples(delay, rate), invert, automation };
}

/** The pot and the effect that pan a track live or, in words, why it has to be rendered. */
function panningIn(daw: Daw, plan: Plan, track: TrackPlan, channelCount: number, rate: Hertz): Panning | string {
  const format = formatOf(plan);
  if (format) {
    if (format.format !== "binaural" || track.diffuse) return "they are heard from several directions";
    const { azimuth, elevation } = spotOf(format, track);
    if (azimuth === 0 && elevation === 0) return { position: 0 };
    return daw.hasEffects
      ? { position: 0, effect: rotationAround(format, track, rate) }
      : `${daw.name} has no effect that holds a head`;
  }
  const position = plainPositionOf(track);
  // Among tracks that are panned frame by frame, a curve is applied frame by frame too.
  if (position === undefined && !isCurvesOnly(plan)) return "they are panned frame by frame";
  if (!daw.hasEffects) {
    const isPot = POT_METHODS.includes(plan.method) && typeof track.pan === "number";
    return isPot ? { position: track.pan } : `${daw.name} has no effect that pans by frequency`;
  }
  // A stereo track's pot turns one side down, where panweave turns the whole image.
  if (position === 0 || (position !== undefined && channelCount === 1)) return { position };
  return { position: 0, effect: rotationOf(track, rate) };
}

// How much of a track's plan a DAW can play by itself.

import type { Hertz } from "../core/units.js";
import type { Plan } from "../mix/methods/plans.js";
import { isCurvesOnly, plainPositionOf, type TrackPlan } from "../mix/plan/plan.js";
import { stepsIn } from "../mix/steps/list.js";
import type { Step } from "../mix/steps/step.js";
import type { Daw, ProjectTrack } from "./project.js";
import { rotationOf } from "./responses.js";

export type Panning = Pick<ProjectTrack, "position" | "effect">;

/** The methods that give each track one position, which a pot of any law comes near to. */
const POT_METHODS: readonly Plan["method"][] = ["static", "centroid", "priority", "none"];

/** The steps that change a track. */
export function stepsOn(plan: Plan, { name }: TrackPlan): Step[] {
  return stepsIn(plan).filter((step) => step.changed.includes(name));
}

/** The pot and the effect that pan a track live or, in words, why it has to be rendered. */
export function panningIn(daw: Daw, plan: Plan, track: TrackPlan, channelCount: number, rate: Hertz): Panning | string {
  const [step] = stepsOn(plan, track);
  if (step) return step.inDaw.isRendered;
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

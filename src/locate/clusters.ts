// Which candidates are sources (Hjerrild and Christensen 2018, section 3.2).
import type { Radians } from "../core/units.js";
import { Workspace } from "../dsp/workspace.js";
import type { Candidate } from "./candidates.js";
import { DEGREE } from "./direction.js";
import { Measurements } from "./measurements.js";
import { type Component, type Mixture, MixtureFitter } from "./mixture.js";

export interface Cluster extends Candidate {
  /** The standard deviation of its purest measurements' angles. */
  readonly spread: Radians;
}

/** The fit sees each candidate's purest measurements, and no more of a loud source than of a quiet one. */
const MEMBERS_FITTED = 200;

const STARTING_SPREAD: Radians = 1 * DEGREE;

/** Gaussians always overlap a little. A component may share this much of its membership and still count as apart. */
const SHARING_TOLERANCE = 0.35;

/** Fits a mixture that starts from the candidates, and keeps those whose components survive and stand apart. */
export function selectClusters(candidates: readonly Candidate[]): Cluster[] {
  const purest = candidates.flatMap(({ members }) =>
    members.toSorted((a, b) => a.error - b.error).slice(0, MEMBERS_FITTED),
  );
  const fitter = new MixtureFitter(new Measurements(new Workspace(), purest.length).load(purest));
  return selectComponents(fitter, fitter.fit(candidates, STARTING_SPREAD)).map(({ start, acrossVariance }) => ({
    ...candidates[start],
    spread: Math.sqrt(acrossVariance),
  }));
}

/** Ranks components by generalized variance, and leaves out each that shares its measurements with a tighter one. */
export function selectComponents(fitter: MixtureFitter, mixture: Mixture): Component[] {
  const generalizedVariance = (component: Component): number => component.acrossVariance * component.alongVariance;
  const ranked = mixture.components.toSorted((a, b) => generalizedVariance(a) - generalizedVariance(b));
  const memberships = fitter.memberships({ ...mixture, components: ranked });
  const kept: number[] = [];
  for (const [rank, membership] of memberships.entries()) {
    if (kept.every((tighter) => sharing(membership, memberships[tighter]) <= SHARING_TOLERANCE)) kept.push(rank);
  }
  return kept.map((rank) => ranked[rank]);
}

/** The membership that two components have in common, as a share of the first one's. */
function sharing(membership: Float32Array, other: Float32Array): number {
  let [shared, whole] = [0, 0];
  for (let i = 0; i < membership.length; i++) {
    shared += Math.min(membership[i], other[i]);
    whole += membership[i];
  }
  return shared / whole;
}

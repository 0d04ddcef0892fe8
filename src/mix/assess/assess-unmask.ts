// What unmasking will do, foreseen by putting the analysis's moments through the rule that rendering follows.
import type { Decibels, Hertz } from "../../core/units.js";
import { decibelsToPower, powerToDecibels, sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import { FILTER_EDGES } from "../../hearing/excitation.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../analyze/analyze.js";
import { BANDS } from "../analyze/bands.js";
import { POWER_KINDS } from "../analyze/features.js";
import type { Plan } from "../methods/plans.js";
import { matchPlan } from "../plan/plan.js";
import { CutRule } from "../steps/unmask/cut-rule.js";
import { OVERDRAFT } from "../steps/unmask/envelope.js";
import { type Roles, rolesOf } from "../steps/unmask/roles.js";
import { loudnessOf } from "../steps/unmask/rows.js";
import { gateAt, powersAt } from "./lead-moments.js";

/** How one part gives way, on average while the lead sounds. */
export interface PartCut {
  readonly name: string;
  readonly tracks: readonly string[];
  /** The frequencies where it gives way most; null if it hardly does. */
  readonly range: readonly [low: Hertz, high: Hertz] | null;
  /** The mean cut in that range. */
  readonly cut: Decibels;
  /** The loudness that it loses, in LU. */
  readonly cost: Decibels;
}

/** What the other tracks give up for the lead. */
export interface Unmasking {
  readonly lead: readonly string[];
  readonly depth: Decibels;
  /** The loudness that the rest loses while the lead sounds, in LU. */
  readonly cost: Decibels;
  /** Those that are cut most come first. */
  readonly parts: readonly PartCut[];
  /** For moments spread evenly over the song: the cut of the whole rest, in each of the assessment's bands. */
  readonly map: readonly (readonly Decibels[])[];
}

/** Bands this far under a part's strongest are not where it is heard. */
const AUDIBLE = decibelsToPower(-35);
const LEAST_CUT: Decibels = 0.2;
/** Rendering limits the loudness that it cuts over a run of frames. Here this many moments stand for that run. */
const MOMENTS_PER_BUDGET = 16;

/** What a plan that unmasks will cut, and in `heard` the analysis with those cuts made. */
export function foreseeUnmasking(
  analysis: Analysis,
  lineup: Lineup,
  plan: Plan,
): { heard: Analysis; unmask?: Unmasking } {
  if (!plan.unmask) return { heard: analysis };
  const roles = rolesOf(plan.unmask, matchPlan(plan, analysis.tracks));
  const { heard, open } = cutMoments(analysis, roles);
  const [before, after] = [analysis, heard].map((version) => {
    const row = new Float32Array(BANDS);
    return (members: Roles["lead"], moments: readonly number[]): Float64Array => {
      const total = new Float64Array(BANDS);
      for (const moment of moments) {
        powersAt(version, members, moment, row);
        for (let band = 0; band < BANDS; band++) total[band] += row[band];
      }
      return total;
    };
  });
  const namesOf = (members: Roles["lead"]): string[] => members.map(({ track }) => analysis.tracks[track].name);
  const parts = roles.parts.map((part) => ({
    name: part.length === 1 ? namesOf(part)[0] : lineup.tracks[part[0].track].part,
    tracks: namesOf(part),
    ...describeCut(before(part, open), after(part, open)),
  }));
  const rest = roles.parts.flat();
  const map = analysis.schedule.moments.map((_, moment) => {
    const left = after(rest, [moment]);
    return Array.from(before(rest, [moment]), (power, band) => lossOf(power, left[band]));
  });
  const { cost } = describeCut(before(rest, open), after(rest, open));
  parts.sort((a, b) => b.cut - a.cut);
  return { heard, unmask: { lead: namesOf(roles.lead), depth: roles.depth, cost, parts, map } };
}

/** `open` lists the moments in which the lead sounds. */
function cutMoments(analysis: Analysis, roles: Roles): { heard: Analysis; open: number[] } {
  // Moments are too far apart for attack and release, so the loudness that a release would cost is charged at once.
  const rule = new CutRule(new Workspace(), roles.parts.length, roles.depth, MOMENTS_PER_BUDGET, OVERDRAFT);
  const kept = roles.parts.map(() => new Float32Array(analysis.schedule.moments.length * BANDS).fill(1));
  const open: number[] = [];
  for (const moment of analysis.schedule.moments.keys()) {
    const gate = gateAt(analysis, roles, moment, rule.lead);
    if (gate === 0) continue;
    open.push(moment);
    for (const [part, members] of roles.parts.entries()) powersAt(analysis, members, moment, rule.parts[part]);
    rule.decide(gate, gate);
    for (const [part, cuts] of rule.cuts.entries()) {
      for (let band = 0; band < BANDS; band++) kept[part][moment * BANDS + band] = (1 - cuts[band]) ** 2;
    }
  }
  const tracks = analysis.tracks.map((features, index) => {
    const shares = kept[roles.parts.findIndex((part) => part.some(({ track }) => track === index))];
    if (!shares) return features;
    const [energy, difference, correlation] = POWER_KINDS.map((kind) =>
      features.moments[kind].map((power, cell) => power * shares[cell]),
    );
    return { ...features, moments: { energy, difference, correlation } };
  });
  return { heard: { ...analysis, tracks }, open };
}

/** The range runs over the bands that are cut at least half as much as the one that is cut most. */
function describeCut(before: Float64Array, after: Float64Array): Pick<PartCut, "range" | "cut" | "cost"> {
  const floor = AUDIBLE * Math.max(...before);
  const cuts = before.map((power, band) => (power > floor ? lossOf(power, after[band]) : 0));
  const deepest = Math.max(...cuts);
  const isDeep = (cut: Decibels): boolean => cut >= deepest / 2;
  const [first, end] = [cuts.findIndex(isDeep), cuts.findLastIndex(isDeep) + 1];
  return {
    range: deepest < LEAST_CUT ? null : [Math.round(FILTER_EDGES[first]), Math.round(FILTER_EDGES[end])],
    cut: sum(cuts.subarray(first, end)) / (end - first),
    cost: lossOf(loudnessOf(before), loudnessOf(after)),
  };
}

function lossOf(before: number, after: number): Decibels {
  return after > 0 ? powerToDecibels(before / after) : 0;
}

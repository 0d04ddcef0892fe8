// Which rules a finished mix breaks, whatever method made it. The limits are those that engineers keep.
import { PRACTICE_LIMITS, STAGE_LIMITS } from "../../core/rules.js";
import type { Position } from "../../core/units.js";
import { isAmbient } from "../../lineup/instruments.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { StereoImage } from "../../meter/meter.js";
import type { Analysis } from "../analyze/analyze.js";
import type { BandPowers } from "../analyze/features.js";
import { ApparentPosition } from "../search/apparent-position.js";
import type { Assessment } from "./assess-plan.js";

/** Each rule's name, and what a mix that breaks it does. */
export const RULES = {
  lows: "the lows leave the center",
  balance: "the mix or a band leans",
  sway: "passages lean",
  fairness: "a part is more masked than before",
  overheads: "overheads or a room are turned",
  kit: "toms do not run across the kit, or a drum stands outside it",
  doubles: "a pair is not opposite",
  stack: "a stack does not fan out",
  wander: "a track follows its notes across the stage",
} as const;

export type Rule = keyof typeof RULES;

/** The rules of practice. What the plain sum does already is not held against a mix. */
export function brokenInPractice(mix: StereoImage, plain: StereoImage, { tracks }: Assessment): Rule[] {
  const { balance, bandBalance, sway, lowSide, maskingRise } = PRACTICE_LIMITS;
  return rulesWhere({
    lows: (mix.lowSide ?? lowSide) > Math.max(lowSide, (plain.lowSide ?? lowSide) + 1),
    balance:
      leansFurther(mix.balance, plain.balance, balance) ||
      mix.bands.some((now, band) => leansFurther(now, plain.bands[band], bandBalance)),
    sway: (mix.sway ?? 0) > Math.max(sway, (plain.sway ?? 0) + 0.05),
    fairness: tracks.some(({ masking }) => (masking.after ?? 0) > (masking.before ?? 0) + maskingRise),
  });
}

/** Whether a balance is further from even than both `tolerance` and the plain sum's, by more than its rounding. */
export function leansFurther(balance: number | null, plain: number | null, tolerance: number): boolean {
  return Math.abs((balance ?? 0.5) - 0.5) > Math.max(tolerance, Math.abs((plain ?? 0.5) - 0.5)) + 0.005;
}

/** The rules of the stage. `panned` holds the rendered tracks' cells at the analysis's moments. */
export function brokenOnStage({ tracks }: Analysis, lineup: Lineup, panned: readonly BandPowers[]): Rule[] {
  const [before, after] = [tracks.map((track) => track.moments), panned].map((all) =>
    all.map((cells) => new ApparentPosition(cells, []).unpanned),
  );
  const at = after.map(({ place }) => place);
  const sided = [
    ...lineup.pairs.flatMap((pair) => pair.tracks),
    ...lineup.ensemble.mains.flatMap(({ track, side }) => (side ? [track] : [])),
  ];
  const hasMoved = (track: number): boolean => Math.abs(at[track] - before[track].place) > STAGE_LIMITS.still;
  const broken = faultsOfPlaces(lineup, at).map((fault) => fault.rule);
  return rulesWhere({
    overheads: lineup.tracks.some(
      ({ instrument }, track) => isAmbient(instrument) && !sided.includes(track) && hasMoved(track),
    ),
    kit: broken.includes("kit"),
    doubles: broken.includes("doubles"),
    stack: broken.includes("stack"),
    wander: after.some(({ range }, track) => range > before[track].range + STAGE_LIMITS.wander),
  });
}

export interface StageFault {
  readonly rule: "kit" | "doubles" | "stack";
  readonly tracks: readonly number[];
}

/** The tracks that stand where the rules of the stage do not have them. A silent track is at NaN, and breaks no rule. */
export function faultsOfPlaces(
  { tracks, toms, pairs, stacks, ensemble }: Lineup,
  at: readonly Position[],
): StageFault[] {
  const { kitWidth, pairApart, neighborsApart } = STAGE_LIMITS;
  const placesOf = (list: readonly number[]): Position[] => list.map((track) => at[track]).filter(Number.isFinite);
  const row = placesOf(toms);
  const [first, last] = [row[0], row[row.length - 1]];
  const runsAcross = first * last < 0 && stepsOf(row).every((step) => Math.sign(last - first) * step >= neighborsApart);
  const outside = [...tracks.keys()].filter(
    (track) => ["tom", "hi-hat"].includes(tracks[track].instrument ?? "") && Math.abs(at[track]) > kitWidth,
  );
  const drums = row.length > 1 && !runsAcross ? toms : outside;
  const areTogether = ([a, b]: readonly number[]): boolean =>
    !ensemble.spots.some(({ track }) => track === a || track === b) &&
    (at[a] * at[b] >= 0 || Math.min(Math.abs(at[a]), Math.abs(at[b])) < pairApart);
  const isBunched = (stack: readonly number[]): boolean => {
    const places = placesOf(stack).sort((a, b) => a - b);
    return stepsOf(places).filter((step) => step >= neighborsApart).length < Math.min(places.length, 4) - 1;
  };
  const faults = (rule: StageFault["rule"], lists: readonly (readonly number[])[]) =>
    lists.map((list) => ({ rule, tracks: list }));
  return [
    ...faults("kit", drums.length > 0 ? [drums] : []),
    ...faults("doubles", pairs.map((pair) => pair.tracks).filter(areTogether)),
    ...faults("stack", stacks.filter(isBunched)),
  ];
}

function stepsOf(places: readonly Position[]): Position[] {
  return places.slice(1).map((place, index) => place - places[index]);
}

function rulesWhere(isBroken: Partial<Record<Rule, boolean>>): Rule[] {
  return (Object.keys(isBroken) as Rule[]).filter((rule) => isBroken[rule]);
}

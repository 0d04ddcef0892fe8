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
  const leans = (now: number | null, before: number | null, tolerance: number): boolean =>
    Math.abs((now ?? 0.5) - 0.5) > Math.max(tolerance, Math.abs((before ?? 0.5) - 0.5)) + 0.005;
  return rulesWhere({
    lows: (mix.lowSide ?? lowSide) > Math.max(lowSide, (plain.lowSide ?? lowSide) + 1),
    balance:
      leans(mix.balance, plain.balance, balance) ||
      mix.bands.some((now, band) => leans(now, plain.bands[band], bandBalance)),
    sway: (mix.sway ?? 0) > Math.max(sway, (plain.sway ?? 0) + 0.05),
    fairness: tracks.some(({ masking }) => (masking.after ?? 0) > (masking.before ?? 0) + maskingRise),
  });
}

/** The rules of the stage. `panned` holds the rendered tracks' cells at the analysis's moments. */
export function brokenOnStage({ tracks }: Analysis, lineup: Lineup, panned: readonly BandPowers[]): Rule[] {
  const { still, kitWidth, pairApart, neighborsApart, wander } = STAGE_LIMITS;
  const [before, after] = [tracks.map((track) => track.moments), panned].map((all) =>
    all.map((cells) => new ApparentPosition(cells, []).unpanned),
  );
  // A silent track has no place, and NaN breaks no rule.
  const at = after.map(({ place }) => place);
  const kinds = lineup.tracks.map((track) => track.instrument);
  const isPaired = (track: number): boolean => lineup.pairs.some((pair) => pair.tracks.includes(track));
  const toms = lineup.toms.map((tom) => at[tom]).filter(Number.isFinite);
  const run = Math.sign(toms[toms.length - 1] - toms[0]);
  return rulesWhere({
    overheads: kinds.some(
      (kind, track) => isAmbient(kind) && !isPaired(track) && Math.abs(at[track] - before[track].place) > still,
    ),
    kit:
      kinds.some((kind, track) => (kind === "tom" || kind === "hi-hat") && Math.abs(at[track]) > kitWidth) ||
      (toms.length > 1 &&
        (toms[0] * toms[toms.length - 1] >= 0 || stepsOf(toms).some((step) => run * step < neighborsApart))),
    doubles: lineup.pairs.some(
      ({ tracks: [a, b] }) => at[a] * at[b] >= 0 || Math.min(Math.abs(at[a]), Math.abs(at[b])) < pairApart,
    ),
    stack: lineup.stacks.some((stack) => {
      const places = stack.map((track) => at[track]).filter(Number.isFinite);
      const gaps = stepsOf(places.sort((a, b) => a - b)).filter((step) => step >= neighborsApart);
      return gaps.length < Math.min(places.length, 4) - 1;
    }),
    wander: after.some(({ range }, track) => range > before[track].range + wander),
  });
}

function stepsOf(places: readonly Position[]): Position[] {
  return places.slice(1).map((place, index) => place - places[index]);
}

function rulesWhere(isBroken: Partial<Record<Rule, boolean>>): Rule[] {
  return (Object.keys(isBroken) as Rule[]).filter((rule) => isBroken[rule]);
}

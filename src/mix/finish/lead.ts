// When the lead sounds, and how loud it is against the band.

import type { Decibels } from "../../core/units.js";
import { clamp, decibelsToPower, largest, powerToDecibels, quantile, sum } from "../../dsp/math.js";
import { SHORT_TERM_STEPS, STEPS_PER_SECOND } from "../../meter/steps.js";
import type { SourceLoudness } from "./survey.js";

/** Against its loud notes: the lead sounds above the first of these. Spill may raise that up to the second. */
const [SOUNDING, SOUNDING_OVER_SPILL] = [-20, -9].map(decibelsToPower);
/** Spill is a steady share of the band. It shows in this part of the steps, where the lead has least of its own. */
const SPILL_ONLY = 0.15;
const OVER_SPILL = decibelsToPower(9);
/** Against its loud moments, the band counts as playing from here up. */
const PLAYING = decibelsToPower(-15);

/** The lead and the rest, as K-weighted powers in each tenth of a second. */
export interface LeadAndBand {
  readonly lead: Float64Array;
  readonly band: Float64Array;
  /** Whether the lead itself is heard in its tracks, and not only a breath or spill. */
  readonly sounds: readonly boolean[];
  /** Whether its microphone picks up other players. */
  readonly hasSpill: boolean;
}

export function leadAndBand(sources: readonly SourceLoudness[], gains: readonly Decibels[]): LeadAndBand {
  const length = Math.max(0, ...sources.map(({ powers }) => powers.length));
  const [lead, band, notes] = [0, 1, 2].map(() => new Float64Array(length));
  for (const { tracks, powers, held } of sources) {
    const weight = decibelsToPower(Math.max(...tracks.map((track) => gains[track])));
    for (const [step, power] of powers.entries()) (held ? lead : band)[step] += weight * power;
    for (const [step, power] of held?.entries() ?? []) notes[step] += weight * power;
  }
  const loud = loudLevelOf(notes);
  const hasSpill = sources.some((source) => source.held && source.hasSpill);
  const around = band.map((_, step) => meanAround(band, step, STEPS_PER_SECOND / 2));
  const spill = hasSpill
    ? quantile(notes.map((power, step) => power / around[step]).filter(Number.isFinite), SPILL_ONLY) || 0
    : 0;
  const isOver = Array.from(
    notes,
    (power, step) => power > clamp(OVER_SPILL * spill * around[step], SOUNDING * loud, SOUNDING_OVER_SPILL * loud),
  );
  // One step by itself is a drum that rings, and no note.
  const sounds = isOver.map((over, step) => over && (isOver[step - 1] || isOver[step + 1]) === true);
  return { lead, band, sounds, hasSpill };
}

/** The mean of the values within `reach` steps. */
export function meanAround(values: Float64Array, step: number, reach: number): number {
  const near = values.subarray(Math.max(0, step - reach), step + reach + 1);
  return sum(near) / near.length;
}

/** The power of the loud moments of something that may play for only a small part of the song. */
export function loudLevelOf(powers: Float64Array): number {
  const floor = largest(powers) / 1000;
  return (
    quantile(
      powers.filter((power) => power > floor),
      0.9,
    ) || 0
  );
}

/** For each step, the mean of `powers` over the 3 s around it, while the lead sounds; NaN where it does not in those. */
export function whileLeading(powers: Float64Array, sounds: readonly boolean[]): Float64Array {
  return powers.map((_, step) => {
    let [total, count] = [0, 0];
    for (let other = step - SHORT_TERM_STEPS / 2; other <= step + SHORT_TERM_STEPS / 2; other++) {
      if (!sounds[other]) continue;
      total += powers[other];
      count++;
    }
    return total / count;
  });
}

/** The median of the lead's level against the band, in LU. Undefined if the two are never heard together. */
export function usualLevelOf({ lead, band, sounds }: LeadAndBand): Decibels | undefined {
  const [ofLead, ofBand] = [lead, band].map((powers) => whileLeading(powers, sounds));
  const least = PLAYING * loudLevelOf(band);
  const ratios = ofLead
    .map((power, step) => power / ofBand[step])
    .filter((_, step) => sounds[step] && ofBand[step] > least);
  return sum(ratios) > 0 ? powerToDecibels(quantile(ratios, 0.5)) : undefined;
}

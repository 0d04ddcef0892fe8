// A plan's unmasking, applied to a song's tracks: who is the lead, who gives way, and when the lead sounds.
import type { Decibels } from "../../../core/units.js";
import { decibelsToPower, powerToDecibels } from "../../../dsp/math.js";
import { BAND_CENTERS } from "../../analyze/bands.js";
import type { TrackPlan } from "../../plan/plan.js";
import type { UnmaskPlan } from "../../plan/unmask-plan.js";
import { ramp, SILENCE } from "./rows.js";

/** A track by its index in the song. */
export interface Member {
  readonly track: number;
  /** The factor by which its gain multiplies its power. */
  readonly weight: number;
  /** The share of its power that reaches the lead's microphone. */
  readonly spill: number;
}

export interface Roles {
  readonly lead: readonly Member[];
  readonly parts: readonly (readonly Member[])[];
  readonly depth: Decibels;
  /** The sum of a row of powers over the bands that the gate listens to. */
  inKey(powers: Float32Array): number;
  /** How far the gate opens, from 0 to 1, for the lead's powers after its gain, and the strongest spill in the key. */
  gate(lead: Float32Array, spill: number): number;
}

/** In dB over the threshold, and over the spill: from where the gate is shut to where it is open. */
const [OVER_THRESHOLD, OVER_SPILL] = [
  [0, 6],
  [6, 10],
] as const;

/** `entries` are the plan's tracks in the song's order. */
export function rolesOf(
  { depth, threshold, key, spill = [], ...names }: UnmaskPlan,
  entries: readonly TrackPlan[],
): Roles {
  const memberOf = (name: string): Member => {
    const track = entries.findIndex((entry) => entry.name === name);
    const level = spill.find((entry) => entry.name === name)?.level ?? Number.NEGATIVE_INFINITY;
    return { track, weight: decibelsToPower(entries[track].gain), spill: decibelsToPower(level) };
  };
  const lead = names.lead.map(memberOf);
  const fader = Math.max(...lead.map(({ weight }) => weight));
  const bands = [...BAND_CENTERS.keys()].filter((band) => BAND_CENTERS[band] >= key[0] && BAND_CENTERS[band] <= key[1]);
  const inKey = (powers: Float32Array): number => bands.reduce((total, band) => total + powers[band], 0);
  return {
    lead,
    parts: names.parts.map((part) => part.map(memberOf)),
    depth,
    inKey,
    gate(powers, spilled) {
      const level = powerToDecibels(inKey(powers) / fader);
      return ramp(level - threshold, OVER_THRESHOLD) * ramp(level - powerToDecibels(spilled + SILENCE), OVER_SPILL);
    },
  };
}

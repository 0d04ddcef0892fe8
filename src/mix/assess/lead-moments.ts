// The lead against the rest, at the moments that the analysis kept.
import type { Notice } from "../../core/errors.js";
import { formatDecibels } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import { powerToDecibels, sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import type { LineupOptions } from "../../lineup/corrections.js";
import type { Analysis } from "../analyze/analyze.js";
import { BANDS } from "../analyze/bands.js";
import { lineupOf } from "../analyze/lineup.js";
import { planUnmask } from "../methods/plan-unmask.js";
import type { Plan } from "../methods/plans.js";
import { matchPlan } from "../plan/plan.js";
import { DEFAULT_UNMASK_DEPTH } from "../plan/settings.js";
import { Cover } from "../steps/unmask/cover.js";
import { type Member, type Roles, rolesOf } from "../steps/unmask/roles.js";
import { K_WEIGHTS, ROW } from "../steps/unmask/rows.js";

/** A lead is buried if it is this many LU under the rest, and this share of its sound is covered while it sings. */
const BURIED = { under: 2, covered: 0.15 };
/** Unmasking cuts by 6 dB at most, and only in some bands. A lead that is further under than that needs its fader. */
const BEYOND_UNMASKING: Decibels = DEFAULT_UNMASK_DEPTH;

/** Fills `row` with the power of `members` in each band at one moment, and gives it. */
export function powersAt({ tracks }: Analysis, members: readonly Member[], moment: number, row: Float32Array) {
  row.fill(0);
  for (const { track, weight } of members) {
    const { energy } = tracks[track].moments;
    for (let band = 0; band < BANDS; band++) row[band] += weight * energy[moment * BANDS + band];
  }
  return row;
}

/** How far one moment opens the gate. Fills `lead` with the lead's powers. */
export function gateAt(analysis: Analysis, roles: Roles, moment: number, lead: Float32Array): number {
  const spills = roles.parts
    .flat()
    .map(
      ({ track, spill }) =>
        spill && spill * roles.inKey(analysis.tracks[track].moments.energy.subarray(moment * BANDS)),
    );
  return roles.gate(powersAt(analysis, roles.lead, moment, lead), Math.max(0, ...spills));
}

/** The power of `members` as ITU-R BS.1770 integrates it, with slices for blocks: those 10 LU under the mean are left out. */
function integratedOf({ tracks }: Analysis, members: readonly Member[]): number {
  const slices = new Array<number>(tracks[0].slices.energy.length / BANDS).fill(0);
  for (const { track, weight } of members) {
    const { energy } = tracks[track].slices;
    for (let slice = 0; slice < slices.length; slice++) {
      let power = 0;
      for (let band = 0; band < BANDS; band++) power += K_WEIGHTS[band] * energy[slice * BANDS + band];
      slices[slice] += weight * power;
    }
  }
  const meanAbove = (least: number): number => {
    const kept = slices.filter((power) => power > least);
    return sum(kept) / kept.length;
  };
  return meanAbove(meanAbove(0) / 10);
}

/** Says so if the lead vocal is buried, with the remedy that would work at that depth. It reads no audio. */
export function buriedLeadNotices(analysis: Analysis, plan: Plan, options: LineupOptions): Notice[] {
  const lineup = lineupOf(analysis, options);
  if (lineup.lead.length === 0) return [];
  const entries = matchPlan(plan, analysis.tracks).map((entry, track) => ({
    ...entry,
    name: analysis.tracks[track].name,
  }));
  const gains = entries.map((entry) => entry.gain);
  const unmask = planUnmask(analysis, lineup, gains, { unmask: true });
  if (!unmask) return [];
  const roles = rolesOf(unmask, entries);
  const others = roles.parts.flat();
  const under = powerToDecibels(integratedOf(analysis, others) / integratedOf(analysis, roles.lead));
  if (!(under >= (plan.unmask ? BEYOND_UNMASKING + plan.unmask.depth : BURIED.under))) return [];
  const workspace = Workspace.fitting(0);
  const cover = new Cover(workspace);
  const [lead, rest] = workspace.channels(2, ROW);
  let [count, covered] = [0, 0];
  for (const moment of analysis.schedule.moments.keys()) {
    if (gateAt(analysis, roles, moment, lead) < 1) continue;
    covered += cover.measure(lead, powersAt(analysis, others, moment, rest));
    count++;
  }
  if (!(covered / count >= BURIED.covered)) return [];
  const remedy =
    under < BEYOND_UNMASKING
      ? "--unmask makes room for it"
      : `raise it by ${Math.round(under)} dB with --gain, or use --auto-level`;
  const message = `The lead vocal is buried, ${formatDecibels(under, "LU")} under the rest: ${remedy}.`;
  return [{ code: "buried-lead", message }];
}

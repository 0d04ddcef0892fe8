// The steps of `realtime` and `swarm`, as Tom, Reiss and Depalle 2019 show them in Table 1 and Figs. 3 to 6.
import type { TaskOptions } from "../../../core/task.js";
import type { Decibels, Hertz, Position, Radians } from "../../../core/units.js";
import { powerToDecibels } from "../../../dsp/math.js";
import { BAND_CENTERS } from "../../analyze/bands.js";
import type { Plan } from "../../methods/plans.js";
import { tuningOf } from "../../methods/swarm.js";
import { meanSpectrum, orderFilters, similaritiesOf } from "../../methods/tom/ordered-filters.js";
import { lowFade, matchPlan } from "../../plan/plan.js";
import type { PanSetup } from "../../search/setup.js";
import { assessMix, type MixAssessment } from "../assess-mix.js";
import { type PlannedSong, setupOfPlan } from "./setup-of-plan.js";

/** Each list has a value for each of the `frequencies`; null where there is no sound. */
export interface TrackFilter {
  readonly name: string;
  /** Eq. 7's υ and δ. Null for a track without a filter, and where a swarm's plan has been edited. */
  readonly rate: number | null;
  readonly phase: Radians | null;
  /** The rest of the mix against the track, or against all that moves with it (Fig. 3). */
  readonly masking: readonly (Decibels | null)[];
  /** From 0 to 1 (Fig. 5). */
  readonly envelope: readonly number[];
  /** How far the track is turned, on average (Figs. 4a and 6). */
  readonly positions: readonly Position[];
  /** The panned track's levels (Fig. 4c). */
  readonly left: readonly (Decibels | null)[];
  readonly right: readonly (Decibels | null)[];
}

/** All is taken over the whole song, where `realtime` itself goes by the last few seconds. */
export interface PanningFilters {
  readonly frequencies: readonly Hertz[];
  /** Eq. 6 between every two tracks (Table 1). */
  readonly similarity: readonly (readonly number[])[];
  /** The tracks that get a filter, in the order of section 3.4.1. Those that move as one share an entry. */
  readonly order: readonly (readonly string[])[];
  readonly tracks: readonly TrackFilter[];
}

/** Undefined for a plan of another method. */
export async function panningFiltersOf(
  mix: PlannedSong & { readonly assessment: MixAssessment },
  task: TaskOptions = {},
): Promise<PanningFilters | undefined> {
  const { song, analysis, plan, assessment } = mix;
  if (plan.method !== "realtime" && plan.method !== "swarm") return undefined;
  const { tilts = [] } = assessment.tilts ? assessment : await assessMix(song, analysis, plan, task);
  const setup = setupOfPlan(mix);
  const { places, point: ordered, envelopes } = orderFilters(setup);
  const point = plan.method === "swarm" ? swarmPoint(setup, plan) : ordered;
  const all = [...analysis.tracks.keys()];
  const whole = meanSpectrum(setup, all);

  const tracks = analysis.tracks.map(({ name }, track): TrackFilter => {
    const group = setup.groups.findIndex(({ tracks }) => tracks.includes(track));
    const own = meanSpectrum(setup, setup.groups[group]?.tracks ?? [track]);
    const [rate = null, phase = null] = places[group] >= 0 ? point.slice(2 * group) : [];
    const { positions, powers } = assessment.tracks[track];
    const side = (sign: number) => powers.map((power, band) => levelOf((power * (1 + sign * tilts[track][band])) / 2));
    return {
      name,
      rate,
      phase,
      masking: BAND_CENTERS.map((_, band) => levelOf(whole[band] / own[band] - 1)),
      envelope: BAND_CENTERS.map((center, band) => lowFade(center) * (envelopes[group]?.[band] ?? 0)),
      positions: BAND_CENTERS.map((_, band) => positions[band] ?? 0),
      left: side(-1),
      right: side(1),
    };
  });
  const listed = [...places.keys()].filter((group) => places[group] >= 0).sort((a, b) => places[a] - places[b]);
  const singly = all.map((track) => [track]);
  return {
    frequencies: BAND_CENTERS,
    similarity: similaritiesOf(setup, singly).map((row, track) => [...row].with(track, 1)),
    order: listed.map((group) => setup.groups[group].tracks.map((track) => tracks[track].name)),
    tracks,
  };
}

/** A plan holds only curves, so the seeded search is run again for their rates and phases. Empty if the plan was edited. */
function swarmPoint(setup: PanSetup, plan: Plan): readonly number[] {
  if (!plan.costs) return [];
  const { pans, point } = tuningOf(setup);
  const entries = matchPlan(plan, setup.analysis.tracks);
  const isOwn = setup.groups.every(({ tracks }, group) =>
    tracks.every((track) => String(entries[track].pan) === String(pans[group])),
  );
  const turn = 2 * Math.PI;
  return isOwn ? point.map((value, axis) => (axis % 2 === 0 ? value : value - turn * Math.floor(value / turn))) : [];
}

function levelOf(power: number): Decibels | null {
  return power > 0 && Number.isFinite(power) ? powerToDecibels(power) : null;
}

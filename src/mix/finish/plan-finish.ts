// A plan with all the steps that were asked for. It reads no audio, so it is quick to call again.
import type { Notice } from "../../core/errors.js";
import { CEILING } from "../../dsp/true-peak.js";
import { isInKit } from "../../lineup/instruments.js";
import { leadingTracks } from "../../lineup/tune.js";
import { lineupOf } from "../analyze/lineup.js";
import { type MixOptions, planMix } from "../methods/plan-mix.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { levelsFor, type TrackLevel, withLevels } from "./auto-level.js";
import { leadAndBand } from "./lead.js";
import type { FinishOptions } from "./options.js";
import { planReverb } from "./plan-reverb.js";
import { rideFor } from "./plan-ride.js";
import type { Survey } from "./survey.js";

export interface FinishedPlan {
  /** Its limiter stands at the ceiling. The threshold that a loudness target needs is found by rendering. */
  readonly plan: Plan;
  /** What auto-level found, if it is on. */
  readonly levels?: readonly TrackLevel[];
  readonly notices: readonly Notice[];
}

const NOTHING_TO_RIDE: Notice = {
  code: "unused-option",
  message: "--ride changes nothing: no lead is heard over a band. --instrument NAME=lead-vocal names one.",
};

/** `options` have `finish` spelled out, and `survey` was made for them. */
export function planFinish(survey: Survey, options: MixOptions & FinishOptions): FinishedPlan {
  const { analysis, mics } = survey;
  const lineup = lineupOf(analysis, options);
  const levels = options.autoLevel ? levelsFor(survey, lineup) : undefined;
  const panned = planMix(analysis, levels ? withLevels(analysis, levels, options) : options);
  const namesOf = (tracks: readonly number[]): string[] => tracks.map((track) => panned.tracks[track].name);

  const leading = leadingTracks(lineup);
  const gains = panned.tracks.map((track) => track.gain);
  const points = options.ride ? rideFor(leadAndBand(survey.sources, gains)) : undefined;
  const drums = [...gains.keys()].filter((track) => {
    const { instrument, part } = lineup.tracks[track];
    // A room microphone belongs to the drums only if there is a kit around it.
    const isAlone =
      instrument === "room" && !lineup.tracks.some((one) => one.part === part && one.instrument !== "room");
    return (isInKit(instrument) && !isAlone) || instrument === "percussion";
  });
  const steps = {
    mics,
    ride: points && { tracks: namesOf(leading), points },
    reverb: (options.reverb ?? false) === false ? undefined : planReverb(survey, lineup, panned.tracks, options),
    limit: options.limit ? { threshold: CEILING, first: namesOf(drums) } : undefined,
  };
  const plan = Object.values(steps).some(Boolean) ? checkPlan({ ...panned, ...steps }) : panned;
  return { plan, levels, notices: options.ride && !points && !options.finish ? [NOTHING_TO_RIDE] : [] };
}

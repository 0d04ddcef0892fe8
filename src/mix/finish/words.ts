// What each step of finishing did, as the summary, the report and the app put it.
import { formatDecibels, formatList, round } from "../../core/format.js";
import type { Plan } from "../methods/plans.js";
import type { MicPlan } from "../steps/mics.js";
import type { ReverbPlan } from "../steps/reverb/reverb.js";
import type { RidePlan } from "../steps/ride.js";
import type { Reduction } from "../steps/step.js";

/** A heading and a sentence for each step that the plan has. `reduction` is what its limiter came to do. */
export function describeFinish({ mics, ride, reverb, limit }: Plan, reduction?: Reduction): [string, string][] {
  const rows: ([string, string] | undefined)[] = [
    mics && ["Mics", describeMics(mics)],
    ride && ["Ride", describeRide(ride)],
    reverb && ["Reverb", describeReverb(reverb)],
    limit && reduction && ["Limit", describeLimit(reduction)],
  ];
  return rows.filter((row) => row !== undefined);
}

function describeMics(mics: readonly MicPlan[]): string {
  const changes = mics.map(({ name, delay, invert }) => {
    const moved = delay !== 0 && `${round(Math.abs(delay), 2)} ms ${delay < 0 ? "earlier" : "later"}`;
    return `${name} is ${[moved, invert && "inverted"].filter(Boolean).join(" and ")}`;
  });
  return changes.length > 0 ? `${changes.join("; ")}.` : "No microphone needed moving or inverting.";
}

function describeRide({ tracks, points }: RidePlan): string {
  const [lowest, highest] = [Math.min, Math.max].map((pick) => points.reduce((most, [, gain]) => pick(most, gain), 0));
  return `The fader of ${formatList(tracks)} goes down by up to ${formatDecibels(-lowest)}, and up by ${formatDecibels(highest)}.`;
}

function describeReverb({ decay, level, sends }: ReverbPlan): string {
  if (sends.length === 0) return "Every track has a room of its own, so none was added.";
  const loudness = level === undefined ? "" : `, about ${Math.round(-level)} LU under the mix`;
  const at = (far: number): string =>
    formatList(
      sends.filter((send) => send.far === far).map(({ name }) => name),
      3,
    );
  const [nearest, farthest] = [Math.min, Math.max].map((pick) => pick(...sends.map(({ far }) => far)));
  const depth = nearest < farthest ? ` Nearest: ${at(nearest)}. Farthest: ${at(farthest)}.` : "";
  return `A room of ${decay} s${loudness}.${depth}`;
}

function describeLimit({ first, all }: Reduction): string {
  if (round(first + all, 1) === 0) return "No peak needed limiting.";
  const whole = `the whole mix by up to ${formatDecibels(all)}`;
  return `At peaks, ${first > 0 ? `the drums are turned down by up to ${formatDecibels(first)}, and ${whole}` : `it turns down ${whole}`}.`;
}

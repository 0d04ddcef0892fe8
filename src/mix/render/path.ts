// The one path of the signal, up to the faders: a plan's steps, applied to a song's tracks in their order.

import { type Audio, newChannels } from "../../audio/audio.js";
import { madeFrom, shapeOf } from "../../audio/shape.js";
import { songFor } from "../../audio/tracks/planned.js";
import type { Song } from "../../audio/tracks/song.js";
import { PanweaveError } from "../../core/errors.js";
import type { Hertz, Samples } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { type Bus, matchPlan } from "../plan/plan.js";
import { masterStepIn, STEP_KEYS, type StepKey, stepsIn, trackStepsIn, withoutSteps } from "../steps/list.js";

/** The names of the tracks that the plan's steps add, such as the room's. */
export function returnsIn(plan: Plan): string[] {
  return trackStepsIn(plan).flatMap((step) => step.returns ?? []);
}

/** The bus that holds everything, and one for each stem: the song's tracks, and then the returns. */
export function busesOf(plan: Plan): { mix: Bus; stems: Bus[] } {
  const mix = [...[...plan.tracks, ...returnsIn(plan)].keys()];
  return { mix, stems: mix.map((track) => [track]) };
}

/** The tracks as they reach the faders. With `removedBy`, they hold only what that step takes away. */
export function afterSteps(song: Song, plan: Plan, removedBy?: StepKey): Song {
  const entries = planAfterSteps({ ...plan, tracks: matchPlan(plan, song.tracks) }).tracks;
  let current = song;
  for (const step of trackStepsIn(plan)) {
    const next = { ...song, tracks: step.apply(current, entries) };
    current = step.key === removedBy ? difference(current, next) : next;
  }
  return current;
}

/**
 * What is left to do for the tracks that `afterSteps` gives: the faders, the panning and the master. A player whose
 * inputs stay the same as steps come and go names its own `returns`.
 */
export function planAfterSteps(plan: Plan, returns: readonly string[] = returnsIn(plan)): Plan {
  const diffuse = plan.format && { diffuse: true };
  const entries = returns.map((name) => ({ name, gain: 0, pan: 0, ...diffuse, centerLows: false }));
  const rest = withoutSteps(
    plan,
    trackStepsIn(plan).map((step) => step.key),
  );
  return { ...rest, tracks: [...plan.tracks, ...entries] };
}

/** The plan for rendering the buses that go into the master. */
export function withoutMaster(plan: Plan): Plan {
  const step = masterStepIn(plan);
  return step ? withoutSteps(plan, [step.key]) : plan;
}

/** How far a stretch of the song must be run in before it comes out right. */
export function memoryOf(plan: Plan, sampleRate: Hertz): Samples {
  return sum(stepsIn(plan).map((step) => step.memory(sampleRate)));
}

/** The steps before the faders read ahead and back in their tracks, which live input does not allow. */
export function checkLive(plan: Plan): void {
  const [step] = trackStepsIn(plan);
  if (!step) return;
  const remedy = "Play the song and the plan that prepareTracks(song, plan) gives.";
  throw new PanweaveError("invalid-plan", `A plan with "${step.key}" cannot be played from live input. ${remedy}`);
}

/**
 * Does the steps of a plan that cannot be played from live input. Gives the tracks after them, with the room as one more,
 * and the plan for the rest of the way. The tracks can be read from anywhere, always with the same samples.
 */
export function prepareTracks(song: Song, plan: Plan): { song: Song; plan: Plan } {
  const checked = checkPlan(plan);
  const planned = songFor(song, checked);
  return {
    song: afterSteps(planned, checked),
    plan: planAfterSteps({ ...checked, tracks: matchPlan(checked, planned.tracks) }),
  };
}

/**
 * The song with the plan's cut made in its tracks, before their gains and their panning; the song itself if the plan
 * has none. Play it under `withoutUnmask(plan)`. It can be read from anywhere, always with the same samples.
 */
export function unmaskedSong(song: Song, plan: Plan): Song {
  if (!plan.unmask) return song;
  const checked = checkPlan(plan);
  return checked.unmask?.depth
    ? afterSteps(song, { ...withoutSteps(checked, STEP_KEYS), unmask: checked.unmask })
    : song;
}

/** The plan for tracks that have been cut already. */
export function withoutUnmask(plan: Plan): Plan {
  return withoutSteps(plan, ["unmask"]);
}

function difference(before: Song, after: Song): Song {
  const tracks = before.tracks.map((track, index) => ({
    ...track,
    audio: minus(track.audio, after.tracks[index].audio),
  }));
  return { ...before, tracks };
}

function minus(whole: Audio, part: Audio): Audio {
  return madeFrom([whole, part], {
    ...shapeOf(whole),
    async read(start, into) {
      const less = newChannels(into.length, into[0].length);
      await whole.read(start, into);
      await part.read(start, less);
      for (const [channel, samples] of into.entries()) {
        for (let index = 0; index < samples.length; index++) samples[index] -= less[channel][index];
      }
    },
  });
}

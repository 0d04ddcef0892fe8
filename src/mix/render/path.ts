// The one path of the signal, up to the faders: a plan's steps, applied to a song's tracks in their order.
import { type Audio, newChannels } from "../../audio/audio.js";
import { madeFrom, shapeOf } from "../../audio/shape.js";
import type { Song } from "../../audio/tracks/song.js";
import { PanweaveError } from "../../core/errors.js";
import type { Hertz, Samples } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { matchPlan } from "../plan/plan.js";
import { STEP_KEYS, type StepKey, stepsIn, withoutSteps } from "../steps/list.js";

/** The indexes of the tracks that are summed into one stereo pair. */
export type Bus = readonly number[];

/** The bus that holds everything, and one for each stem. */
export function busesOf({ tracks }: Plan): { mix: Bus; stems: Bus[] } {
  const mix = [...tracks.keys()];
  return { mix, stems: mix.map((track) => [track]) };
}

/**
 * The tracks as they reach the faders. With `removedBy`, they hold only what that step takes away, and the steps after
 * it are left out.
 */
export function afterSteps(song: Song, plan: Plan, removedBy?: StepKey): Song {
  const entries = matchPlan(plan, song.tracks);
  let before = song;
  for (const step of stepsIn(plan)) {
    const after = { ...song, tracks: step.apply(before, entries) };
    if (step.key === removedBy) return difference(before, after);
    before = after;
  }
  return before;
}

/** What is left to do for the tracks that `afterSteps` gives. */
export function planAfterSteps(plan: Plan): Plan {
  return withoutSteps(plan, STEP_KEYS);
}

/** How far a stretch of the song must be run in before it comes out right. */
export function memoryOf(plan: Plan, sampleRate: Hertz): Samples {
  return sum(stepsIn(plan).map((step) => step.memory(sampleRate)));
}

/** Steps read ahead and back in their tracks, which live input does not allow. */
export function checkLive(plan: Plan): void {
  const [step] = stepsIn(plan);
  if (!step) return;
  const remedy = "Play the tracks of unmaskedSong(song, plan) under withoutUnmask(plan).";
  throw new PanweaveError("invalid-plan", `A plan with "${step.key}" cannot be played from live input. ${remedy}`);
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

import { createAudio } from "../audio/audio.js";
import type { ByteSink } from "../audio/bytes.js";
import { fileNamesFor } from "../audio/tracks/file-names.js";
import type { Song } from "../audio/tracks/song.js";
import { encodeAudio } from "../audio/write/encode.js";
import type { Notice } from "../core/errors.js";
import { formatList } from "../core/format.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Mix } from "../mix/mix.js";
import { matchPlan } from "../mix/plan/plan.js";
import { stepsIn } from "../mix/steps/list.js";
import { formatOf } from "../space/format.js";
import { checkForDaw, impulseResponses } from "./responses.js";

/**
 * Writes each track's panning and gain as `NAME.wav`, for any convolver: two channels for a mono track, and four (LL,
 * LR, RL, RR) for a stereo one. Gives notices of what a fixed filter cannot hold.
 */
export async function exportImpulses(
  { tracks, sampleRate }: Song,
  mix: Mix,
  create: (name: string) => ByteSink,
  task: TaskOptions = {},
): Promise<Notice[]> {
  const format = formatOf(mix.plan);
  checkForDaw(format);
  const plans = matchPlan(mix.plan, tracks);
  const names = fileNamesFor(tracks.map((track) => track.name));
  const advance = startStage("writing", task);
  for (const [index, plan] of plans.entries()) {
    if (plan.pan === "auto") continue;
    const responses = createAudio(
      impulseResponses(plan, tracks[index].audio.channelCount, sampleRate, format),
      sampleRate,
    );
    await encodeAudio(create(names[index]), responses, { bits: 32, gain: mix.gain, role: "stem" });
    await advance((index + 1) / plans.length);
  }
  const moving = formatList(plans.filter((plan) => plan.pan === "auto").map((plan) => plan.name));
  const lacks = stepsIn(mix.plan).map((step) => {
    if (!("changed" in step) || step.returns) return `The impulse responses lack ${step.title}.`;
    const changed = formatList(
      plans.flatMap(({ name, pan }) => (pan !== "auto" && step.changed.includes(name) ? name : [])),
    );
    return changed && `The impulse responses of these tracks lack ${step.title}: ${changed}.`;
  });
  const faults = [
    moving && `These tracks are panned frame by frame, and so have no impulse response: ${moving}.`,
    ...lacks,
  ];
  return faults.filter(Boolean).map((fault) => ({ code: "impulses-incomplete", message: `${fault} Use their stems.` }));
}

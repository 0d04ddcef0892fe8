// Finds the limiter's threshold at which one gain brings a mix to its loudness target, with its peaks at the ceiling.

import type { AudioStream } from "../../audio/audio.js";
import type { Song } from "../../audio/tracks/song.js";
import { round } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import { CEILING } from "../../dsp/true-peak.js";
import { LoudnessTarget } from "../../meter/loudness-target.js";
import { playInto } from "../../meter/play-into.js";
import { formatOf } from "../../space/format.js";
import type { Plan } from "../methods/plans.js";
import { masterFor } from "../render/master.js";
import { busesOf, withoutMaster } from "../render/path.js";
import { THRESHOLD_RANGE } from "../steps/limit/limit.js";

/** Limiting that costs more loudness than this is flattening the music, and not only its peaks. */
const MOST_LOSS: Decibels = 2;
/** The search ends when its next step is shorter than this. Such a step is exact to about a tenth of its length. */
const CLOSE: Decibels = 0.4;
const MOST_TRIALS = 5;
/** It aims this much louder than the target, so that the last gain never has to pass the ceiling. */
const HEADROOM: Decibels = 0.04;

/**
 * The plan with the threshold that its loudness target needs. `render` gives the buses that go into its master for
 * the mix, which are read several times.
 */
export async function withThreshold(
  song: Song,
  plan: Plan,
  render: () => Promise<AudioStream>,
  task: TaskOptions,
): Promise<Plan> {
  const { limit, loudness: target } = plan;
  if (!limit || target === undefined) return plan;
  const inputs = await render();
  const planAt = (threshold: Decibels): Plan => ({ ...plan, limit: { ...limit, threshold } });
  const onProgress: TaskOptions["onProgress"] = ({ fraction }) => task.onProgress?.({ stage: "limiting", fraction });
  const gainAt = async (threshold?: Decibels): Promise<Decibels | null> => {
    const master = masterFor(song, threshold === undefined ? withoutMaster(plan) : planAt(threshold), [
      busesOf(plan).mix,
    ]);
    // The whole mix is the first of the inputs, and the meter passes over further channels.
    return playInto(master.apply(inputs), new LoudnessTarget(song.sampleRate, target, formatOf(plan)), {
      ...task,
      onProgress,
    });
  };
  const unlimited = await gainAt();
  return unlimited === null ? plan : planAt(await findThreshold(gainAt, unlimited));
}

/** `gainAt` gives the gain that brings the limited mix to the target, and `unlimited` is that gain without the limiter. */
async function findThreshold(
  gainAt: (threshold: Decibels) => Promise<Decibels | null>,
  unlimited: Decibels,
): Promise<Decibels> {
  const inRange = (threshold: Decibels): Decibels =>
    round(clamp(threshold, THRESHOLD_RANGE.min, THRESHOLD_RANGE.max), 2);
  const highest = CEILING - unlimited - HEADROOM;
  let [threshold, slope] = [highest, 0.15];
  let last: { threshold: Decibels; loss: Decibels } | undefined;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const loss = ((await gainAt(inRange(threshold))) ?? unlimited) - unlimited;
    // The loudness that is lost for each dB by which the threshold comes down.
    if (last) slope = clamp((loss - last.loss) / (last.threshold - threshold), 0.02, 0.95);
    last = { threshold, loss };
    const toTarget = (threshold - (highest - loss)) / (1 - slope);
    const step = Math.min(toTarget, (MOST_LOSS - loss) / slope);
    threshold -= step;
    if (Math.abs(step) < CLOSE) break;
  }
  return inRange(threshold);
}

// Several methods on one song, each measured in the same way, from its audio.

import type { AudioStream } from "../audio/audio.js";
import type { CreateScratch } from "../audio/bytes.js";
import { shapeOf } from "../audio/shape.js";
import type { Song } from "../audio/tracks/song.js";
import { type Spooled, spool } from "../audio/write/spool.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Decibels, Seconds } from "../core/units.js";
import { sum } from "../dsp/math.js";
import { type MeterReading, meter } from "../meter/meter.js";
import type { Analysis } from "./analyze/analyze.js";
import { type MixAssessment, renderAndMeasure } from "./assess/assess-mix.js";
import { brokenInPractice, type Rule } from "./assess/broken-rules.js";
import { frameMethodOf, type MethodName } from "./methods/list.js";
import { type MixOptions, planMix } from "./methods/plan-mix.js";
import type { Plan } from "./methods/plans.js";
import { busesOf } from "./render/path.js";

/** One method's mix of a song, measured. */
export interface Attempt {
  readonly plan: Plan;
  readonly assessment: MixAssessment;
  readonly reading: MeterReading;
  /** How long it took one thread to plan, and to render the mix and the tracks that are measured. */
  readonly time: Seconds;
  /** The mix, if it was to be kept. */
  readonly kept?: Spooled;
}

export interface Trial extends Attempt {
  /** The rules of practice and of the stage that the mix breaks. */
  readonly broken: readonly Rule[];
}

/** Runs `attemptMethod`, in this thread or another, when it has room to. */
export type Attempter = (method: MethodName, task: TaskOptions) => Promise<Attempt>;

/** With `createScratch` the mix is kept. */
export async function attemptMethod(
  song: Song,
  analysis: Analysis,
  options: MixOptions & TaskOptions,
  createScratch?: CreateScratch,
): Promise<Attempt> {
  await startStage("planning", options)(0);
  const started = Date.now();
  const plan = planMix(analysis, options);
  let milliseconds = Date.now() - started;
  const { audio, assessment } = renderAndMeasure(song, analysis, plan, [busesOf(plan).mix], options);
  const mix = timed(audio, (spent) => {
    milliseconds += spent;
  });
  const [kept] = createScratch ? await spool(mix, [{ firstChannel: 0, channelCount: 2 }], createScratch) : [];
  const reading = await meter(kept?.audio ?? mix, { signal: options.signal });
  return { plan, assessment: assessment(), reading, time: milliseconds / 1000, kept };
}

/** Gives a trial for each of `methods`. Close what they have kept. */
export async function compareMethods(
  methods: readonly MethodName[],
  attempt: Attempter,
  { signal, onProgress }: TaskOptions = {},
): Promise<Trial[]> {
  // The slow ones start first, so that threads finish together. All are judged against the plain sum.
  const all = [...new Set<MethodName>([...methods.filter(frameMethodOf), ...methods, "none"])];
  const fractions = all.map(() => 0);
  const taskOf = (index: number): TaskOptions => ({
    signal,
    onProgress({ fraction }) {
      fractions[index] = fraction;
      onProgress?.({ stage: "comparing", fraction: sum(fractions) / all.length });
    },
  });
  const outcomes = await Promise.allSettled(all.map((method, index) => attempt(method, taskOf(index))));
  const attempts = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
  const failure = outcomes.find((outcome) => outcome.status === "rejected");
  for (const { plan, kept } of attempts) if (failure || !methods.includes(plan.method)) kept?.close();
  if (failure) throw failure.reason;

  const plain = attempts[all.indexOf("none")].reading;
  return methods.map((method) => {
    const made = attempts[all.indexOf(method)];
    const { reading, assessment } = made;
    return { ...made, broken: [...brokenInPractice(reading, plain, assessment), ...(assessment.brokenOnStage ?? [])] };
  });
}

/** For each mix, the gain that makes all as loud as the quietest, or less loud if one would then peak past `ceiling`. */
export function equalLoudnessGains(readings: readonly MeterReading[], ceiling: Decibels): Decibels[] {
  const quietest = Math.min(...readings.flatMap(({ loudness }) => loudness ?? []));
  const gains = readings.map(({ loudness }) => (loudness === null ? 0 : quietest - loudness));
  const excess = readings.map(({ truePeak }, index) => (truePeak === null ? 0 : truePeak + gains[index] - ceiling));
  return gains.map((gain) => gain - Math.max(0, ...excess));
}

/** The same stream, which tells how long each block took to make. */
function timed(stream: AudioStream, onSpent: (milliseconds: number) => void): AudioStream {
  return {
    ...shapeOf(stream),
    async *[Symbol.asyncIterator]() {
      let resumed = Date.now();
      for await (const block of stream) {
        onSpent(Date.now() - resumed);
        yield block;
        resumed = Date.now();
      }
    },
  };
}

import type { AudioStream } from "../../audio/audio.js";
import type { Song } from "../../audio/tracks/song.js";
import type { TaskOptions } from "../../core/task.js";
import type { LineupOptions } from "../../lineup/corrections.js";
import type { Analysis } from "../analyze/analyze.js";
import { lineupOf } from "../analyze/lineup.js";
import type { ConstraintTally, SpectralConstraints } from "../methods/pestana/constraints.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { SpectralController } from "../methods/spectral.js";
import { type Bus, isCurvesOnly, matchPlan } from "../plan/plan.js";
import { type FrameHelper, FrameRenderer } from "../render/frame-renderer.js";
import { streamBuses } from "../render/render.js";
import { rendererFor } from "../render/renderers.js";
import { type Assessment, assessPlan, assessPowers } from "./assess-plan.js";
import { brokenOnStage, type Rule } from "./broken-rules.js";
import { inExcerpts } from "./excerpts.js";
import { MomentRecorder } from "./moment-recorder.js";
import { type EarFigures, measureEars } from "./papers/ears.js";

/** An assessment that may have been measured on the rendered audio. */
export interface MixAssessment extends Assessment, Partial<EarFigures> {
  /** For the method `spectral`. */
  readonly constraints?: SpectralConstraints;
  /** @internal */
  readonly brokenOnStage?: readonly Rule[];
}

/** A mix to be read, and what it does to the masking, which is known once it has been read to its end. */
export interface AssessedRender {
  readonly audio: AudioStream;
  assessment(): MixAssessment;
}

/**
 * Renders a plan and measures the panned tracks, by the same model of hearing as `assessPlan`. That takes as long as
 * rendering does, and has figures for every method, also for those that decide frame by frame. A plan in a format other
 * than stereo is scored from the analysis, as by `assessPlan`.
 */
export async function assessMix(
  song: Song,
  analysis: Analysis,
  plan: Plan,
  options: LineupOptions & TaskOptions = {},
): Promise<MixAssessment> {
  if (checkPlan(plan).format) return assessPlan(analysis, plan, options);
  const { audio, assessment } = renderAndMeasure(song, analysis, plan, [], options);
  for await (const _ of audio);
  return assessment();
}

/** The one place that picks an assessment: curves are foreseen from the analysis, and frames measured on their way. */
export function renderAndAssess(
  song: Song,
  analysis: Analysis,
  plan: Plan,
  buses: readonly Bus[],
  rendered: AudioStream,
  { instrument, part }: LineupOptions = {},
  helper?: FrameHelper,
): AssessedRender {
  if (isCurvesOnly(plan))
    return { audio: rendered, assessment: () => assessPlan(analysis, plan, { instrument, part }) };
  return renderAndMeasure(song, analysis, plan, buses, { instrument, part }, helper);
}

/** As `renderBuses`, to the bit. It listens to each panned track, so that one pass gives the audio and its figures. */
export function renderAndMeasure(
  song: Song,
  whole: Analysis,
  unchecked: Plan,
  buses: readonly Bus[],
  options: LineupOptions & TaskOptions = {},
  helper?: FrameHelper,
): AssessedRender {
  const plan = checkPlan(unchecked);
  const analysis = inExcerpts(whole, isCurvesOnly(plan) ? 0 : plan.window);
  const entries = matchPlan(plan, song.tracks);
  const stems = matchPlan(plan, analysis.tracks).map((entry) => [entries.indexOf(entry)]);
  // Stems that are rendered anyway are not rendered twice.
  const all = [...buses, ...stems.filter((stem) => !buses.some((bus) => String(bus) === String(stem)))];
  const places = stems.map((stem) => all.findIndex((bus) => String(bus) === String(stem)));
  let measured: MixAssessment | undefined;

  async function* blocks(): AsyncGenerator<readonly Float32Array[]> {
    const recorder = new MomentRecorder(analysis.schedule, song.tracks.length);
    const renderer = rendererFor(song, { plan, buses: all });
    let tally: ConstraintTally | undefined;
    renderer.busesNeeded = (start, end) => (recorder.needs(start, end) ? all : buses).length;
    if (renderer instanceof FrameRenderer && renderer.controller instanceof SpectralController) {
      tally = renderer.controller.startTally(song.length);
    }
    for await (const block of renderer instanceof FrameRenderer ? renderer.blocks(helper) : renderer.blocks()) {
      recorder.process(places.flatMap((bus) => block.slice(2 * bus, 2 * bus + 2)));
      yield block;
    }
    const panned = recorder.finish();
    measured = {
      ...assessPowers(analysis, plan, options, panned),
      ...measureEars(analysis, plan, panned),
      brokenOnStage: brokenOnStage(analysis, lineupOf(analysis, options), panned),
      ...(tally && { constraints: tally.read() }),
    };
  }

  const assessment = (): MixAssessment => {
    if (!measured) throw new Error("The mix has not been read to its end.");
    return measured;
  };
  return { audio: streamBuses(song, { plan, buses }, blocks, options), assessment };
}

import type { AudioStream } from "../audio/audio.js";
import type { Song } from "../audio/song.js";
import type { TaskOptions } from "../core/task.js";
import type { Samples } from "../core/units.js";
import type { Analysis } from "./analyze.js";
import { type Assessment, assessCells } from "./assess.js";
import { FrameRenderer } from "./frames/frame-renderer.js";
import type { ConstraintTally, SpectralConstraints } from "./methods/pestana/constraints.js";
import { SpectralSteering } from "./methods/spectral.js";
import { MomentRecorder } from "./moment-recorder.js";
import { isCurvesOnly, matchPlan, type Plan } from "./plan.js";
import { checkPlan } from "./plan-file.js";
import { type Bus, CurveRenderer, streamBuses } from "./render.js";

/** An assessment that was measured on the rendered audio. */
export interface MixAssessment extends Assessment {
  /** For the method `spectral`. */
  readonly constraints?: SpectralConstraints;
}

/**
 * Renders a plan and measures the panned tracks, by the same model of hearing as `assessPlan`. That takes as long as
 * rendering does, and has figures for every method, also for those that decide frame by frame.
 */
export async function assessMix(
  song: Song,
  analysis: Analysis,
  plan: Plan,
  options: TaskOptions = {},
): Promise<MixAssessment> {
  const audition = new Audition(analysis);
  for await (const _ of audition.render(song, plan, [], options));
  return audition.assess();
}

/** Listens to each panned track while a mix is rendered, so that one pass gives both the audio and its assessment. */
export class Audition {
  private assessment?: MixAssessment;

  constructor(private readonly analysis: Analysis) {}

  /** As `renderBuses`, to the bit. */
  render(song: Song, unchecked: Plan, buses: readonly Bus[], options: TaskOptions = {}): AudioStream {
    const plan = checkPlan(unchecked);
    matchPlan(plan, song.tracks);
    matchPlan(plan, this.analysis.tracks);
    return streamBuses(song, buses, () => this.blocks(song, plan, buses), options);
  }

  /** What was heard, once the stream has been read to its end. */
  assess(): MixAssessment {
    if (!this.assessment) throw new Error("Nothing has been rendered yet.");
    return this.assessment;
  }

  private async *blocks(song: Song, plan: Plan, buses: readonly Bus[]): AsyncGenerator<readonly Float32Array[]> {
    const { analysis } = this;
    const entries = matchPlan(plan, song.tracks);
    const recorder = new MomentRecorder(analysis.schedule, song.tracks.length);
    const stems = matchPlan(plan, analysis.tracks).map((entry) => [entries.indexOf(entry)]);
    // Stems that are rendered anyway are not rendered twice.
    const all = [...buses, ...stems.filter((stem) => !buses.some((bus) => String(bus) === String(stem)))];
    const places = stems.map((stem) => all.findIndex((bus) => String(bus) === String(stem)));
    let tally: ConstraintTally | undefined;
    let blocks: AsyncIterable<readonly Float32Array[]>;
    if (isCurvesOnly(plan)) blocks = new CurveRenderer(song, entries, all).blocks(0, song.length);
    else {
      const renderer = new FrameRenderer(song, plan, all);
      if (renderer.steering instanceof SpectralSteering) tally = renderer.steering.startTally();
      blocks = renderer.blocks((start: Samples, end: Samples) => (recorder.needs(start, end) ? all : buses).length);
    }
    for await (const block of blocks) {
      recorder.process(places.flatMap((bus) => block.slice(2 * bus, 2 * bus + 2)));
      yield block;
    }
    this.assessment = {
      ...assessCells(analysis, plan, recorder.finish()),
      ...(tally && { constraints: tally.read() }),
    };
  }
}

// How a platform does the long steps of a mix.

import { type AudioStream, streamOf } from "../audio/audio.js";
import type { CreateScratch } from "../audio/bytes.js";
import type { DoChore } from "../audio/tracks/chore.js";
import type { Song } from "../audio/tracks/song.js";
import { type Spooled, spool } from "../audio/write/spool.js";
import type { TaskOptions } from "../core/task.js";
import { type Analysis, analyze } from "./analyze/analyze.js";
import type { Plan } from "./methods/plans.js";
import type { Bus } from "./plan/plan.js";
import type { FrameHelper } from "./render/frame-renderer.js";
import { masterFor } from "./render/master.js";
import { renderBuses } from "./render/render.js";
import type { Routing } from "./render/renderers.js";

export interface MixPlatform {
  analyze(song: Song, task: TaskOptions): Promise<Analysis>;
  render(song: Song, routing: Routing): AudioStream;
  /** Without it, one thread does every piece. */
  readonly doChore?: DoChore;
  /** Another thread, to do a part of each frame of a plan that decides frame by frame. */
  helperFor?(song: Song, plan: Plan): FrameHelper | undefined;
  /** Without it nothing is kept, and the mix is rendered again whenever it is read. */
  readonly createScratch?: CreateScratch;
}

export const ONE_THREAD: MixPlatform = { analyze, render: renderBuses };

/** A plan's buses before the master. Those that a limiter is tried on are rendered once, if the platform can keep them. */
export class Premaster {
  private kept?: Spooled & { readonly buses: string };

  constructor(
    private readonly platform: MixPlatform,
    private readonly song: Song,
    private readonly plan: Plan,
  ) {}

  render(buses: readonly Bus[]): AudioStream {
    const { platform, song, plan, kept } = this;
    return kept?.buses === JSON.stringify(buses) ? streamOf(kept.audio) : platform.render(song, { plan, buses });
  }

  /** Keeps what the master needs in order to make `outputs`, and gives it. */
  async keep(outputs: readonly Bus[], task: TaskOptions): Promise<AudioStream> {
    const { createScratch } = this.platform;
    const { inputs } = masterFor(this.song, this.plan, outputs);
    const audio = this.render(inputs);
    if (!createScratch) return audio;
    const [spooled] = await spool(audio, [{ firstChannel: 0, channelCount: audio.channelCount }], createScratch, task);
    this.kept = { ...spooled, buses: JSON.stringify(inputs) };
    return this.render(inputs);
  }

  close(): void {
    this.kept?.close();
    this.kept = undefined;
  }
}

// How a platform does the long steps of a mix.

import { type AudioStream, streamOf } from "../audio/audio.js";
import type { CreateScratch } from "../audio/bytes.js";
import { type DoChore, doAlone } from "../audio/tracks/chore.js";
import type { Song } from "../audio/tracks/song.js";
import { type Spooled, spool } from "../audio/write/spool.js";
import type { TaskOptions } from "../core/task.js";
import type { Plan } from "./methods/plans.js";
import type { Bus } from "./plan/plan.js";
import type { FrameHelper } from "./render/frame-renderer.js";
import { masterFor } from "./render/master.js";
import { renderBuses } from "./render/render.js";
import type { Routing } from "./render/renderers.js";

export type Kept = Omit<Spooled, "peak">;

export interface MixPlatform {
  readonly doChore: DoChore;
  render(song: Song, routing: Routing): AudioStream;
  /** Renders into a scratch file, where it can do that quicker than by reading `render`. */
  keep?(song: Song, routing: Routing, task: TaskOptions): Promise<Kept | undefined>;
  /** Another thread, to do a part of each frame of a plan that decides frame by frame. */
  helperFor?(song: Song, plan: Plan): FrameHelper | undefined;
  /** Without it nothing is kept, and the mix is rendered again whenever it is read. */
  readonly createScratch?: CreateScratch;
}

export const ONE_THREAD: MixPlatform = { doChore: doAlone, render: renderBuses };

/** A plan's buses before the master. Those that a limiter is tried on are rendered once, if the platform can keep them. */
export class Premaster {
  private kept?: Kept & { readonly buses: string };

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
    const { platform, song, plan } = this;
    const { inputs } = masterFor(song, plan, outputs);
    const kept = (await platform.keep?.(song, { plan, buses: inputs }, task)) ?? (await this.spool(inputs, task));
    this.kept = kept && { ...kept, buses: JSON.stringify(inputs) };
    return this.render(inputs);
  }

  close(): void {
    this.kept?.close();
    this.kept = undefined;
  }

  private async spool(buses: readonly Bus[], task: TaskOptions): Promise<Kept | undefined> {
    const [audio, { createScratch }] = [this.render(buses), this.platform];
    const whole = { firstChannel: 0, channelCount: audio.channelCount };
    return createScratch && (await spool(audio, [whole], createScratch, task))[0];
  }
}

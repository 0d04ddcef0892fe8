// How nearly two tracks are one recording, measured from their first sample to their last.
import type { Audio } from "../../audio/audio.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz, Samples } from "../../core/units.js";
import { Correlator, peakBetween } from "../../dsp/correlation.js";
import { decibelsToPower, quantile, sum } from "../../dsp/math.js";
import { hann } from "../../dsp/window.js";
import { Workspace } from "../../dsp/workspace.js";
import { excerptSize, loudestOf } from "./excerpts.js";

export interface Likeness {
  /** The share of their loud moments that the two have in common, each moment at a gain of its own. */
  readonly shared: number;
  /** The same without the steady noise that shows in their quiet moments, as a safety track has it. */
  readonly sharedAboveNoise: number;
  /** As `shared`, for their first differences, which an equalizer's phase shift in the bass leaves alone. */
  readonly sharedTreble: number;
  /** Whether, at some moment, either plays something that the other does not. */
  readonly parts: boolean;
  /** For each, how many of its samples are cut off where the other goes on. */
  readonly clipped: readonly [number, number];
  /** The energy of each. */
  readonly energies: readonly [number, number];
}

/** A block is loud within this of the track's loudest, and clearly heard within the second. */
const [LOUD, HEARD] = [decibelsToPower(-12), decibelsToPower(-24)];
/** The least that a block of a copy shares with its original, however hard it was encoded. */
const LEAST_SHARED = 0.3;
const GLANCES = 4;

export class Comparer {
  private readonly size: Samples;
  private readonly workspace: Workspace;
  private readonly blocks: Float32Array[];
  /** The first differences of the blocks. */
  private readonly slopes: Float32Array[];
  private readonly window: Float32Array;
  private readonly spare: Float32Array;
  private correlator?: Correlator;

  constructor(
    sampleRate: Hertz,
    private readonly task: TaskOptions,
  ) {
    // An MP3's delay is 1,105 samples at any rate, and has to fit well inside a block.
    this.size = Math.max(4096, excerptSize(sampleRate));
    this.workspace = Workspace.fitting(6 * this.size);
    [this.spare, ...this.blocks] = this.workspace.channels(3, this.size);
    this.window = this.workspace.floats(hann(this.size));
    this.slopes = this.workspace.channels(2, this.size);
  }

  /** How late `a` is, within `reach`, and the height of the whitened correlation there: about 0.01 by chance. */
  async lagOf(a: Audio, b: Audio, reach: Samples): Promise<{ lag: Samples; height: number }> {
    const { size, blocks, window } = this;
    const starts = await loudestOf(b, this.task, LOUD);
    const total = new Float32Array(size);
    this.correlator ??= new Correlator(size);
    for (const start of starts) {
      await this.read(a, b, start, 0);
      for (const block of blocks) this.workspace.kernels.multiply(block, window, block, size);
      const correlation = this.correlator.correlate(blocks[0], blocks[1], true);
      for (let i = 0; i < size; i++) total[i] += correlation[i] / starts.length;
    }
    const most = Math.min(Math.round(reach), size / 2 - 1);
    return peakBetween(total, -most, most);
  }

  /** Whether the two may share as much as `least`, by a few blocks. It saves reading all of most pairs. */
  async mayShare(a: Audio, b: Audio, least: number): Promise<boolean> {
    const moments: Moment[] = [];
    for (let glance = 0.5; glance < GLANCES; glance++) {
      await this.read(a, b, Math.floor((glance / GLANCES) * Math.min(a.length, b.length)), 0);
      moments.push(this.measure());
    }
    return moments.some(({ shared }) => shared >= least) || moments.every(({ energies }) => sum(energies) === 0);
  }

  /** Over the length that both have, with `a` late by `lag`. */
  async compare(a: Audio, b: Audio, lag: Samples): Promise<Likeness> {
    const advance = startStage("checking", { signal: this.task.signal });
    const length = Math.min(a.length - lag, b.length);
    const moments: Moment[] = [];
    for (let start = 0; start < length; start += this.size) {
      await this.read(a, b, Math.min(start, length - this.size), lag);
      moments.push(this.measure());
      await advance(start / length);
    }
    const loudest = [0, 1].map((side) => moments.reduce((most, { energies }) => Math.max(most, energies[side]), 0));
    const weightOf = ({ energies }: Moment): number =>
      Math.max(...energies.map((own, side) => own / loudest[side] || 0));
    const loud = moments.filter((moment) => weightOf(moment) > LOUD);
    const meanOf = (key: "shared" | "sharedTreble"): number =>
      sum(loud.map((moment) => weightOf(moment) * moment[key])) / sum(loud.map(weightOf));
    const totalOf = (key: "clipped" | "energies", side: number): number => sum(moments.map((one) => one[key][side]));
    const quiet = moments.filter((moment) => weightOf(moment) < HEARD);
    const noise =
      quantile(
        quiet.map((moment) => weightOf(moment) * (1 - moment.shared)),
        0.25,
      ) || 0;
    return {
      sharedAboveNoise: meanOf("shared") + (noise * loud.length) / sum(loud.map(weightOf)),
      shared: meanOf("shared"),
      sharedTreble: meanOf("sharedTreble"),
      parts: moments.some((moment) => weightOf(moment) > HEARD && moment.shared < LEAST_SHARED),
      clipped: [totalOf("clipped", 0), totalOf("clipped", 1)],
      energies: [totalOf("energies", 0), totalOf("energies", 1)],
    };
  }

  /** Fills the blocks, each with its track's channels summed. */
  private async read(a: Audio, b: Audio, start: Samples, lag: Samples): Promise<void> {
    const { blocks, spare, size } = this;
    for (const [side, audio] of [a, b].entries()) {
      await audio.read(start + (side === 0 ? lag : 0), [blocks[side], spare].slice(0, audio.channelCount));
      if (audio.channelCount === 2) this.workspace.kernels.addScaled(spare, 1, blocks[side], size);
    }
  }

  /** Leaves out the samples at either's peak, since a recorder's main track may clip where its safety track does not. */
  private measure(): Moment {
    const { size, blocks, slopes } = this;
    const { kernels } = this.workspace;
    const [a, b] = blocks;
    const energies = [kernels.dot(a, a, size), kernels.dot(b, b, size)] as const;
    const [topOfA, topOfB] = blocks.map((block) => 0.999 * kernels.peak(block, size) || 1);
    for (const [side, slope] of slopes.entries()) {
      slope.set(blocks[side].subarray(1));
      kernels.addScaled(blocks[side], -1, slope, size);
      slope[size - 1] = 0;
    }
    const atTop = [0, 0];
    for (let i = 0; i < size; i++) {
      if (Math.abs(a[i]) < topOfA && Math.abs(b[i]) < topOfB) continue;
      atTop[Math.abs(a[i]) < topOfA ? 1 : 0]++;
      a[i] = b[i] = 0;
    }
    const [[aa, bb, shared], [, , sharedTreble]] = [blocks, slopes].map(([x, y]) => {
      const [xx, yy] = [kernels.dot(x, x, size), kernels.dot(y, y, size)];
      return [xx, yy, Math.max(0, kernels.dot(x, y, size)) ** 2 / (xx * yy) || 0];
    });
    // At one gain, the clipped track's peak falls short of the other's.
    const headroom = topOfB / (topOfA * Math.sqrt(bb / aa));
    return {
      shared,
      sharedTreble,
      energies,
      clipped: [headroom > 1.05 ? atTop[0] - 1 : 0, headroom < 0.95 ? atTop[1] - 1 : 0],
    };
  }
}

type Moment = Omit<Likeness, "parts" | "sharedAboveNoise">;

import { newChannels } from "../../../audio/audio.js";
import type { Decibels, Hertz, Samples } from "../../../core/units.js";
import { decibelsToGain, sum } from "../../../dsp/math.js";
import { PEAK_TICK, PeakDetector } from "../../../dsp/true-peak.js";
import { Workspace } from "../../../dsp/workspace.js";
import type { MasterProcessor, Reduction } from "../step.js";
import { type Ballistics, GainComputer, timesOf } from "./gain-computer.js";

/** A bus, and the part of it that is limited first, as indexes of inputs. */
interface Taps {
  readonly whole: number;
  readonly first?: number;
}

export interface Wiring {
  readonly inputCount: number;
  readonly mix: Taps;
  readonly outputs: readonly Taps[];
}

/** Drums are let go within a hit. The whole mix is held for half a cycle of 20 Hz, and let go slowly. */
const FIRST: Ballistics = { attack: 0.002, hold: 0.012, release: 150 };
const ALL: Ballistics = { attack: 0.005, hold: 0.025, release: 40 };
/** The first stage leaves its tracks this share of the threshold: a peak that the others make is not theirs to pay for. */
const LEAST_SHARE = 0.3;
/** The first stage sees samples only, so it aims lower, by about what peaks between them add. */
const FIRST_AIM = decibelsToGain(-0.3);
/** Room for what the moving gain and a dither add to a peak. */
const MARGIN: Decibels = 0.02;

/** The two look-aheads, the detector's, and the tick that is being filled. */
export function limiterLatency(sampleRate: Hertz): Samples {
  return PEAK_TICK * (sum([FIRST, ALL].map((stage) => timesOf(stage, PEAK_TICK / sampleRate).delay)) + 2);
}

export function limiterMemory(sampleRate: Hertz): Samples {
  return PEAK_TICK * (sum([FIRST, ALL].map((stage) => timesOf(stage, PEAK_TICK / sampleRate).memory)) + 4);
}

/**
 * A true-peak limiter in two stages. The first turns down only some tracks, as far as they cause a peak. The second
 * takes what is left from all. Every bus gets the same gains, so stems still sum to the mix, and a mix that stays under
 * the threshold keeps its bits. It allocates nothing per block.
 */
export class Limiter implements MasterProcessor {
  private readonly latency: Samples;
  private readonly stages: readonly [first: GainComputer, all: GainComputer];
  private readonly detectors: PeakDetector[];
  /** Delay lines: for each channel of each input, and for each stage's gain. */
  private readonly lines: Float32Array[][];
  private readonly gains: Float32Array[];
  private readonly mask: number;
  private ceiling = 1;
  /** Where the next sample goes in the lines. */
  private at: Samples = 0;

  constructor(
    readonly wiring: Wiring,
    channelCount: number,
    sampleRate: Hertz,
  ) {
    this.latency = limiterLatency(sampleRate);
    const size = 2 ** Math.ceil(Math.log2(this.latency + 2 * PEAK_TICK));
    this.mask = size - 1;
    this.stages = [new GainComputer(FIRST, PEAK_TICK / sampleRate), new GainComputer(ALL, PEAK_TICK / sampleRate)];
    const workspace = new Workspace();
    this.detectors = Array.from({ length: channelCount }, () => new PeakDetector(workspace));
    this.lines = Array.from({ length: wiring.inputCount }, () => newChannels(channelCount, size));
    this.gains = newChannels(2, size).map((line) => line.fill(1));
  }

  get reduction(): Reduction {
    return { first: this.stages[0].deepest, all: this.stages[1].deepest };
  }

  setThreshold(threshold: Decibels): void {
    this.ceiling = decibelsToGain(threshold - MARGIN);
  }

  process(inputs: readonly (readonly Float32Array[])[], outputs: readonly (readonly Float32Array[])[]): void {
    const { lines, mask } = this;
    const { length } = inputs[0][0];
    for (let start = 0; start < length; ) {
      const { at } = this;
      const count = Math.min(length - start, PEAK_TICK - (at % PEAK_TICK));
      for (let bus = 0; bus < lines.length; bus++) {
        for (let channel = 0; channel < lines[bus].length; channel++) {
          const line = lines[bus][channel];
          const input = inputs[bus][channel];
          for (let i = 0; i < count; i++) line[at + i] = input[start + i];
        }
      }
      for (let bus = 0; bus < outputs.length; bus++) {
        this.play(this.wiring.outputs[bus], (at - this.latency) & mask, outputs[bus], start, count);
      }
      start += count;
      this.at = (at + count) & mask;
      if (this.at % PEAK_TICK === 0) this.decide();
    }
  }

  private play(taps: Taps, from: Samples, output: readonly Float32Array[], start: Samples, count: Samples): void {
    const gain = this.gains[1];
    for (let channel = 0; channel < output.length; channel++) {
      const samples = output[channel];
      this.afterFirstStage(taps, channel, from, samples, start, count);
      for (let i = 0; i < count; i++) samples[start + i] *= gain[from + i];
    }
  }

  private afterFirstStage(
    taps: Taps,
    channel: number,
    from: Samples,
    into: Float32Array,
    start: Samples,
    count: Samples,
  ) {
    const whole = this.lines[taps.whole][channel];
    const first = this.lines[taps.first ?? taps.whole][channel];
    const gain = this.gains[0];
    if (taps.first === undefined) for (let i = 0; i < count; i++) into[start + i] = whole[from + i];
    else for (let i = 0; i < count; i++) into[start + i] = whole[from + i] + (gain[from + i] - 1) * first[from + i];
  }

  /** Sets each stage's gain for one more tick. Each stage works on what the one before has finished. */
  private decide(): void {
    const { stages, detectors, ceiling, mask } = this;
    const newest = (this.at - PEAK_TICK) & mask;
    const afterFirst = (newest - stages[0].delay * PEAK_TICK) & mask;
    this.glide(0, afterFirst, stages[0].next(this.allowedToFirst(newest)));
    let peak = ceiling;
    for (let channel = 0; channel < detectors.length; channel++) {
      this.afterFirstStage(this.wiring.mix, channel, afterFirst, detectors[channel].input, 0, PEAK_TICK);
      peak = Math.max(peak, detectors[channel].peakOver(ceiling));
    }
    this.glide(1, (afterFirst - (1 + stages[1].delay) * PEAK_TICK) & mask, stages[1].next(ceiling / peak));
  }

  /** The gain of the first stage's tracks that brings the mix down to the ceiling in the tick at `start`. */
  private allowedToFirst(start: Samples): number {
    const { mix } = this.wiring;
    if (mix.first === undefined) return 1;
    const aim = FIRST_AIM * this.ceiling;
    let allowed = 1;
    for (let channel = 0; channel < this.detectors.length; channel++) {
      const whole = this.lines[mix.whole][channel];
      const first = this.lines[mix.first][channel];
      for (let i = start; i < start + PEAK_TICK; i++) {
        // Up to the ceiling itself nothing changes.
        if (Math.abs(whole[i]) <= this.ceiling) continue;
        const own = Math.sign(whole[i]) * first[i];
        const room = Math.max(aim - (Math.abs(whole[i]) - own), LEAST_SHARE * aim);
        if (own > room) allowed = Math.min(allowed, room / own);
      }
    }
    return allowed;
  }

  /** Takes a stage's gain to `target` in a straight line, over the tick at `start`. */
  private glide(stage: number, start: Samples, target: number): void {
    const gains = this.gains[stage];
    const from = gains[(start - 1) & this.mask];
    for (let i = 0; i < PEAK_TICK; i++) gains[start + i] = target + ((from - target) * (PEAK_TICK - 1 - i)) / PEAK_TICK;
  }
}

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
/** The most that is worked on in one go, and the room after it that kernels may touch. */
const [CHUNK, SPARE]: Samples[] = [4096, 4];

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
  private readonly workspace: Workspace;
  private readonly latency: Samples;
  private readonly stages: readonly [first: GainComputer, all: GainComputer];
  private readonly detector: PeakDetector;
  /** Delay lines, all in step: for each channel of each input, each stage's gain, and the mix between the stages. */
  private readonly lines: Float32Array[][];
  private readonly gains: Float32Array[];
  private readonly between: Float32Array[];
  private readonly zeros: Float32Array;
  private readonly ones: Float32Array;
  /** A value for each of the ticks that are being decided. */
  private readonly ticks: Float32Array;
  private readonly result: Float32Array;
  /** The part of `result` that was last played. */
  private played: Float32Array;
  private ceiling = 1;
  /** Where the next sample goes in the lines. What lies before `history` is kept from the last chunk. */
  private at: Samples;
  private readonly history: Samples;

  constructor(
    readonly wiring: Wiring,
    channelCount: number,
    sampleRate: Hertz,
  ) {
    this.latency = limiterLatency(sampleRate);
    this.history = this.latency + PEAK_TICK;
    this.at = this.history;
    const size = this.history + CHUNK + SPARE;
    const workspace = Workspace.fitting(size * (channelCount * (wiring.inputCount + 1) + 6));
    this.workspace = workspace;
    this.stages = [new GainComputer(FIRST, PEAK_TICK / sampleRate), new GainComputer(ALL, PEAK_TICK / sampleRate)];
    this.detector = new PeakDetector(workspace);
    this.lines = Array.from({ length: wiring.inputCount }, () => workspace.channels(channelCount, size));
    this.between = workspace.channels(channelCount, size);
    [this.ones, ...this.gains] = workspace.channels(3, size).map((line) => line.fill(1));
    [this.zeros, this.result] = workspace.channels(2, size);
    this.played = this.result;
    this.ticks = workspace.floats(CHUNK / PEAK_TICK);
  }

  get reduction(): Reduction {
    return { first: this.stages[0].deepest, all: this.stages[1].deepest };
  }

  setThreshold(threshold: Decibels): void {
    this.ceiling = Math.fround(decibelsToGain(threshold - MARGIN));
  }

  process(inputs: readonly (readonly Float32Array[])[], outputs: readonly (readonly Float32Array[])[]): void {
    const { lines } = this;
    const { length } = inputs[0][0];
    for (let start = 0; start < length; ) {
      const { at } = this;
      const count = Math.min(length - start, this.history + CHUNK - at);
      for (let bus = 0; bus < lines.length; bus++) {
        for (let channel = 0; channel < lines[bus].length; channel++) {
          const input = inputs[bus][channel];
          lines[bus][channel].set(count === length ? input : input.subarray(start, start + count), at);
        }
      }
      const decided = at - (at % PEAK_TICK);
      this.decide(decided, Math.floor((at + count - decided) / PEAK_TICK));
      if (this.played.length !== count) this.played = this.result.subarray(0, count);
      for (let bus = 0; bus < outputs.length; bus++) {
        for (let channel = 0; channel < outputs[bus].length; channel++) {
          this.turnDown(this.wiring.outputs[bus], channel, this.gains[1], at - this.latency, count, this.result, 0);
          outputs[bus][channel].set(this.played, start);
        }
      }
      start += count;
      this.at += count;
      if (this.at === this.history + CHUNK) this.slide();
    }
  }

  /** Sets each stage's gain for `count` new ticks from `start` on. The second works on what the first has finished. */
  private decide(start: Samples, count: number): void {
    const { stages, ticks, ceiling, between, lines } = this;
    const { mix } = this.wiring;
    const { kernels } = this.workspace;
    const aim = FIRST_AIM * ceiling;
    ticks.fill(1, 0, count);
    for (let channel = 0; mix.first !== undefined && channel < between.length; channel++) {
      const whole = lines[mix.whole][channel];
      const first = lines[mix.first][channel];
      kernels.allowPart(whole, first, start, count, PEAK_TICK, ceiling, aim, LEAST_SHARE * aim, ticks);
    }
    const finished = start - stages[0].delay * PEAK_TICK;
    for (let tick = 0; tick < count; tick++) ticks[tick] = stages[0].next(ticks[tick]);
    kernels.glideTo(ticks, count, PEAK_TICK, this.gains[0], finished);

    ticks.fill(ceiling, 0, count);
    for (let channel = 0; channel < between.length; channel++) {
      this.turnDown(mix, channel, this.ones, finished, count * PEAK_TICK, between[channel], finished);
      this.detector.measure(between[channel], finished - PEAK_TICK, count, ceiling, ticks);
    }
    for (let tick = 0; tick < count; tick++) ticks[tick] = stages[1].next(ceiling / ticks[tick]);
    kernels.glideTo(ticks, count, PEAK_TICK, this.gains[1], finished - (1 + stages[1].delay) * PEAK_TICK);
  }

  /** Writes one channel of a bus into `output` from `at` on: after the first stage, and times `gains`. */
  private turnDown(
    taps: Taps,
    channel: number,
    gains: Float32Array,
    start: Samples,
    count: Samples,
    output: Float32Array,
    at: Samples,
  ): void {
    const whole = this.lines[taps.whole][channel];
    const first = taps.first === undefined ? this.zeros : this.lines[taps.first][channel];
    this.workspace.kernels.applyGains(whole, first, this.gains[0], gains, start, count, output, at);
  }

  private slide(): void {
    for (const bus of this.lines) for (const line of bus) line.copyWithin(0, CHUNK);
    for (const line of this.gains) line.copyWithin(0, CHUNK);
    for (const line of this.between) line.copyWithin(0, CHUNK);
    this.at = this.history;
  }
}

// What the measures that look at frequency share: one pass of stereo spectra, and sums over its frames.
import type { Hertz } from "../core/units.js";
import { Framer } from "../dsp/framer.js";
import { sum } from "../dsp/math.js";
import { frameSizeAt, Stft } from "../dsp/stft.js";
import { Workspace } from "../dsp/workspace.js";
import { checkEnergy } from "./play-into.js";

/** Turns blocks of audio into the spectra of the left and right sides, for any number of listeners. */
export class StereoSpectra {
  readonly workspace: Workspace;
  readonly stft: Stft;
  readonly binWidth: Hertz;
  /** Takes the blocks. */
  readonly framer: Framer;
  private readonly listeners: ((left: Float32Array, right: Float32Array) => void)[] = [];

  constructor(sampleRate: Hertz) {
    const size = frameSizeAt(sampleRate);
    // Its listeners keep their sums here too.
    this.workspace = Workspace.fitting(64 * size);
    const [left, right] = this.workspace.channels(2, size);
    this.stft = new Stft(this.workspace, size);
    this.binWidth = sampleRate / size;
    this.framer = new Framer(this.workspace, { channelCount: 2, size, hop: this.stft.hop }, (frame) => {
      this.stft.analyze(frame[0], left);
      this.stft.analyze(frame[1], right);
      for (const listener of this.listeners) listener(left, right);
    });
  }

  listen(listener: (left: Float32Array, right: Float32Array) => void): void {
    this.listeners.push(listener);
  }

  /** The sum of one value per bin, over the bins from `low` up to `high`. */
  sumBetween(values: Float64Array, low: Hertz = 0, high: Hertz = Number.POSITIVE_INFINITY): number {
    return sum(values.subarray(Math.ceil(low / this.binWidth), Math.ceil(high / this.binWidth)));
  }
}

const FRAMES_PER_CARRY = 256;

/** Sums that kernels accumulate in float32. They are moved into float64 now and then, before rounding errors grow. */
export class RunningSums {
  readonly recent: Float32Array;
  private readonly carried: Float64Array;
  private frames = 0;

  constructor(workspace: Workspace, length: number) {
    this.recent = workspace.floats(length);
    this.carried = new Float64Array(length);
  }

  endFrame(): void {
    if (++this.frames % FRAMES_PER_CARRY === 0) this.totals();
  }

  totals(): Float64Array {
    for (let index = 0; index < this.recent.length; index++) this.carried[index] += this.recent[index];
    this.recent.fill(0);
    return this.carried;
  }
}

/** The long-term power spectrum of one signal. */
export class PowerSpectrum {
  private readonly squares: RunningSums;

  constructor(private readonly spectra: StereoSpectra) {
    this.squares = new RunningSums(spectra.workspace, spectra.stft.size);
  }

  add(spectrum: Float32Array): void {
    this.spectra.workspace.kernels.addProduct(spectrum, spectrum, this.squares.recent, spectrum.length);
    this.squares.endFrame();
  }

  energyBetween(low?: Hertz, high?: Hertz): number {
    const squares = this.squares.totals();
    const powers = new Float64Array(squares.length / 2).map((_, bin) =>
      bin === 0 ? squares[0] / 2 : squares[2 * bin] + squares[2 * bin + 1],
    );
    return checkEnergy(this.spectra.sumBetween(powers, low, high));
  }
}

/** A band with less than this share of the whole holds only noise and leakage, and gets no figure. */
export const AUDIBLE_SHARE = 1e-5;

import type { Hertz, Milliseconds, Samples } from "../../core/units.js";
import { decibelsToPower } from "../../dsp/math.js";
import { SlidingFrame } from "../../dsp/sliding-frame.js";
import { frameSizeAt, Stft } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import type { DetectorSettings } from "../settings/settings.js";
import { type Detector, followRamp } from "./detector.js";

/** Three frames of about 93 ms, this far apart, span the paper's 130 ms. */
const HOP: Milliseconds = 16;
const FRAMES = 3;

/** Under this a frame holds too few cycles, and its centroid follows their phase. */
const LOWEST: Hertz = 20;

/** Bins this far under the strongest are left out, or thousands of bins of dither would outweigh a soft note. */
const FLOOR = decibelsToPower(-80);

/** A frame's first and last 32nd are its ends. An end is quiet if it is 20 dB under the rest. */
const END = 1 / 32;
const QUIET = decibelsToPower(-20);

/** A frame this far under the recent peak is a pause, whose hiss would read as bright. The peak falls 3 dB a second. */
const PAUSE = decibelsToPower(-35);
const PEAK_DECAY = decibelsToPower((-3 * HOP) / 1000);

/** The Spectral Centroid Panner's detector (eq. 11). In silence it keeps its last value. */
export class BrightnessDetector implements Detector {
  value = Number.NaN;
  target = 0;
  private readonly workspace = new Workspace();
  private readonly stft: Stft;
  /** For each channel, the last frame and then what has come since. */
  private readonly histories: SlidingFrame[] = [];
  private readonly spectrum: Float32Array;
  private readonly channelPower: Float32Array;
  private readonly power: Float32Array;
  private readonly frameSums: Float32Array;
  /** For each recent frame, the sum of its magnitudes and of those times their bins; zeros if it was passed over. */
  private readonly sums = new Float64Array(2 * FRAMES);
  private recentPeak = 0;
  private channelCount = 0;
  private time: Milliseconds = 0;

  constructor(
    private readonly sampleRate: Hertz,
    public settings: Extract<DetectorSettings, { by: "brightness" }>,
  ) {
    this.stft = new Stft(this.workspace, frameSizeAt(sampleRate, 4096));
    this.spectrum = this.workspace.floats(this.stft.size);
    [this.channelPower, this.power] = this.workspace.channels(2, this.stft.bins);
    this.frameSums = this.workspace.floats(3);
  }

  listen(channels: readonly Float32Array[], start: Samples, count: Samples): void {
    const { histories, stft } = this;
    while (histories.length < channels.length) {
      histories.push(new SlidingFrame(this.workspace.floats(2 * stft.size), stft.size));
    }
    for (let channel = 0; channel < histories.length; channel++)
      histories[channel].write(channels[channel], start, count);
    this.channelCount = channels.length;
  }

  tick(): void {
    if (++this.time % HOP !== 0) return;
    const { histories, sums } = this;
    for (let channel = 0; channel < histories.length; channel++) histories[channel].advance();
    sums.copyWithin(2, 0).fill(0, 0, 2);
    if (this.measureFrame()) {
      let magnitude = 0;
      let moment = 0;
      for (let frame = 0; frame < FRAMES; frame++) {
        magnitude += sums[2 * frame];
        moment += sums[2 * frame + 1];
      }
      this.value = Math.max(LOWEST, ((moment / magnitude) * this.sampleRate) / this.stft.size);
    }
    if (this.value > 0) followRamp(this, this.settings);
  }

  /**
   * Stores the newest frame's sums, and returns whether it did. It skips silence, and a frame in which a sound starts
   * or stops (just one end is quiet): that edge splashes over the spectrum, and would be held through the silence.
   */
  private measureFrame(): boolean {
    const { stft, power, channelCount, frameSums } = this;
    const endLength = END * stft.size;
    let head = 0;
    let tail = 0;
    power.fill(0);
    for (let channel = 0; channel < channelCount; channel++) {
      const history = this.histories[channel].samples;
      for (let i = 0; i < endLength; i++) {
        head += history[i] ** 2;
        tail += history[stft.size - 1 - i] ** 2;
      }
      stft.analyze(history, this.spectrum);
      stft.power(this.spectrum, this.channelPower);
      this.workspace.kernels.addScaled(this.channelPower, 1, power, stft.bins);
    }
    this.workspace.kernels.centroidSums(power, FLOOR, frameSums, stft.bins);

    // A DC offset fills the first two bins, and is no sound.
    const total = frameSums[2] - power[0] - power[1];
    if (!Number.isFinite(total)) return false;
    this.recentPeak = Math.max(total, PEAK_DECAY * this.recentPeak);
    const isAudible =
      total > Math.max(channelCount * decibelsToPower(this.settings.threshold), PAUSE * this.recentPeak);
    const quiet = QUIET * Math.max(total * endLength, head, tail);
    if (!isAudible || head < quiet !== tail < quiet) return false;
    this.sums[0] = frameSums[0];
    this.sums[1] = frameSums[1];
    return true;
  }
}

import type { Samples } from "../../core/units.js";
import { hann } from "../../dsp/window.js";
import { GLIDE } from "../settings/options.js";

/**
 * Mixes inputs to outputs through gains that may be set anew every millisecond, and never clicks. Each gain is
 * averaged over a Hann window, so a jump becomes a crossfade, and is ramped from sample to sample.
 */
export class GainGlide {
  private readonly weights: Float64Array;
  /** The gains that were set lately, as a ring. Within one set, an input's gains to all outputs lie together. */
  private readonly recent: Float64Array[];
  private newest = 0;
  private unchangedFor = GLIDE;
  /** The gains at the start and the end of this millisecond. */
  private readonly start: Float64Array;
  private readonly end: Float64Array;
  /** How deep the power dips on a straight ramp from `start` to `end`: halfway, it is 1 - sag / 4. */
  private sag = 0;

  constructor(
    gains: Float64Array,
    private readonly outputCount: number,
  ) {
    const window = Float64Array.from(hann(GLIDE).subarray(1));
    const total = window.reduce((sum, weight) => sum + weight);
    this.weights = window.map((weight) => weight / total);
    this.recent = Array.from(window, () => gains.slice());
    this.start = gains.slice();
    this.end = gains.slice();
  }

  /** Begins a millisecond. With `keepPower`, a crossfade is equal-power. */
  tick(gains: Float64Array, keepPower: boolean): void {
    const { recent, weights, start, end } = this;
    const last = recent[this.newest];
    this.unchangedFor = Math.min(GLIDE + 1, this.unchangedFor + 1);
    for (let i = 0; i < gains.length; i++) if (gains[i] !== last[i]) this.unchangedFor = 0;
    if (this.unchangedFor > GLIDE) return;

    this.newest = (this.newest + 1) % recent.length;
    recent[this.newest].set(gains);
    start.set(end);
    let wantedPower = 0;
    let power = 0;
    for (let i = 0; i < end.length; i++) {
      let gain = 0;
      for (let age = 0; age < weights.length; age++) {
        const earlier = recent[(this.newest + 1 + age) % recent.length][i];
        gain += weights[age] * earlier;
        wantedPower += weights[age] * earlier * earlier;
      }
      end[i] = gain;
      power += gain * gain;
    }

    this.sag = 0;
    if (!keepPower || power === 0) return;
    const makeup = Math.sqrt(wantedPower / power);
    for (let i = 0; i < end.length; i++) {
      end[i] *= makeup;
      this.sag += (end[i] - start[i]) ** 2 / wantedPower;
    }
  }

  /**
   * Mixes `count` samples of one or two `inputs`, which it may change, into `outputs` from `offset` on. They come
   * `done` samples into a millisecond that is `length` long.
   */
  mix(
    inputs: readonly Float32Array[],
    outputs: readonly Float32Array[],
    offset: Samples,
    count: Samples,
    done: Samples,
    length: Samples,
  ): void {
    const { start, end, sag, outputCount } = this;
    const left = inputs[0];
    const right = inputs[inputs.length - 1];
    const stride = 1 / length;
    for (let i = 0; i < count && sag > 1e-7; i++) {
      const share = (done + i) * stride;
      const makeup = 1 / Math.sqrt(1 - sag * share * (1 - share));
      for (let input = 0; input < inputs.length; input++) inputs[input][i] *= makeup;
    }

    for (let channel = 0; channel < outputCount; channel++) {
      const output = outputs[channel];
      const leftSlope = (end[channel] - start[channel]) * stride;
      let leftGain = start[channel] + done * leftSlope;
      if (inputs.length === 1) {
        for (let i = 0; i < count; i++, leftGain += leftSlope) output[offset + i] = leftGain * left[i];
        continue;
      }
      const rightSlope = (end[outputCount + channel] - start[outputCount + channel]) * stride;
      let rightGain = start[outputCount + channel] + done * rightSlope;
      for (let i = 0; i < count; i++, leftGain += leftSlope, rightGain += rightSlope) {
        output[offset + i] = leftGain * left[i] + rightGain * right[i];
      }
    }
  }
}

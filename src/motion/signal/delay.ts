import type { Samples } from "../../core/units.js";
import { lerp } from "../../dsp/math.js";
import { smoothStep } from "../../dsp/window.js";

/** One channel's delay line. When its length is changed, it crossfades to the new one. */
export class Delay {
  private readonly ring: Float32Array;
  private next = 0;
  private current: Samples;
  private previous: Samples = 0;
  private fadeLeft: Samples = 0;

  constructor(
    public length: Samples,
    longest: Samples,
    private readonly fade: Samples,
  ) {
    this.ring = new Float32Array(2 ** Math.ceil(Math.log2(longest + 1)));
    this.current = length;
  }

  /** Delays `count` samples of `input`, from `start` on, into the beginning of `output`. */
  process(input: Float32Array, start: Samples, count: Samples, output: Float32Array): void {
    const { ring } = this;
    const mask = ring.length - 1;
    if (this.fadeLeft === 0 && this.current !== this.length) {
      this.previous = this.current;
      this.current = this.length;
      this.fadeLeft = this.fade;
    }
    const { next, current, previous } = this;
    const fading = Math.min(count, this.fadeLeft);
    for (let i = 0; i < fading; i++) {
      ring[(next + i) & mask] = input[start + i];
      const share = smoothStep(this.fadeLeft-- / this.fade);
      output[i] = lerp(ring[(next + i - current) & mask], ring[(next + i - previous) & mask], share);
    }
    for (let i = fading; i < count; i++) {
      ring[(next + i) & mask] = input[start + i];
      output[i] = ring[(next + i - current) & mask];
    }
    this.next = (next + count) & mask;
  }
}

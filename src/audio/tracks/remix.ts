import type { Hertz, Samples } from "../../core/units.js";
import { type Audio, newChannels } from "../audio.js";
import { madeFrom } from "../shape.js";

/** For each channel that comes out, the gains of the first and of the second channel that go in. */
export type RemixGains = readonly (readonly [first: number, second: number])[];

/** Two channels mixed into one or two others. It keeps its recipe, so that another thread can make the same. */
export class Remix implements Audio {
  readonly sampleRate: Hertz;
  readonly channelCount: number;
  readonly length: Samples;
  readonly timeReference?: Samples;

  constructor(
    readonly input: Audio,
    readonly gains: RemixGains,
  ) {
    this.sampleRate = input.sampleRate;
    this.channelCount = gains.length;
    this.length = input.length;
    this.timeReference = input.timeReference;
    madeFrom([input], this);
  }

  async read(start: Samples, into: readonly Float32Array[]): Promise<void> {
    const [first, second] = newChannels(2, into[0].length);
    await this.input.read(start, [first, second]);
    for (const [channel, output] of into.slice(0, this.channelCount).entries()) {
      const [ofFirst, ofSecond] = this.gains[channel];
      for (let i = 0; i < output.length; i++) output[i] = ofFirst * first[i] + ofSecond * second[i];
    }
  }
}

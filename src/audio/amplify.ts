import type { Decibels } from "../core/units.js";
import { decibelsToGain } from "../dsp/math.js";
import { type Audio, type AudioStream, newChannels, streamOf } from "./audio.js";
import { madeFrom, shapeOf } from "./shape.js";

/** The same audio at another level. */
export function amplify(audio: Audio | AudioStream, gain: Decibels): AudioStream {
  const factor = decibelsToGain(gain);
  return madeFrom([audio], {
    ...shapeOf(audio),
    async *[Symbol.asyncIterator]() {
      let output = newChannels(audio.channelCount, 0);
      for await (const block of streamOf(audio)) {
        if (output[0].length !== block[0].length) output = newChannels(block.length, block[0].length);
        for (const [channel, samples] of block.entries()) scale(samples, factor, output[channel]);
        yield output;
      }
    },
  });
}

function scale(input: Float32Array, factor: number, output: Float32Array): void {
  for (let index = 0; index < input.length; index++) output[index] = factor * input[index];
}

// A surround mix in two channels, for the meters that know only left and right.
import { type AudioStream, newChannels } from "../../audio/audio.js";
import { madeFrom, shapeOf } from "../../audio/shape.js";
import { foldDownOf } from "../../space/downmix.js";
import { type Format, isSurround } from "../../space/format.js";

type Block = readonly Float32Array[];

/** What folds a block of the format down to stereo. Two channels stay as they are. */
export function foldDownFor(format: Format | undefined): (block: Block) => Block {
  if (!isSurround(format)) return (block) => block;
  const foldDown = foldDownOf(format);
  return (block) => {
    const stereo = newChannels(2, block[0].length);
    for (const [side, output] of stereo.entries()) {
      for (const [channel, gain] of foldDown[side].entries()) {
        const input = block[channel];
        if (gain !== 0) for (let i = 0; i < input.length; i++) output[i] += gain * input[i];
      }
    }
    return stereo;
  };
}

export function foldedDown(mix: AudioStream, format: Format | undefined): AudioStream {
  const fold = foldDownFor(format);
  return madeFrom([mix], {
    ...shapeOf(mix),
    channelCount: 2,
    channelMask: undefined,
    async *[Symbol.asyncIterator]() {
      for await (const block of mix) yield fold(block);
    },
  });
}

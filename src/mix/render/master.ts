// The end of the signal path: a plan's master step, on buses that have been rendered.

import { type AudioStream, BLOCK_SIZE, newChannels } from "../../audio/audio.js";
import { madeFrom, shapeOf } from "../../audio/shape.js";
import type { Song } from "../../audio/tracks/song.js";
import { channelsOf, formatOf } from "../../space/format.js";
import type { Plan } from "../methods/plans.js";
import { type Bus, matchPlan } from "../plan/plan.js";
import { masterStepIn } from "../steps/list.js";
import type { MasterProcessor, Reduction } from "../steps/step.js";
import { returnsIn } from "./path.js";

export interface Master {
  /** The buses to render. */
  readonly inputs: readonly Bus[];
  /** Makes the buses that were asked for from the rendered `inputs`. */
  apply(rendered: AudioStream): AudioStream;
  /** How far the stream that was read last has been turned down. */
  reduction(): Reduction | undefined;
}

/** How the buses `outputs` come out of a plan's master. Without a master step they are rendered as they are. */
export function masterFor(song: Song, plan: Plan, outputs: readonly Bus[]): Master {
  const step = masterStepIn(plan);
  if (!step) return { inputs: outputs, apply: (rendered) => rendered, reduction: () => undefined };
  const { sampleRate } = song;
  const names = [...matchPlan(plan, song.tracks).map((entry) => entry.name), ...returnsIn(plan)];
  const inputs = step.inputsFor(outputs, names);
  let latest: MasterProcessor | undefined;

  const blocks = async function* (
    rendered: AudioStream,
    channelCount: number,
  ): AsyncGenerator<readonly Float32Array[]> {
    const processor = step.start({ outputs, names, sampleRate, channelCount });
    const latency = step.latency(sampleRate);
    const buffers = newChannels(outputs.length * channelCount, BLOCK_SIZE);
    const byBus = (channels: readonly Float32Array[]): Float32Array[][] =>
      Array.from({ length: channels.length / channelCount }, (_, bus) =>
        channels.slice(bus * channelCount, (bus + 1) * channelCount),
      );
    latest = processor;
    let late = latency;
    for await (const block of followedBySilence(rendered, latency)) {
      for (let start = 0; start < block[0].length; start += BLOCK_SIZE) {
        const piece = block.map((channel) => channel.subarray(start, start + BLOCK_SIZE));
        const made = buffers.map((channel) => channel.subarray(0, piece[0].length));
        processor.process(byBus(piece), byBus(made));
        if (late < made[0].length) yield made.map((channel) => channel.subarray(late));
        late = Math.max(0, late - made[0].length);
      }
    }
  };

  const apply = (rendered: AudioStream): AudioStream => {
    const channelCount = rendered.channelCount / inputs.length;
    return madeFrom([rendered], {
      ...shapeOf(rendered),
      ...(outputs.length === 1 ? channelsOf(formatOf(plan)) : { channelMask: undefined, ambix: undefined }),
      channelCount: outputs.length * channelCount,
      [Symbol.asyncIterator]: () => blocks(rendered, channelCount),
    });
  };
  return { inputs, apply, reduction: () => latest?.reduction };
}

async function* followedBySilence(stream: AudioStream, length: number): AsyncGenerator<readonly Float32Array[]> {
  yield* stream;
  yield newChannels(stream.channelCount, length);
}

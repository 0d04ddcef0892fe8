// A gain that depends on the whole of a stream is known only at its end, so until then it is kept in a scratch file.
import type { TaskOptions } from "../../core/task.js";
import { TruePeakMeter } from "../../dsp/true-peak.js";
import { type Audio, type AudioStream, forEachBlock } from "../audio.js";
import type { CreateScratch } from "../bytes.js";
import { checkPeak } from "../limits.js";
import { PcmAudio, scratchFormat } from "../read/pcm.js";
import { type AudioShape, shapeOf } from "../shape.js";
import { checkLength } from "./encode.js";
import { PcmEncoder, PLAIN_FLOAT } from "./pcm-encoder.js";

/** Audio that can be read again, and its true peak as an amplitude. */
export interface Spooled {
  readonly audio: Audio;
  readonly peak: number;
  /** Frees the scratch file now. The audio cannot be read afterward. */
  close(): void;
}

/** Some neighboring channels of a stream. */
export interface ChannelRange extends Pick<AudioShape, "channelCount" | "channelMask" | "ambix"> {
  readonly firstChannel: number;
}

const NAME = "The audio to be written";

export function shapeOfRange(audio: AudioShape, range: ChannelRange): AudioShape {
  const whole = range.channelCount === audio.channelCount ? audio : undefined;
  const { channelCount, channelMask = whole?.channelMask, ambix = whole?.ambix } = range;
  return shapeOf({ ...shapeOf(audio), channelCount, channelMask, ambix });
}

/** Keeps each range of the stream's channels in a scratch of its own. */
export async function spool(
  audio: Audio | AudioStream,
  ranges: readonly ChannelRange[],
  createScratch: CreateScratch,
  task: TaskOptions = {},
): Promise<Spooled[]> {
  const scratches = ranges.map(() => createScratch(NAME));
  const encoder = new PcmEncoder();
  try {
    const peaks = await measureRanges(audio, ranges, "rendering", task, async (index, block, start) => {
      for (const bytes of encoder.encode(block, start, PLAIN_FLOAT)) await scratches[index].append(bytes);
    });
    return await Promise.all(
      scratches.map(async (scratch, index) => ({
        audio: new PcmAudio(await scratch.finish(), scratchFormat(shapeOfRange(audio, ranges[index]))),
        peak: peaks[index],
        close: () => scratch.close?.(),
      })),
    );
  } catch (error) {
    for (const scratch of scratches) scratch.close?.();
    throw error;
  }
}

/** Hands each range's part of each block to `visit`, and gives each range's true peak. */
export async function measureRanges(
  audio: Audio | AudioStream,
  ranges: readonly ChannelRange[],
  stage: string,
  task: TaskOptions,
  visit?: (index: number, block: readonly Float32Array[], start: number) => Promise<void>,
): Promise<number[]> {
  const meter = new TruePeakMeter(audio.channelCount);
  const within = <Value>(channels: readonly Value[], { firstChannel, channelCount }: ChannelRange): Value[] =>
    channels.slice(firstChannel, firstChannel + channelCount);
  const length = await forEachBlock(audio, stage, task, async (block, start) => {
    meter.process(block);
    checkPeak(NAME, Math.max(...meter.peaks));
    for (const [index, range] of ranges.entries()) await visit?.(index, within(block, range), start);
  });
  checkLength(audio, length);
  meter.finish();
  return ranges.map((range) => Math.max(...within(meter.peaks, range)));
}

import { type Audio, type AudioStream, streamOf } from "../../audio/audio.js";
import { madeFrom, shapeOf } from "../../audio/shape.js";
import { checkNumber, invalidOption } from "../../core/checks.js";
import { checkPosition } from "../../dsp/pan.js";
import { angleOfPosition, type Direction } from "../direction.js";
import { checkMix } from "../measure/channels.js";
import { MAX_SOURCES } from "../measure/measurements.js";
import type { Source } from "../result.js";
import { Separator } from "./separator.js";

/** A source to pull out of a mix: one that `locate` found, or just a position. */
export type SourcePlace = Pick<Source, "pan"> & Partial<Pick<Source, "delay" | "inverted">>;

const HOPS_PER_BLOCK = 16;

/**
 * Pulls a mix apart. The stream has the mix's channels once for each source, in their order, and once more for the
 * remainder. The parts sum to the mix. A mono mix goes whole to the first part.
 */
export function splitSources(audio: Audio, sources: readonly SourcePlace[]): AudioStream {
  checkMix(audio);
  if (sources.length > MAX_SOURCES) throw invalidOption("sources", `${MAX_SOURCES} at most`, sources.length);
  const directions = sources.map(({ pan, delay = 0, inverted = false }) => ({
    angle: angleOfPosition(checkPosition("pan", pan)),
    delay: checkNumber("delay", delay, { min: -audio.sampleRate / 100, max: audio.sampleRate / 100 }),
    inverted,
  }));
  return madeFrom([audio], {
    ...shapeOf(audio),
    channelCount: audio.channelCount * (sources.length + 1),
    channelMask: undefined,
    [Symbol.asyncIterator]: () =>
      audio.channelCount === 1 ? splitMono(audio, sources.length) : splitStereo(audio, directions),
  });
}

async function* splitMono(audio: Audio, sourceCount: number): AsyncGenerator<Float32Array[]> {
  for await (const [samples] of streamOf(audio)) {
    yield [samples, ...Array(sourceCount).fill(new Float32Array(samples.length))];
  }
}

async function* splitStereo(audio: Audio, directions: readonly Direction[]): AsyncGenerator<Float32Array[]> {
  const separator = new Separator(directions, audio.sampleRate, HOPS_PER_BLOCK / 4 + 1);
  const { workspace, stft } = separator;
  const [block, overlap] = [HOPS_PER_BLOCK * stft.hop, stft.size - stft.hop];
  const input = workspace.channels(2, block + overlap);
  const parts = directions.map(() => workspace.channels(2, block + overlap));
  const outputs = parts.flat();

  // The first frames start before the audio, so that its first samples are covered as fully as the rest.
  for (let start = -overlap; start < audio.length; start += block) {
    await audio.read(start, input);
    for (let offset = 0; offset < block; offset += stft.hop) {
      separator.analyze(input.map((channel) => channel.subarray(offset)));
      for (const [source, part] of parts.entries()) {
        const image = separator.imageOf(source);
        for (const side of [0, 1]) stft.overlapAdd(image[side], part[side].subarray(offset));
      }
    }
    for (const [index, output] of outputs.entries()) workspace.kernels.addScaled(output, -1, input[index % 2], block);
    const [first, end] = [Math.max(0, -start), Math.min(block, audio.length - start)];
    if (end > first) yield [...outputs, ...input].map((channel) => channel.subarray(first, end));
    for (const output of outputs) output.copyWithin(0, block).fill(0, overlap);
  }
}

import { type Audio, type AudioStream, BLOCK_SIZE, newChannels } from "../audio/audio.js";
import { madeFrom, shapeOf } from "../audio/shape.js";
import type { Milliseconds, Position, Seconds } from "../core/units.js";
import { DynamicPanner } from "./dynamic-panner.js";
import type { MoveOptions, Place } from "./settings/options.js";
import type { MoveSettings } from "./settings/settings.js";
import { SidechainReader } from "./signal/sidechain.js";

/** A moment of a move, timed as the audio is. */
export interface MovePoint {
  readonly time: Seconds;
  /** The level in dB or the brightness in Hz; null while there is nothing to measure. */
  readonly detectorValue: number | null;
  /** How far the sound is from `from` (0) toward `to` (1). */
  readonly amount: number;
  readonly position: Position | Place;
}

/** The Dynamic Panner's options, and two more for a whole file. */
export interface MoveAudioOptions extends MoveOptions {
  /** Drives the move in place of the audio itself. The two start together. */
  readonly sidechain?: Audio;
  /** Called for every 10 ms of the audio, in order, as the stream is read. */
  readonly onPoint?: (point: MovePoint) => void;
}

const POINT_INTERVAL: Milliseconds = 10;

/** Moves mono or stereo `audio` by its level or brightness. The result lines up with it, with look-ahead too. */
export function moveAudio(audio: Audio, options: MoveAudioOptions = {}): AudioStream & { settings: MoveSettings } {
  const { sidechain, onPoint } = options;
  const { channelCount, channelMask, settings } = new DynamicPanner(audio, options);
  return madeFrom(sidechain ? [audio, sidechain] : [audio], {
    ...shapeOf(audio),
    channelCount,
    channelMask,
    ambix: settings.format === "ambix",
    settings,
    [Symbol.asyncIterator]() {
      const panner = new DynamicPanner(audio, options);
      if (onPoint) reportPoints(panner, audio, onPoint);
      return blocksOf(panner, audio, sidechain);
    },
  });
}

async function* blocksOf(panner: DynamicPanner, audio: Audio, sidechain?: Audio): AsyncGenerator<Float32Array[]> {
  const { latency } = panner;
  const [inputs, sidechains, outputs] = [audio, sidechain, panner].map((part) =>
    newChannels(part?.channelCount ?? 0, BLOCK_SIZE),
  );
  const end = audio.length + latency;
  const reader = sidechain && new SidechainReader(sidechain, audio.sampleRate);
  try {
    for (let start = 0; start < end; ) {
      const flushing = start >= audio.length;
      const count = Math.min(BLOCK_SIZE, (flushing ? end : audio.length) - start);
      const [input, heard, output] = [inputs, sidechains, outputs].map((all) =>
        all.map((one) => one.subarray(0, count)),
      );
      if (flushing) panner.flush(output);
      else {
        await Promise.all([audio.read(start, input), reader?.readNext(heard)]);
        panner.process(input, output, sidechain ? heard : input);
      }
      if (start + count > latency) yield output.map((channel) => channel.subarray(Math.max(0, latency - start)));
      start += count;
    }
  } finally {
    await reader?.close();
  }
}

/** Reports a panner's points. Its detector runs ahead of its output by the latency, so its values are queued. */
function reportPoints(panner: DynamicPanner, audio: Audio, report: (point: MovePoint) => void): void {
  const latency = Math.round((1000 * panner.lookAhead) / audio.sampleRate);
  const waiting: (number | null)[] = [];
  panner.onTick = (tick) => {
    if (tick % POINT_INTERVAL === 0) waiting.push(panner.detectorValue);
    if (tick < latency || (tick - latency) % POINT_INTERVAL !== 0) return;
    const { amount, position } = panner;
    if (((tick - latency) * audio.sampleRate) / 1000 >= audio.length) return;
    report({ time: (tick - latency) / 1000, detectorValue: waiting.shift() ?? null, amount, position });
  };
  panner.onTick(0);
}

import type { Hertz, Samples } from "../../core/units.js";
import type { Audio } from "../audio.js";
import { PcmAudio } from "../read/pcm.js";

/** Two mono files as one stereo track. */
class StereoPair implements Audio {
  readonly channelCount = 2;
  readonly sampleRate: Hertz;
  readonly length: Samples;
  readonly timeReference?: Samples;

  constructor(readonly sides: readonly PcmAudio[]) {
    this.sampleRate = sides[0].sampleRate;
    this.length = Math.max(...sides.map((side) => side.length));
    this.timeReference = sides[0].timeReference;
  }

  async read(start: Samples, into: readonly Float32Array[]): Promise<void> {
    for (const [index, channel] of into.entries()) await this.sides[index].read(start, [channel]);
  }
}

/** A track's audio from its one file, or from its left and its right one. */
export function joinParts(parts: readonly PcmAudio[]): Audio {
  return parts.length === 1 ? parts[0] : new StereoPair(parts);
}

/** What `joinParts` was given; undefined for audio that was made in another way. */
export function filesBehind(audio: Audio): readonly PcmAudio[] | undefined {
  if (audio instanceof StereoPair) return audio.sides;
  return audio instanceof PcmAudio ? [audio] : undefined;
}

import type { Audio } from "../../../audio/audio.js";
import type { AudioShape } from "../../../audio/shape.js";
import type { Decibels, Hertz, Position, Samples, Seconds } from "../../../core/units.js";
import { Convolver } from "../../../dsp/convolver.js";
import { frameSizeAt } from "../../../dsp/stft.js";
import { smoothStep } from "../../../dsp/window.js";
import { Workspace } from "../../../dsp/workspace.js";
import { stripGains } from "../../plan/plan.js";
import type { BlockMaker } from "../blockwise.js";
import { responseLength, roomResponses } from "./response.js";

/** The gap before the room answers the nearest track. It keeps a voice clear of its own reverb. */
const LONGEST_PREDELAY: Seconds = 0.03;
/** The mix ends with the longest stem, so the tail is faded out there. */
const LAST_FADE: Seconds = 0.1;

interface Source {
  readonly audio: Audio;
  readonly gain: Decibels;
  readonly pan: Position;
  readonly far: number;
}

/** As long as the unmasker's, so that the room reads the blocks that were just cut. */
function blockSizeAt(sampleRate: Hertz): Samples {
  return frameSizeAt(sampleRate, 8192);
}

/** The response, a block each for the pre-delay and the overlap, and the block that is made. */
export function roomMemory(decay: Seconds, sampleRate: Hertz): Samples {
  return responseLength(decay, sampleRate) + 3 * blockSizeAt(sampleRate);
}

/** Sums the sends into a left and a right one, and convolves those with the room. */
export class Room implements BlockMaker {
  readonly blockSize: Samples;
  private readonly workspace: Workspace;
  private readonly convolver: Convolver;
  private readonly input: Float32Array[];
  /** Two blocks for each side. A pre-delay carries the end of a send over into the second. */
  private readonly sums: Float32Array[];
  private readonly sends: { audio: Audio; gains: number[][]; targets: Float32Array[] }[];
  /** The block that can follow without a run-in. */
  private next = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly shape: AudioShape,
    decay: Seconds,
    sources: readonly Source[],
  ) {
    const { sampleRate } = shape;
    this.blockSize = blockSizeAt(sampleRate);
    this.workspace = Workspace.fitting(6 * this.blockSize);
    this.convolver = new Convolver(roomResponses(decay, sampleRate), this.blockSize);
    this.input = this.workspace.channels(2, this.blockSize);
    this.sums = this.workspace.channels(2, 2 * this.blockSize);
    this.sends = sources.map(({ audio, gain, pan, far }) => ({
      audio,
      gains: stripGains(gain, pan, audio.channelCount),
      targets: this.sums.map((sum) => this.workspace.view(sum, Math.round((1 - far) * LONGEST_PREDELAY * sampleRate))),
    }));
  }

  async make(block: number): Promise<(readonly Float32Array[])[]> {
    const first = block - this.convolver.runIn - 1;
    let at = this.next < first || this.next > block ? first : this.next;
    // If a read fails, the next call starts anew.
    this.next = Number.NEGATIVE_INFINITY;
    for (; at < block; at++) {
      await this.send(at);
      this.convolver.advance();
    }
    await this.send(block);
    this.next = block + 1;
    return [this.fadedAtTheEnd(this.convolver.process(), block * this.blockSize)];
  }

  private async send(block: number): Promise<void> {
    const { blockSize, input, sums } = this;
    const { kernels } = this.workspace;
    for (const sum of sums) sum.copyWithin(0, blockSize).fill(0, blockSize);
    for (const { audio, gains, targets } of this.sends) {
      await audio.read(block * blockSize, input.slice(0, audio.channelCount));
      for (const [channel, sides] of gains.entries()) {
        for (const [side, gain] of sides.entries()) kernels.addScaled(input[channel], gain, targets[side], blockSize);
      }
    }
    for (const [side, sum] of sums.entries()) this.convolver.inputs[side].set(sum.subarray(0, blockSize));
  }

  private fadedAtTheEnd(channels: readonly Float32Array[], start: Samples): readonly Float32Array[] {
    const [left, fade] = [this.shape.length - start, Math.round(LAST_FADE * this.shape.sampleRate)];
    for (const samples of channels) {
      for (let i = Math.max(0, left - fade); i < samples.length; i++) samples[i] *= smoothStep((left - i) / fade);
    }
    return channels;
  }
}

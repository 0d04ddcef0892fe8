import { newChannels } from "../../audio/audio.js";
import type { Samples } from "../../core/units.js";
import { SlidingFrame, writeTrack } from "../../dsp/sliding-frame.js";
import type { BlockMixer } from "./curve-mixer.js";

/** A live track has two slots in its mixer, so that a new plan can be set up in one while the other plays. */
export interface Slots {
  playing?: number;
  /** To be played from the next block on. */
  next?: number;
}

/** Tracks that are mixed together, a block at a time, from input that arrives a little at a time. */
export class LivePart {
  /** For each track, a stereo frame. */
  private readonly frames: SlidingFrame[][];
  private readonly block: Float32Array[];

  /** `done` is how far into a block it starts. `fade` is a block long, and `slots` are those of all the mixer's tracks. */
  constructor(
    private readonly tracks: readonly number[],
    private readonly mixer: BlockMixer,
    private readonly slots: readonly Slots[],
    private readonly fade: Float32Array,
    channelCount: number,
    private done: Samples,
  ) {
    const { input, reach, blockSize } = mixer;
    this.frames = tracks.map(() => newChannels(2, input[0].length).map((side) => new SlidingFrame(side, 2 * reach)));
    this.block = newChannels(channelCount, blockSize);
    for (const frame of this.frames) writeTrack(frame, [], 0, done);
  }

  /** Takes an input for each of the mixer's tracks, and adds its own tracks to each of the `buses` among `outputs`. */
  process(inputs: readonly Float32Array[][], outputs: readonly Float32Array[][], buses: readonly number[]): void {
    const { tracks, frames, block } = this;
    const { blockSize } = this.mixer;
    const { length } = outputs[0][0];
    for (let start = 0; start < length; ) {
      const { done } = this;
      const count = Math.min(length - start, blockSize - done);
      for (let at = 0; at < tracks.length; at++) writeTrack(frames[at], inputs[tracks[at]], start, count);
      for (let at = 0; at < buses.length; at++) {
        for (let channel = 0; channel < block.length; channel++) {
          const samples = block[channel];
          const output = outputs[buses[at]][channel];
          for (let i = 0; i < count; i++) output[start + i] += samples[done + i];
        }
      }
      start += count;
      this.done = (done + count) % blockSize;
      if (this.done === 0) this.mixBlock();
    }
  }

  private mixBlock(): void {
    const { block, fade } = this;
    const slots = this.tracks.map((track) => this.slots[track]);
    for (const [channel, samples] of this.mix("playing").entries()) block[channel].set(samples);
    if (slots.some(({ playing, next }) => playing !== next)) {
      for (const [channel, samples] of this.mix("next").entries()) {
        const old = block[channel];
        for (let i = 0; i < fade.length; i++) old[i] += fade[i] * (samples[i] - old[i]);
      }
      for (const slot of slots) slot.playing = slot.next;
    }
    for (const frame of this.frames) for (const side of frame) side.advance();
  }

  private mix(which: keyof Slots): readonly Float32Array[] {
    const { mixer, frames } = this;
    for (const [at, track] of this.tracks.entries()) {
      const slot = this.slots[track][which];
      if (slot === undefined) continue;
      for (let side = 0; side < 2; side++) mixer.input[side].set(frames[at][side].samples);
      mixer.add(slot);
    }
    return mixer.finish();
  }
}

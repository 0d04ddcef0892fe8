import { newChannels } from "../../audio/audio.js";
import type { Hertz, Samples, Seconds } from "../../core/units.js";
import { SlidingFrame, writeTrack } from "../../dsp/sliding-frame.js";
import { smoothStep } from "../../dsp/window.js";
import { channelsOf, type Format } from "../../space/format.js";
import type { Bus, TrackPlan } from "../plan/plan.js";
import type { BlockMixer } from "./curve-mixer.js";
import { mixerFor } from "./mixers.js";

const CROSSFADE: Seconds = 0.05;

/** A mixer, and the plan that each of its tracks has, as text. */
interface Bank {
  readonly mixer: BlockMixer;
  readonly held: string[];
}

/**
 * Plays curves and directions as the renderer does, from input that arrives a little at a time. A new plan is set up in a second
 * mixer, a track at a time so that no quantum takes long, and then faded in.
 */
export class LiveCurves {
  readonly latency: Samples;
  private active: Bank;
  private standby: Bank;
  private wanted: readonly TrackPlan[];
  private wantedText: readonly string[];
  /** For each track, a stereo frame. */
  private readonly frames: SlidingFrame[][];
  private readonly blocks: Float32Array[][];
  private readonly fade: Float32Array;
  private done: Samples = 0;

  constructor(
    tracks: readonly TrackPlan[],
    private readonly buses: readonly Bus[],
    sampleRate: Hertz,
    format?: Format,
  ) {
    [this.wanted, this.wantedText] = [tracks, tracks.map(textOf)];
    const channelCounts = tracks.map(() => 2);
    const bank = (): Bank => ({ mixer: mixerFor(format, tracks, channelCounts, sampleRate), held: tracks.map(textOf) });
    [this.active, this.standby] = [bank(), bank()];
    const { blockSize, reach, input } = this.active.mixer;
    this.latency = blockSize + reach;
    const fadeLength = Math.min(blockSize, Math.round(CROSSFADE * sampleRate));
    this.frames = tracks.map(() => newChannels(2, input[0].length).map((side) => new SlidingFrame(side, 2 * reach)));
    this.blocks = buses.map(() => newChannels(channelsOf(format).channelCount, blockSize));
    this.fade = Float32Array.from({ length: blockSize }, (_, i) => smoothStep(i / fadeLength));
  }

  setTracks(tracks: readonly TrackPlan[]): void {
    [this.wanted, this.wantedText] = [tracks, tracks.map(textOf)];
  }

  /** Takes an input for each track, and fills an output for each bus. */
  process(inputs: readonly Float32Array[][], outputs: readonly Float32Array[][]): void {
    const { blockSize } = this.active.mixer;
    const { length } = outputs[0][0];
    this.prepareOneTrack();
    for (let start = 0; start < length; ) {
      const count = Math.min(length - start, blockSize - this.done);
      for (let track = 0; track < inputs.length; track++) writeTrack(this.frames[track], inputs[track], start, count);
      for (let bus = 0; bus < outputs.length; bus++) {
        for (let side = 0; side < outputs[bus].length; side++) {
          const block = this.blocks[bus][side];
          const output = outputs[bus][side];
          for (let i = 0; i < count; i++) output[start + i] = block[this.done + i];
        }
      }
      start += count;
      this.done = (this.done + count) % blockSize;
      if (this.done === 0) this.mixBlock();
    }
  }

  private prepareOneTrack(): void {
    const track = this.firstOutdated(this.standby);
    if (track < 0) return;
    this.standby.mixer.setTrack(track, this.wanted[track]);
    this.standby.held[track] = this.wantedText[track];
  }

  private firstOutdated({ held }: Bank): number {
    for (let track = 0; track < held.length; track++) if (held[track] !== this.wantedText[track]) return track;
    return -1;
  }

  private mixBlock(): void {
    const { active, standby, fade } = this;
    const changes = this.firstOutdated(active) >= 0 && this.firstOutdated(standby) < 0;
    for (const [bus, block] of this.blocks.entries()) {
      for (const [side, samples] of this.mixBus(active, bus).entries()) block[side].set(samples);
      if (!changes) continue;
      for (const [side, samples] of this.mixBus(standby, bus).entries()) {
        for (let i = 0; i < fade.length; i++) block[side][i] += fade[i] * (samples[i] - block[side][i]);
      }
    }
    for (const frame of this.frames) for (const side of frame) side.advance();
    if (changes) [this.active, this.standby] = [standby, active];
  }

  private mixBus({ mixer }: Bank, bus: number): readonly Float32Array[] {
    for (const track of this.buses[bus]) {
      for (let side = 0; side < 2; side++) mixer.input[side].set(this.frames[track][side].samples);
      mixer.add(track);
    }
    return mixer.finish();
  }
}

function textOf({ name: _, reason: __, ...sound }: TrackPlan): string {
  return JSON.stringify(sound);
}

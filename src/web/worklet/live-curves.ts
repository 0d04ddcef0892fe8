import { newChannels } from "../../audio/audio.js";
import type { Hertz, Samples, Seconds } from "../../core/units.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import { smoothStep } from "../../dsp/window.js";
import { CurveMixer } from "../../mix/curve-mixer.js";
import type { TrackPlan } from "../../mix/plan.js";
import type { Bus } from "../../mix/render.js";

const CROSSFADE: Seconds = 0.05;

/** A mixer, and the plan that each of its tracks has, as text. */
interface Bank {
  readonly mixer: CurveMixer;
  readonly held: string[];
}

/**
 * Plays curves as the renderer does, from input that arrives a little at a time. A new plan is set up in a second
 * mixer, a track at a time so that no quantum takes long, and then faded in.
 */
export class LiveCurves {
  readonly latency: Samples;
  private active: Bank;
  private standby: Bank;
  private wanted: readonly TrackPlan[];
  private wantedText: readonly string[];
  /** For each track, a stereo frame. A mono track enters on both sides, as it does in the pan law. */
  private readonly frames: Float32Array[][];
  private readonly blocks: Float32Array[][];
  private readonly fade: Float32Array;
  private done: Samples = 0;

  constructor(
    tracks: readonly TrackPlan[],
    private readonly buses: readonly Bus[],
    sampleRate: Hertz,
  ) {
    [this.wanted, this.wantedText] = [tracks, tracks.map(textOf)];
    const channelCounts = tracks.map(() => 2);
    const bank = (): Bank => ({ mixer: new CurveMixer(tracks, channelCounts, sampleRate), held: tracks.map(textOf) });
    [this.active, this.standby] = [bank(), bank()];
    const { blockSize, reach, input } = this.active.mixer;
    this.latency = blockSize + reach;
    const fadeLength = Math.min(blockSize, Math.round(CROSSFADE * sampleRate));
    this.frames = tracks.map(() => newChannels(2, input[0].length));
    this.blocks = buses.map(() => newChannels(2, blockSize));
    this.fade = Float32Array.from({ length: blockSize }, (_, i) => smoothStep(i / fadeLength));
  }

  setTracks(tracks: readonly TrackPlan[]): void {
    [this.wanted, this.wantedText] = [tracks, tracks.map(textOf)];
  }

  /** Takes an input for each track, and fills a stereo output for each bus. */
  process(inputs: readonly Float32Array[][], outputs: readonly Float32Array[][]): void {
    const { blockSize, reach } = this.active.mixer;
    const { length } = outputs[0][0];
    this.prepareOneTrack();
    for (let start = 0; start < length; ) {
      const count = Math.min(length - start, blockSize - this.done);
      for (let side = 0; side < 2; side++) {
        for (let track = 0; track < inputs.length; track++) {
          const channels = inputs[track];
          const frame = this.frames[track][side];
          const at = 2 * reach + this.done;
          if (channels.length === 0) frame.fill(0, at, at + count);
          else if (channels.length === 1) copy(channels[0], start, frame, at, count, CENTER_GAIN);
          else copy(channels[side], start, frame, at, count);
        }
        for (let bus = 0; bus < outputs.length; bus++) {
          copy(this.blocks[bus][side], this.done, outputs[bus][side], start, count);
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
    for (const frame of this.frames) for (const side of frame) side.copyWithin(0, active.mixer.blockSize);
    if (changes) [this.active, this.standby] = [standby, active];
  }

  private mixBus({ mixer }: Bank, bus: number): readonly Float32Array[] {
    for (const track of this.buses[bus]) {
      for (let side = 0; side < 2; side++) mixer.input[side].set(this.frames[track][side]);
      mixer.add(track);
    }
    return mixer.finish();
  }
}

function textOf({ gain, pan, centerLows }: TrackPlan): string {
  return JSON.stringify([gain, pan, centerLows]);
}

function copy(source: Float32Array, from: Samples, target: Float32Array, to: Samples, count: Samples, gain = 1): void {
  for (let i = 0; i < count; i++) target[to + i] = gain * source[from + i];
}

import type { Hertz, Samples } from "../../core/units.js";
import type { Fft } from "../../dsp/fft.js";
import { decibelsToGain } from "../../dsp/math.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import { Workspace } from "../../dsp/workspace.js";
import { asMono } from "../../space/field.js";
import type { Format } from "../../space/format.js";
import { EarFilters, type FilterMatrix } from "../../space/head/ear-filters.js";
import { Listener } from "../../space/listener.js";
import type { TrackPlan } from "../plan/plan.js";
import { placingOf } from "../plan/spots.js";
import { type BlockMixer, blockShapeAt } from "./curve-mixer.js";

/** Gives each track the filters that take it to the two ears, and sums them as `CurveMixer` does. */
export class HeadMixer implements BlockMixer {
  readonly reach: Samples;
  readonly blockSize: Samples;
  readonly input: readonly Float32Array[];
  private readonly workspace: Workspace;
  private readonly fft: Fft;
  private readonly filters: EarFilters;
  private readonly listener: Listener;
  private readonly matrices: FilterMatrix[] = [];
  /** What a head leaves as it is needs no transform. */
  private readonly paths: { readonly gain: number; readonly isPlain: boolean }[] = [];
  private readonly plainSum: Float32Array[];
  private readonly result: Float32Array[];
  private readonly output: Float32Array[];

  constructor(
    private readonly format: Format,
    tracks: readonly TrackPlan[],
    private readonly channelCounts: readonly number[],
    sampleRate: Hertz,
  ) {
    const shape = blockShapeAt(sampleRate);
    const { size, reach } = shape;
    const workspace = new Workspace(4 * size * channelCounts.length);
    ({ blockSize: this.blockSize, reach: this.reach } = shape);
    this.workspace = workspace;
    this.fft = workspace.fft(size);
    this.filters = new EarFilters(workspace, shape, sampleRate);
    this.listener = new Listener(format, this.filters.frequencies);
    [this.input, this.plainSum, this.result] = [0, 1, 2].map(() => workspace.channels(2, size));
    this.output = this.result.map((ear) => ear.subarray(reach, size - reach));
    for (const [index, track] of tracks.entries()) this.setTrack(index, track);
  }

  setTrack(index: number, track: TrackPlan): void {
    const { listener, format } = this;
    const placing = placingOf(format, track, this.filters.frequencies);
    const isAhead = placing.spots.every((spot) => spot.azimuth === 0 && spot.elevation === 0);
    const isPlain = format.format !== "vbap" && !track.diffuse && isAhead;
    this.paths[index] = { gain: decibelsToGain(track.gain), isPlain };
    if (isPlain) return;
    const responses = track.diffuse ? listener.hearRoom() : listener.hear(placing);
    this.matrices[index] ??= this.filters.newMatrix(this.channelCounts[index]);
    this.filters.design(this.channelCounts[index] === 1 ? asMono(responses) : responses, this.matrices[index]);
  }

  add(index: number): void {
    const { input, fft } = this;
    const { kernels } = this.workspace;
    const { gain, isPlain } = this.paths[index];
    const last = this.channelCounts[index] - 1;
    if (kernels.isSilent(input[0], fft.size) && (last === 0 || kernels.isSilent(input[1], fft.size))) return;
    if (isPlain) {
      for (let ear = 0; ear < 2; ear++) {
        kernels.addScaled(input[ear * last], last === 0 ? CENTER_GAIN * gain : gain, this.plainSum[ear], fft.size);
      }
      return;
    }
    for (let channel = 0; channel <= last; channel++) fft.forwardShuffled(input[channel], input[channel]);
    this.filters.add(input, this.matrices[index], gain);
  }

  finish(): readonly Float32Array[] {
    this.filters.finish(this.result);
    for (let ear = 0; ear < 2; ear++) {
      this.workspace.kernels.addScaled(this.plainSum[ear], 1, this.result[ear], this.fft.size);
      this.plainSum[ear].fill(0);
    }
    return this.output;
  }
}

import { newChannels } from "../../audio/audio.js";
import type { Hertz, Samples } from "../../core/units.js";
import type { Fft } from "../../dsp/fft.js";
import { frameSizeAt } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import { ZeroPhaseDesigner } from "../../dsp/zero-phase.js";
import { plainPositionOf, positionsAt, stripGains, type TrackPlan } from "../plan/plan.js";

/** A track goes through a pan pot, with gains for each channel, or through a pair of filters. */
type Path = { readonly pot: readonly (readonly number[])[] } | { readonly filters: readonly Float32Array[] };

const FFT_SIZE = 8192;

/** A block is what a transform yields once the filters' reach is taken off both ends. */
export function blockShapeAt(sampleRate: Hertz): { size: Samples; blockSize: Samples; reach: Samples } {
  const size = frameSizeAt(sampleRate, FFT_SIZE);
  return { size, blockSize: (size * 13) / 16, reach: (size * 3) / 32 };
}

/**
 * Places tracks and sums them, a block at a time. For each track, fill `input` with its samples from `reach` before the
 * block to `reach` after it, and call `add`. Then call `finish`.
 */
export interface BlockMixer {
  /** How far the filters reach to either side: 17 ms, enough to keep the lows centered. */
  readonly reach: Samples;
  readonly blockSize: Samples;
  /** A left and a right array. A mono track uses the first. */
  readonly input: readonly Float32Array[];
  /** Gives a track a new plan, from the next block on. One that the mixer was made without needs this before `add`. */
  setTrack(index: number, track: TrackPlan): void;
  /** Adds `input`, which it uses up, as the track at `index`. */
  add(index: number): void;
  /** The sum of what was added since the last call, valid until the next. */
  finish(): readonly Float32Array[];
}

/**
 * Pans tracks along their curves and sums them, a block at a time. A curve is a fixed zero-phase filter, applied by
 * overlap-save. The sum is taken over spectra, so a block costs one FFT for each channel and two for the way back.
 */
export class CurveMixer implements BlockMixer {
  readonly reach: Samples;
  readonly blockSize: Samples;
  readonly input: readonly Float32Array[];
  private readonly workspace: Workspace;
  private readonly fft: Fft;
  private readonly designer: ZeroPhaseDesigner;
  private readonly frequencies: Hertz[];
  /** While a filter is designed: each bin's gain to either side. */
  private readonly gains: Float32Array[];
  private readonly filters: Float32Array[][] = [];
  private readonly paths: Path[] = [];
  private readonly potSum: Float32Array[];
  private readonly filterSum: Float32Array[];
  private readonly result: Float32Array[];
  private readonly output: Float32Array[];
  private filtered = false;

  constructor(
    tracks: readonly TrackPlan[],
    private readonly channelCounts: readonly number[],
    sampleRate: Hertz,
  ) {
    const { size, blockSize, reach } = blockShapeAt(sampleRate);
    const workspace = Workspace.fitting(size * (2 * channelCounts.length + 12));
    this.blockSize = blockSize;
    this.reach = reach;
    this.workspace = workspace;
    this.fft = workspace.fft(size);
    this.designer = new ZeroPhaseDesigner(workspace, size, this.reach);
    this.frequencies = Array.from({ length: size / 2 + 1 }, (_, bin) => (bin * sampleRate) / size);
    this.gains = newChannels(2, this.frequencies.length);
    this.input = workspace.channels(2, size);
    this.potSum = workspace.channels(2, size);
    this.filterSum = workspace.channels(2, size);
    this.result = workspace.channels(2, size);
    this.output = this.result.map((side) => side.subarray(this.reach, size - this.reach));
    for (const [index, track] of tracks.entries()) this.setTrack(index, track);
  }

  setTrack(index: number, track: TrackPlan): void {
    const channelCount = this.channelCounts[index];
    const plain = plainPositionOf(track);
    const positions = plain === undefined ? positionsAt(track, this.frequencies) : [plain];
    if (positions.every((position) => position === positions[0])) {
      this.paths[index] = { pot: stripGains(track.gain, positions[0], channelCount) };
      return;
    }
    const [toLeft, toRight] = this.gains;
    let pair: number[] = [];
    for (let bin = 0; bin < positions.length; bin++) {
      // The first channel's two gains are all there is to know: for a stereo track they are the cosine and the sine.
      if (positions[bin] !== positions[bin - 1]) pair = stripGains(track.gain, positions[bin], channelCount)[0];
      toLeft[bin] = pair[0];
      toRight[bin] = pair[1];
    }
    this.filters[index] ??= this.workspace.channels(2, this.fft.size);
    const filters = this.filters[index];
    for (const [side, filter] of filters.entries()) this.designer.design(this.gains[side], filter);
    this.paths[index] = { filters };
  }

  add(index: number): void {
    const { input, fft, potSum, filterSum } = this;
    const { kernels } = this.workspace;
    const path = this.paths[index];
    const stereo = this.channelCounts[index] === 2;
    if (kernels.isSilent(input[0], fft.size) && (!stereo || kernels.isSilent(input[1], fft.size))) return;
    if ("pot" in path) {
      for (let channel = 0; channel < path.pot.length; channel++) {
        kernels.addScaled(input[channel], path.pot[channel][0], potSum[0], fft.size);
        kernels.addScaled(input[channel], path.pot[channel][1], potSum[1], fft.size);
      }
      return;
    }
    const { filters } = path;
    this.filtered = true;
    fft.forwardShuffled(input[0], input[0]);
    if (stereo) {
      fft.forwardShuffled(input[1], input[1]);
      kernels.addRotated(input[0], input[1], filters[0], filters[1], filterSum[0], filterSum[1], fft.size);
    } else kernels.addSplit(input[0], filters[0], filters[1], filterSum[0], filterSum[1], fft.size);
  }

  finish(): readonly Float32Array[] {
    const { fft, potSum, filterSum, result } = this;
    for (let side = 0; side < 2; side++) {
      if (this.filtered) {
        fft.inverseShuffled(filterSum[side], result[side]);
        this.workspace.kernels.addScaled(potSum[side], 1, result[side], fft.size);
        filterSum[side].fill(0);
      } else result[side].set(potSum[side]);
      potSum[side].fill(0);
    }
    this.filtered = false;
    return this.output;
  }
}

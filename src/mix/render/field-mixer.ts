import type { Hertz, Samples } from "../../core/units.js";
import type { Fft } from "../../dsp/fft.js";
import { decibelsToGain } from "../../dsp/math.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import { Workspace } from "../../dsp/workspace.js";
import { ZeroPhaseDesigner } from "../../dsp/zero-phase.js";
import { AHEAD, Field, type Gains, type Spot } from "../../space/field.js";
import type { Format } from "../../space/format.js";
import { feedsOf } from "../../space/surroundings.js";
import { lowFade, type TrackPlan } from "../plan/plan.js";
import { spotOf } from "../plan/spots.js";
import { type BlockMixer, blockShapeAt } from "./curve-mixer.js";

/** A signal, and its gain to each output channel. */
interface Send {
  readonly signal: Float32Array;
  readonly gains: Gains;
}

/** A track is sent as it is, or else its lows and the rest are, each after its filter. */
interface Path {
  readonly sends: readonly Send[];
  readonly crossover?: readonly Float32Array[];
}

/** Gives each track its gains to speakers or Ambisonic channels, and sums them as `CurveMixer` does. */
export class FieldMixer implements BlockMixer {
  readonly reach: Samples;
  readonly blockSize: Samples;
  readonly input: readonly Float32Array[];
  private readonly workspace: Workspace;
  private readonly fft: Fft;
  private readonly field: Field;
  private readonly designer: ZeroPhaseDesigner;
  private readonly lowFades: readonly number[];
  private readonly crossovers: Float32Array[][] = [];
  private readonly paths: Path[] = [];
  /** For the lows and for the rest, the spectrum of each input channel. */
  private readonly bands: Float32Array[][];
  private readonly sums: Float32Array[];
  private readonly spectra: Float32Array[];
  private readonly output: Float32Array[];

  constructor(
    private readonly format: Exclude<Format, { format: "binaural" }>,
    tracks: readonly TrackPlan[],
    private readonly channelCounts: readonly number[],
    private readonly sampleRate: Hertz,
  ) {
    const { size, blockSize, reach } = blockShapeAt(sampleRate);
    this.field = new Field(format);
    const workspace = new Workspace(size * (2 * channelCounts.length + 3 * this.field.channelCount));
    this.blockSize = blockSize;
    this.reach = reach;
    this.workspace = workspace;
    this.fft = workspace.fft(size);
    this.designer = new ZeroPhaseDesigner(workspace, size, reach);
    this.lowFades = Array.from({ length: size / 2 + 1 }, (_, bin) => lowFade((bin * sampleRate) / size));
    this.input = workspace.channels(2, size);
    this.bands = [0, 1].map(() => workspace.channels(2, size));
    this.spectra = workspace.channels(this.field.channelCount, size);
    [this.sums, this.output] = [0, 1].map(() => workspace.channels(this.field.channelCount, blockSize));
    for (const [index, track] of tracks.entries()) this.setTrack(index, track);
  }

  setTrack(index: number, track: TrackPlan): void {
    const { field, input, reach } = this;
    const gain = decibelsToGain(track.gain);
    if (track.diffuse) {
      const isMono = this.channelCounts[index] === 1;
      const sends = feedsOf(this.format).map((feed) => ({
        signal: input[isMono ? 0 : feed.side].subarray(reach - Math.round(feed.delay * this.sampleRate)),
        gains: field
          .gainsAt({ ...feed, centerSpeaker: 1 })
          .mid.map((share) => (isMono ? CENTER_GAIN : 1) * gain * feed.gain * share),
      }));
      this.paths[index] = { sends };
      return;
    }
    const sendsTo = (spot: Spot, [left, right]: readonly Float32Array[]): Send[] => {
      const { mid, side } = field.gainsAt(spot);
      if (this.channelCounts[index] === 1) return [{ signal: left, gains: mid.map((share) => gain * share) }];
      const gainsOf = (sign: number): Gains => mid.map((share, at) => CENTER_GAIN * gain * (share + sign * side[at]));
      return [
        { signal: left, gains: gainsOf(1) },
        { signal: right, gains: gainsOf(-1) },
      ];
    };
    const spot = spotOf(this.format, track);
    if (!track.centerLows) {
      this.paths[index] = {
        sends: sendsTo(
          spot,
          input.map((channel) => channel.subarray(reach)),
        ),
      };
      return;
    }
    const weights = this.lowFades.map(field.crossfade(field.gainsAt(AHEAD).mid, field.gainsAt(spot).mid));
    this.crossovers[index] ??= this.workspace.channels(2, this.fft.size);
    const crossover = this.crossovers[index];
    for (const [band, filter] of crossover.entries())
      this.designer.design(
        weights.map((pair) => pair[band]),
        filter,
      );
    this.paths[index] = { sends: [AHEAD, spot].flatMap((end, band) => sendsTo(end, this.bands[band])), crossover };
  }

  add(index: number): void {
    const { input, fft } = this;
    const { kernels } = this.workspace;
    const { sends, crossover } = this.paths[index];
    const count = this.channelCounts[index];
    if (kernels.isSilent(input[0], fft.size) && (count === 1 || kernels.isSilent(input[1], fft.size))) return;
    for (let channel = 0; crossover && channel < count; channel++) {
      fft.forwardShuffled(input[channel], input[channel]);
      for (let band = 0; band < 2; band++)
        kernels.multiply(input[channel], crossover[band], this.bands[band][channel], fft.size);
    }
    const sums = crossover ? this.spectra : this.sums;
    for (const { signal, gains } of sends) {
      for (let channel = 0; channel < gains.length; channel++) {
        if (gains[channel] !== 0) kernels.addScaled(signal, gains[channel], sums[channel], sums[channel].length);
      }
    }
  }

  finish(): readonly Float32Array[] {
    const { fft, blockSize } = this;
    const { kernels } = this.workspace;
    for (const [channel, spectrum] of this.spectra.entries()) {
      const output = this.output[channel];
      output.set(this.sums[channel]);
      this.sums[channel].fill(0);
      if (kernels.isSilent(spectrum, fft.size)) continue;
      fft.inverseShuffled(spectrum, spectrum);
      kernels.addScaled(spectrum.subarray(this.reach), 1, output, blockSize);
      spectrum.fill(0);
    }
    return this.output;
  }
}

import type { Hertz, Samples } from "../../core/units.js";
import type { Fft } from "../../dsp/fft.js";
import { decibelsToGain, sum } from "../../dsp/math.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import { Workspace } from "../../dsp/workspace.js";
import { ZeroPhaseDesigner } from "../../dsp/zero-phase.js";
import { asMono, Field, type Gains } from "../../space/field.js";
import type { FieldFormat } from "../../space/format.js";
import { feedsOf } from "../../space/surroundings.js";
import type { TrackPlan } from "../plan/plan.js";
import { placingOf } from "../plan/spots.js";
import { type BlockMixer, blockShapeAt } from "./curve-mixer.js";

/** A signal, and its gain to each output channel. */
interface Send {
  readonly signal: Float32Array;
  readonly gains: Gains;
}

/** What takes the spectrum of one of a track's channels to one output channel. */
interface Filter {
  readonly from: number;
  readonly to: number;
  readonly spectrum: Float32Array;
}

/** A track that has the same real gains at every frequency is sent as it is. */
type Path = { readonly sends: readonly Send[] } | { readonly filters: readonly Filter[]; readonly gain: number };

/** A track reaches no more channels than the third order of Ambisonics has, on average, however many speakers there are. */
const MOST_REACHED = 16;

/** Gives each track its gains to speakers or Ambisonic channels, and sums them as `CurveMixer` does. */
export class FieldMixer implements BlockMixer {
  readonly reach: Samples;
  readonly blockSize: Samples;
  readonly input: readonly Float32Array[];
  private readonly workspace: Workspace;
  private readonly fft: Fft;
  private readonly field: Field;
  private readonly designer: ZeroPhaseDesigner;
  private readonly frequencies: readonly Hertz[];
  private readonly paths: Path[] = [];
  /** For each track, the arrays that its filters have needed so far. */
  private readonly stores: Float32Array[][];
  private readonly sums: Float32Array[];
  private readonly spectra: Float32Array[];
  private readonly output: Float32Array[];

  constructor(
    private readonly format: FieldFormat,
    tracks: readonly TrackPlan[],
    private readonly channelCounts: readonly number[],
    private readonly sampleRate: Hertz,
  ) {
    const { size, blockSize, reach } = blockShapeAt(sampleRate);
    this.field = new Field(format);
    const { channelCount } = this.field;
    const workspace = new Workspace(
      size * (sum(channelCounts) * Math.min(channelCount, MOST_REACHED) + 3 * channelCount),
    );
    this.blockSize = blockSize;
    this.reach = reach;
    this.workspace = workspace;
    this.fft = workspace.fft(size);
    this.designer = new ZeroPhaseDesigner(workspace, size, reach);
    this.frequencies = Array.from({ length: size / 2 + 1 }, (_, bin) => (bin * sampleRate) / size);
    this.stores = channelCounts.map(() => []);
    this.input = workspace.channels(2, size);
    this.spectra = workspace.channels(channelCount, size);
    [this.sums, this.output] = [0, 1].map(() => workspace.channels(channelCount, blockSize));
    for (const [index, track] of tracks.entries()) this.setTrack(index, track);
  }

  setTrack(index: number, track: TrackPlan): void {
    const { field, input, reach } = this;
    const gain = decibelsToGain(track.gain);
    const isMono = this.channelCounts[index] === 1;
    if (track.diffuse) {
      const sends = feedsOf(this.format).map((feed) => ({
        signal: input[isMono ? 0 : feed.side].subarray(reach - Math.round(feed.delay * this.sampleRate)),
        gains: field
          .gainsAt({ ...feed, centerSpeaker: 1 })
          .mid.map((share) => (isMono ? CENTER_GAIN : 1) * gain * feed.gain * share),
      }));
      this.paths[index] = { sends };
      return;
    }
    const { pan, centerLows, centerSpeaker = 0 } = track;
    const isSent = typeof pan === "number" && !centerLows && Number.isInteger(centerSpeaker);
    const stereo = field.respond(placingOf(this.format, track, isSent ? [0] : this.frequencies));
    const responses = isMono ? asMono(stereo) : stereo;
    if (isSent) {
      const sends = responses.map((outputs, from) => ({
        signal: input[from].subarray(reach),
        gains: Float64Array.from(outputs, (response) => gain * response[0]),
      }));
      this.paths[index] = { sends };
      return;
    }
    const [store, filters]: [Float32Array[], Filter[]] = [this.stores[index], []];
    for (const [from, outputs] of responses.entries()) {
      for (const [to, response] of outputs.entries()) {
        if (!response.some(Boolean)) continue;
        store[filters.length] ??= this.workspace.floats(this.fft.size);
        this.designer.designWithPhase(response, store[filters.length]);
        filters.push({ from, to, spectrum: store[filters.length] });
      }
    }
    this.paths[index] = { filters, gain };
  }

  add(index: number): void {
    const { input, fft, sums } = this;
    const { kernels } = this.workspace;
    const path = this.paths[index];
    const count = this.channelCounts[index];
    if (kernels.isSilent(input[0], fft.size) && (count === 1 || kernels.isSilent(input[1], fft.size))) return;
    if ("sends" in path) {
      for (const { signal, gains } of path.sends) {
        for (let channel = 0; channel < gains.length; channel++) {
          if (gains[channel] !== 0) kernels.addScaled(signal, gains[channel], sums[channel], this.blockSize);
        }
      }
      return;
    }
    for (let channel = 0; channel < count; channel++) fft.forwardShuffled(input[channel], input[channel]);
    for (const { from, to, spectrum } of path.filters)
      fft.addShuffledProduct(input[from], spectrum, this.spectra[to], path.gain);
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

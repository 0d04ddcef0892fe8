import { checkNumber, invalidOption } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Hertz, Samples } from "../../core/units.js";
import { rowsOf } from "../../dsp/math.js";
import { writeTrack } from "../../dsp/sliding-frame.js";
import { Stft } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import { FRAME_METHODS, frameMethodOf } from "../methods/list.js";
import type { PanController } from "../methods/method.js";
import { checkPlan, type Plan } from "../methods/plans.js";
import { framingOf } from "../plan/framing.js";
import { type Bus, commonRange, panRangeIn, positionsAt, type TrackPlan } from "../plan/plan.js";
import { masterStepIn } from "../steps/list.js";
import { FrameTrack } from "./frame-track.js";
import { checkLive } from "./path.js";

/** The shape of what goes into a `FramePanner`, and of what comes out. */
export interface FramePannerOptions {
  readonly sampleRate: Hertz;
  /** 1 or 2 for each of the plan's tracks; 2 by default. A stereo track also takes mono input, at twice the work. */
  readonly channelCounts?: readonly number[];
  /** For each stereo output, the indexes of the tracks summed into it. By default there is one, the mix. */
  readonly buses?: readonly Bus[];
}

/**
 * Plays a plan of the methods `realtime` and `spectral` from input that arrives a block at a time. It is causal, gives
 * the same samples for blocks of any size, and allocates nothing per block.
 */
export class FramePanner {
  /** How much later a sample comes out than it went in: one window. */
  readonly latency: Samples;
  /** @internal */
  readonly controller: PanController;
  /** @internal Only this many of the buses, from the first, are made. */
  activeBuses: number;
  /** @internal */
  readonly tracks: FrameTrack[];
  /** @internal The tracks whose spectra are filled from outside before each frame ends. */
  analyzedAhead: readonly FrameTrack[] = [];
  /** @internal */
  readonly stft: Stft;
  private readonly buses: { tracks: FrameTrack[]; samples: Float32Array[] }[];
  private readonly powers: Float32Array;
  /** For each track, its row of `powers`, if the method reads that. */
  private readonly powerRows: (Float32Array | undefined)[];
  private readonly spectra: Float32Array[];
  private readonly scratch: Float32Array;
  private filled: Samples = 0;
  private framesToDecision = 0;

  constructor(unchecked: Plan, options: FramePannerOptions) {
    const plan = checkPlan(unchecked);
    checkLive(plan);
    if (masterStepIn(plan))
      throw new PanweaveError("invalid-plan", 'A FramePanner only pans. Take "limit" out of the plan.');
    const method = frameMethodOf(plan.method);
    if (!method) throw invalidOption("the plan's method", FRAME_METHODS.join(" or "), plan.method);
    const { sampleRate, channelCounts, buses } = checkOptions(options, plan.tracks.length);
    const { window, hop } = framingOf(method, sampleRate, plan);
    const workspace = new Workspace(window * (7 * plan.tracks.length + 2 * buses.length + 16));
    const stft = new Stft(workspace, window, hop);

    const linked = groupsOf(plan.tracks);
    const groups = linked.map((members) => ({
      range: commonRange(members.map((track) => panRangeIn(plan, track))),
      centerLows: members.some((track) => track.centerLows),
    }));
    const [powers, positions] = [groups.length + 1, groups.length].map((rows) => workspace.floats(rows * stft.bins));
    const [powerRows, positionRows] = [powers, positions].map((rows) => rowsOf(rows, stft.bins));
    const groupOf = plan.tracks.map((track) => linked.findIndex((members) => members.includes(track)));
    const frequencies = Array.from({ length: stft.bins }, (_, bin) => (bin * sampleRate) / window);
    const positionsOf = (track: TrackPlan, group: number): Float32Array | undefined => {
      if (group >= 0) return positionRows[group];
      const isPot = track.pan === 0 || (typeof track.pan === "number" && !track.centerLows);
      return isPot ? undefined : workspace.floats(positionsAt(track, frequencies));
    };

    this.latency = window;
    this.stft = stft;
    const { seed, version: planVersion } = plan;
    this.controller = method.start({ workspace, stft, sampleRate, seed, planVersion, groups, powers, positions });
    this.tracks = plan.tracks.map(
      (track, index) =>
        new FrameTrack(workspace, stft, track, channelCounts[index], positionsOf(track, groupOf[index])),
    );
    this.buses = buses.map((bus) => ({
      tracks: bus.map((index) => this.tracks[index]),
      samples: workspace.channels(2, window),
    }));
    this.activeBuses = buses.length;
    this.powers = powers;
    const rest = method.ignoresRest ? undefined : powerRows[groups.length];
    this.powerRows = groupOf.map((group) => (group < 0 ? rest : powerRows[group]));
    this.spectra = workspace.channels(2, window);
    this.scratch = workspace.floats(stft.bins);
  }

  /**
   * Takes each track's channels, none for silence, and fills each bus's left and right, as an AudioWorklet does.
   * All arrays have one length.
   */
  process(inputs: readonly (readonly Float32Array[])[], outputs: readonly (readonly Float32Array[])[]): void {
    const { tracks, buses } = this;
    const { hop } = this.stft;
    const length = this.checkBlock(inputs, outputs);
    for (let start = 0; start < length; ) {
      const { filled } = this;
      const count = Math.min(length - start, hop - filled);
      for (let track = 0; track < tracks.length; track++) {
        writeTrack(tracks[track].frames, inputs[track], start, count);
      }
      for (let bus = 0; bus < this.activeBuses; bus++) {
        for (let side = 0; side < 2; side++) {
          const samples = buses[bus].samples[side];
          const output = outputs[bus][side];
          for (let i = 0; i < count; i++) output[start + i] = samples[filled + i];
        }
      }
      start += count;
      this.filled = (filled + count) % hop;
      if (this.filled === 0) this.panFrame();
    }
  }

  /** Forgets all that it has heard, as after a seek. */
  reset(): void {
    for (const track of this.tracks) track.reset();
    for (const bus of this.buses) for (const side of bus.samples) side.fill(0);
    this.controller.reset();
    this.filled = 0;
    this.framesToDecision = 0;
  }

  private panFrame(): void {
    const { tracks, controller, analyzedAhead } = this;
    for (let track = 0; track < tracks.length; track++) tracks[track].open();
    for (let track = 0; track < analyzedAhead.length; track++) analyzedAhead[track].trustSpectra();
    if (this.framesToDecision-- === 0) {
      this.powers.fill(0);
      for (let track = 0; track < tracks.length; track++) tracks[track].addPower(this.powerRows[track], this.scratch);
      controller.decide();
      this.framesToDecision = controller.framesPerDecision - 1;
    }
    for (let bus = 0; bus < this.activeBuses; bus++) this.mixBus(this.buses[bus].tracks, this.buses[bus].samples);
    for (let track = 0; track < tracks.length; track++) tracks[track].advance();
  }

  private mixBus(tracks: readonly FrameTrack[], samples: readonly Float32Array[]): void {
    const { stft, spectra } = this;
    for (let side = 0; side < 2; side++) samples[side].copyWithin(0, stft.hop).fill(0, stft.size - stft.hop);
    let hasSpectra = false;
    for (let track = 0; track < tracks.length; track++) if (tracks[track].addTo(spectra, samples)) hasSpectra = true;
    for (let side = 0; hasSpectra && side < 2; side++) {
      stft.overlapAdd(spectra[side], samples[side]);
      spectra[side].fill(0);
    }
  }

  private checkBlock(
    inputs: readonly (readonly Float32Array[])[],
    outputs: readonly (readonly Float32Array[])[],
  ): Samples {
    const { tracks, buses } = this;
    if (inputs.length !== tracks.length) throw invalidOption("inputs", `a list of ${tracks.length}`, inputs);
    if (outputs.length !== buses.length) throw invalidOption("outputs", `a list of ${buses.length}`, outputs);
    const length = outputs[0][0]?.length;
    for (let bus = 0; bus < buses.length; bus++) checkChannels("an output", outputs[bus], 2, 2, length);
    for (let track = 0; track < tracks.length; track++) {
      checkChannels("an input", inputs[track], 0, tracks[track].channelCount, length);
    }
    return length;
  }
}

function checkChannels(
  name: string,
  channels: readonly Float32Array[],
  least: number,
  most: number,
  length: Samples,
): void {
  let fits = channels.length >= least && channels.length <= most;
  for (let channel = 0; fits && channel < channels.length; channel++) fits = channels[channel].length === length;
  if (!fits) throw invalidOption(name, `${least < most ? "up to " : ""}${most} arrays of the block's length`, channels);
}

function checkOptions(options: FramePannerOptions, trackCount: number): Required<FramePannerOptions> {
  const all = Array.from({ length: trackCount }, (_, index) => index);
  const { channelCounts = all.map(() => 2), buses = [all] } = options;
  if (channelCounts.length !== trackCount)
    throw invalidOption("channelCounts", `a list of ${trackCount}`, channelCounts);
  if (buses.length === 0) throw invalidOption("buses", "a list of one or more", buses);
  const whole = (name: string, min: number, max: number) => (value: number) =>
    checkNumber(name, value, { min, max, integer: true });
  return {
    sampleRate: checkNumber("sampleRate", options.sampleRate, { min: 1, max: 1e7, unit: "Hz" }),
    channelCounts: channelCounts.map(whole("a channel count", 1, 2)),
    buses: buses.map((bus) => bus.map(whole("a track of a bus", 0, trackCount - 1))),
  };
}

/** The `auto` tracks, with those that follow one another in one members. */
function groupsOf(tracks: readonly TrackPlan[]): TrackPlan[][] {
  const auto = tracks.filter((track) => track.pan === "auto");
  let linked = auto.map((track) => [track]);
  for (const { name, follows } of auto) {
    const [kept, joined] = linked.filter((members) => members.some((track) => [name, follows].includes(track.name)));
    if (joined)
      linked = linked.flatMap((members) =>
        members === joined ? [] : [members === kept ? [...kept, ...joined] : members],
      );
  }
  return linked;
}

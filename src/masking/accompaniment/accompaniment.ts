import { PARTITIONS } from "../../hearing/mpeg-model.js";
import { type HeardRun, type Listener, RUN } from "../listening/listener.js";
import type { RestMasking } from "../result.js";
import type { Role } from "../roles.js";
import { AccompanimentTally } from "./accompaniment-tally.js";
import { MpegInput, newRun, RUN_CELLS, type Run, type TrackRun } from "./mpeg-input.js";

const [LEFT, RIGHT, MONO] = [0, 1, 2];

interface TrackState {
  readonly part: string;
  /** At the left ear, at the right ear and in mono. For a mono track these are one and the same. */
  readonly runs: readonly TrackRun[];
  readonly betterEar: AccompanimentTally;
  readonly mono: AccompanimentTally;
  /** How many frames of the present run have been added. */
  frames: number;
}

/** Sets every track against the sum of the other parts (Tom, Reiss and Depalle 2019), a run of frames at a time. */
export class Accompaniment {
  private readonly input: MpegInput;
  private readonly tracks: TrackState[];
  /** The mix that one track is compared with, which leaves out the other tracks of its part. One run, if every track is mono. */
  private readonly mix: Run[];
  private readonly others: Run[];
  private readonly ratios: Float32Array[];
  private readonly folded: Float32Array;
  private readonly bothEars: Float32Array;
  private readonly sums: Float32Array;

  constructor(
    private readonly listener: Listener,
    roles: readonly Role[],
  ) {
    const { workspace, stft, tracks } = listener;
    const stereo = tracks.some((audio) => audio.channelCount > 1);
    this.input = new MpegInput(listener);
    this.mix = Array.from({ length: stereo ? 3 : 1 }, () => newRun(listener));
    this.others = this.mix.map(() => newRun(listener));
    this.tracks = tracks.map(({ channelCount }, track) => {
      const first = this.input.newTrackRun();
      const runs = [first, ...[RIGHT, MONO].map(() => (channelCount > 1 ? this.input.newTrackRun() : first))];
      const betterEar = new AccompanimentTally();
      const mono = stereo ? new AccompanimentTally() : betterEar;
      return { part: roles[track].part, runs, betterEar, mono, frames: 0 };
    });
    this.ratios = workspace.channels(3, RUN_CELLS);
    [this.bothEars, this.sums] = workspace.channels(2, RUN_CELLS);
    this.folded = workspace.floats(RUN * stft.size);
  }

  add(track: number, { spectra, powers, frames }: HeardRun): void {
    const { workspace, stft } = this.listener;
    const { runs } = this.tracks[track];
    this.tracks[track].frames = frames;
    for (const [ear, power] of powers.entries()) {
      runs[ear].power.set(power);
      this.input.spread(spectra[ear], runs[ear], frames);
    }
    if (spectra.length === 1) return;

    workspace.kernels.scale(spectra[LEFT], 0.5, this.folded, frames * stft.size);
    workspace.kernels.addScaled(spectra[RIGHT], 0.5, this.folded, frames * stft.size);
    workspace.kernels.crossPower(this.folded, this.folded, runs[MONO].power, frames * stft.bins);
    this.input.spread(this.folded, runs[MONO], frames);
  }

  /** Once every track's frames of the run have been added. */
  finishRun(): void {
    const sounding = this.tracks.filter((track) => track.frames > 0);
    const sharesPart = (track: TrackState) => sounding.some((other) => other !== track && other.part === track.part);
    this.sum(this.mix, sounding);
    for (const track of sounding) if (!sharesPart(track)) this.measure(track);
    for (const part of new Set(sounding.filter(sharesPart).map((track) => track.part))) {
      const outsiders = sounding.filter((track) => track.part !== part);
      this.sum(this.others, outsiders);
      for (const track of sounding.filter((track) => track.part === part)) {
        this.sum(this.mix, [{ runs: this.others }, track]);
        this.measure(track);
      }
    }
    for (const track of sounding) track.frames = 0;
  }

  result(track: number): RestMasking {
    const { betterEar, mono } = this.tracks[track];
    return {
      masking: betterEar.mpeg(),
      maskingMono: mono.mpeg(),
      spectral: betterEar.spectral(),
      spectralMono: mono.spectral(),
    };
  }

  private sum(total: readonly Run[], terms: readonly { runs: readonly Run[] }[]): void {
    const { kernels } = this.listener.workspace;
    for (const [side, { power, spread }] of total.entries()) {
      power.fill(0);
      spread.fill(0);
      for (const { runs } of terms) {
        kernels.addScaled(runs[side].power, 1, power, power.length);
        kernels.addScaled(runs[side].spread, 1, spread, spread.length);
      }
    }
  }

  private measure(track: TrackState): void {
    const { kernels } = this.listener.workspace;
    for (const [side, mix] of this.mix.entries()) {
      kernels.maskerToSignal(track.runs[side].spread, mix.spread, this.ratios[side], RUN_CELLS);
    }
    kernels.scale(track.runs[LEFT].spread, 0.5, this.bothEars, RUN_CELLS);
    kernels.addScaled(track.runs[RIGHT].spread, 0.5, this.bothEars, RUN_CELLS);
    if (this.mix.length === 1) this.tally(track, track.betterEar, LEFT, LEFT);
    else {
      this.tally(track, track.betterEar, LEFT, RIGHT);
      this.tally(track, track.mono, MONO, MONO);
    }
  }

  private tally({ runs, frames }: TrackState, tally: AccompanimentTally, a: number, b: number): void {
    const { workspace, stft } = this.listener;
    const { mix, ratios, sums } = this;
    workspace.kernels.sumMaskedPartitions(this.bothEars, ratios[a], ratios[b], sums, frames, PARTITIONS);
    for (let i = 0; i < 3 * frames; i += 3) tally.addFrame(sums[i], sums[i + 1], sums[i + 2]);
    const bins = frames * stft.bins;
    workspace.kernels.sumCoveredPower(runs[a].power, runs[b].power, mix[a].power, mix[b].power, sums, bins);
    tally.addPower(sums[0], sums[1]);
  }
}

import { newChannels } from "../../audio/audio.js";
import { FrameReader } from "../../audio/frames.js";
import type { Track } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import { FilterBank } from "../../dsp/filter-bank.js";
import { sum } from "../../dsp/math.js";
import { Stft } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import type { Traits } from "../../lineup/sound/recognizer.js";
import { BANDS, binWeights } from "./bands.js";
import { framesTaken, type Schedule } from "./schedule.js";
import { ExcerptReader } from "./timbre/excerpts.js";
import { traitsOf } from "./timbre/traits.js";

/**
 * Rows of `BANDS` powers, which tell what each ear gets from a track at any position. Panned by the angle θ, the
 * left and the right ear get (energy ∓ tilt) / 2, with tilt = difference · cos 2θ + correlation · sin 2θ.
 */
export interface BandPowers {
  /** |L|² + |R|² */
  readonly energy: Float32Array;
  /** |R|² − |L|² */
  readonly difference: Float32Array;
  /** 2 Re(L R*) */
  readonly correlation: Float32Array;
}

export interface TrackFeatures {
  readonly name: string;
  readonly label?: string;
  readonly channelCount: number;
  /** @internal A row for each of the schedule's moments. */
  readonly moments: BandPowers;
  /** @internal A row for each slice: the sum of its frames. */
  readonly slices: BandPowers;
  /** @internal One row: the mean over the song. */
  readonly mean: BandPowers;
  /** @internal The mean over the song again, with a value for every bin in place of every band. */
  readonly spectrum: BandPowers;
  /** @internal For each channel, the spectra of the schedule's snapshots, one after another. */
  readonly snapshots: readonly Float32Array[];
  /** @internal What it is recognized by. */
  readonly traits: Traits;
}

const SLICES_PER_STEP = 32;

/** Streams tracks, one after another, into their features. */
export class TrackScanner {
  private readonly workspace: Workspace;
  private readonly stft: Stft;
  private readonly reader: FrameReader;
  private readonly excerpts: ExcerptReader;
  private readonly bank: FilterBank;
  /** |L|², |R|² and Re(L R*) for each bin, of one frame, one slice and the whole song. Mono has only the first. */
  private readonly frame: Float32Array[];
  private readonly slice: Float32Array[];
  private readonly song: Float32Array[];
  private readonly bands: Float32Array[];
  /** A slice's powers while they are summed, with each bin's real and imaginary parts still apart. */
  private readonly products: Float32Array[];
  /** For every value, how many frames the one that is taken stands for. */
  private readonly weights: Float32Array;
  /** The frames that are taken from each slice. */
  private readonly taken: number[][];
  private readonly momentOfFrame: Map<number, number>;
  private readonly snapshotOfFrame: Map<number, number>;

  constructor(private readonly schedule: Schedule) {
    const workspace = Workspace.fitting(96 * schedule.frameSize);
    this.workspace = workspace;
    this.stft = new Stft(workspace, schedule.frameSize, schedule.hop);
    this.reader = new FrameReader(workspace, this.stft);
    this.excerpts = new ExcerptReader(schedule.binWidth * schedule.frameSize);
    this.bank = new FilterBank(workspace, binWeights(this.stft.bins, schedule.binWidth));
    this.frame = workspace.channels(3, this.stft.bins);
    this.slice = workspace.channels(3, this.stft.bins);
    this.song = workspace.channels(3, this.stft.bins);
    this.bands = workspace.channels(3, BANDS);
    this.products = workspace.channels(3, this.stft.size);
    this.weights = workspace.floats(this.stft.size);
    this.taken = framesTaken(schedule);
    this.momentOfFrame = new Map(schedule.moments.map((frame, moment) => [frame, moment]));
    this.snapshotOfFrame = new Map(schedule.snapshots.map((frame, snapshot) => [frame, snapshot]));
  }

  async scan(track: Track, task: TaskOptions): Promise<TrackFeatures> {
    const { stride, framesPerSlice, hop } = this.schedule;
    let powers = await this.scanEvery(stride, track, task);
    // A track with one short sound in it must not pass for silent.
    if (stride > 1 && !powers.mean.energy.some(Boolean))
      powers = await this.scanEvery(1, track, { signal: task.signal });
    const polarity = sum(powers.mean.correlation) < 0 ? -1 : 1;
    const excerpts = await this.excerpts.read(
      track.audio,
      levelsOf(powers.slices.energy),
      framesPerSlice * hop,
      polarity,
    );
    return { ...powers, traits: traitsOf(excerpts) };
  }

  private async scanEvery(
    stride: number,
    { name, audio }: Track,
    task: TaskOptions,
  ): Promise<Omit<TrackFeatures, "traits">> {
    const { frameCount, framesPerSlice, sliceCount, moments: kept } = this.schedule;
    const { channelCount } = audio;
    const advance = startStage("analyzing", task);
    const [moments, slices] = [kept.length, sliceCount].map((rows) => newPowers(rows * BANDS, channelCount));
    const snapshots = newChannels(channelCount, this.schedule.snapshots.length * 2 * this.schedule.snapshotBins);
    const visit = (spectra: readonly Float32Array[], frame: number): void => {
      this.addFrame(spectra);
      const moment = this.momentOfFrame.get(frame);
      if (moment === undefined) return;
      this.measureFrame(spectra);
      this.storeRow(this.frame, channelCount, moments, moment);
      const snapshot = this.snapshotOfFrame.get(frame);
      if (snapshot !== undefined) storeSnapshot(spectra, snapshots, snapshot, 2 * this.schedule.snapshotBins);
    };
    const products = this.products.slice(0, 2 * channelCount - 1);
    this.weights.fill(stride);
    for (const sums of this.song) sums.fill(0);
    for (let slice = 0; slice < sliceCount; slice++) {
      for (const sums of products) sums.fill(0);
      const [first, end] = [slice * framesPerSlice, Math.min(frameCount, (slice + 1) * framesPerSlice)];
      if (stride === 1) await this.reader.forEach(audio, first, end, visit);
      else await this.reader.forEachOf(audio, this.taken[slice], visit);
      products.forEach((sums, kind) => {
        this.stft.crossPower(sums, this.weights, this.slice[kind]);
        this.workspace.kernels.addScaled(this.slice[kind], 1 / frameCount, this.song[kind], this.stft.bins);
      });
      this.storeRow(this.slice, channelCount, slices, slice);
      if (slice % SLICES_PER_STEP === 0) await advance(slice / sliceCount);
    }
    const [mean, spectrum] = [BANDS, this.stft.bins].map((length) => newPowers(length, channelCount));
    this.storeRow(this.song, channelCount, mean, 0);
    storePowers(this.song, channelCount, spectrum, 0);
    return { name, channelCount, moments, slices, mean, spectrum, snapshots };
  }

  private addFrame(spectra: readonly Float32Array[]): void {
    const { products, stft } = this;
    const { kernels } = this.workspace;
    kernels.addProduct(spectra[0], spectra[0], products[0], stft.size);
    if (spectra.length === 1) return;
    kernels.addProduct(spectra[1], spectra[1], products[1], stft.size);
    kernels.addProduct(spectra[0], spectra[1], products[2], stft.size);
  }

  private measureFrame(spectra: readonly Float32Array[]): void {
    const { stft, frame } = this;
    stft.power(spectra[0], frame[0]);
    if (spectra.length === 1) return;
    stft.power(spectra[1], frame[1]);
    stft.crossPower(spectra[0], spectra[1], frame[2]);
  }

  private storeRow(powers: readonly Float32Array[], channelCount: number, cells: BandPowers, row: number): void {
    for (let i = 0; i < 2 * channelCount - 1; i++) this.bank.apply(powers[i], this.bands[i]);
    storePowers(this.bands, channelCount, cells, row * BANDS);
  }
}

function storePowers(
  [left, right, cross]: readonly Float32Array[],
  channelCount: number,
  cells: BandPowers,
  start: number,
): void {
  if (channelCount === 1) cells.energy.set(left, start);
  else {
    for (let i = 0; i < left.length; i++) {
      cells.energy[start + i] = left[i] + right[i];
      cells.difference[start + i] = right[i] - left[i];
      cells.correlation[start + i] = 2 * cross[i];
    }
  }
}

export const POWER_KINDS = ["energy", "difference", "correlation"] as const;

/** Each band's sum over the rows from `first` up to `end`. */
export function sumRows(rows: Float32Array, first: number, end: number): Float64Array {
  const sums = new Float64Array(BANDS);
  for (let row = first; row < end; row++) {
    for (let band = 0; band < BANDS; band++) sums[band] += rows[row * BANDS + band];
  }
  return sums;
}

/** Each row's sum, from the band `first` up. */
export function levelsOf(rows: Float32Array, first = 0): Float64Array {
  const levels = new Float64Array(rows.length / BANDS);
  for (let row = 0; row < levels.length; row++) {
    for (let band = first; band < BANDS; band++) levels[row] += rows[row * BANDS + band];
  }
  return levels;
}

/** A mono track is the same on both sides, so its correlation is its energy. */
function newPowers(length: number, channelCount: number): BandPowers {
  const [energy, difference, correlation = energy] = newChannels(1 + channelCount, length);
  return { energy, difference, correlation };
}

function storeSnapshot(spectra: readonly Float32Array[], snapshots: Float32Array[], row: number, size: number): void {
  // The first two bins are left out: a DC offset is no sign of a common source.
  for (const [channel, spectrum] of spectra.entries())
    snapshots[channel].set(spectrum.subarray(4, size), row * size + 4);
}

import type { Audio, AudioStream } from "../../audio/audio.js";
import { countFrames, FrameReader } from "../../audio/frames.js";
import type { Song } from "../../audio/tracks/song.js";
import { PanweaveError } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import type { Decibels, Hertz, Seconds } from "../../core/units.js";
import { FilterBank } from "../../dsp/filter-bank.js";
import { decibelsToGain, roundUp, rowsOf } from "../../dsp/math.js";
import { frameSizeAt, Stft } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import { excitationWeights, FILTER_CENTERS } from "../../hearing/excitation.js";
import { StreamTracks } from "./stream-tracks.js";

/** How many frames of every track are held at a time: about a third of a second. */
export const RUN = 16;
export const BANDS = FILTER_CENTERS.length;
/** The length of a row of bands for the kernels. What lies past `BANDS` stays zero. */
export const ROW = roundUp(BANDS, 4);

/** Up to `RUN` frames of one track, one after another in each array. A mono track has its full level at each ear. */
export interface HeardRun {
  readonly frames: number;
  /** The spectra of each channel, without DC, and their powers. */
  readonly spectra: readonly Float32Array[];
  readonly powers: readonly Float32Array[];
  /** The excitation patterns at the left and the right ear, a `ROW` to a frame. */
  readonly left: Float32Array;
  readonly right: Float32Array;
  /** The mean of the two, frame by frame. */
  readonly patterns: readonly Float32Array[];
}

/** Gives the spectra and the excitation patterns of a song's tracks at each ear, a run of frames at a time. */
export class Listener {
  readonly workspace: Workspace;
  readonly stft: Stft;
  readonly tracks: readonly Audio[];
  readonly frameCount: number;
  readonly frameStep: Seconds;
  readonly duration: Seconds;
  readonly nyquist: Hertz;
  readonly binFrequencies: readonly Hertz[];
  readonly excitationWeights: readonly Float32Array[];
  private readonly panned: StreamTracks | undefined;
  private readonly reader: FrameReader;
  private readonly filters: FilterBank;
  private readonly spectra: Float32Array[];
  private readonly spectrumRows: Float32Array[][];
  private readonly ears: Float32Array[];
  private readonly mean: Float32Array;
  private readonly powers: Float32Array[];
  private readonly patterns: Float32Array[];

  /** Hears `panned` in the place of the song's own audio, if it is given. Close it after use. */
  constructor(
    private readonly song: Song,
    panned?: AudioStream,
  ) {
    const count = song.tracks.length;
    const size = frameSizeAt(song.sampleRate);
    this.panned = panned && new StreamTracks(checkPanned(song, panned));
    this.tracks = this.panned?.tracks ?? song.tracks.map((track) => track.audio);
    // Room for a few runs of every track, and a few rows for every pair.
    this.workspace = new Workspace((count + 6) * 4 * RUN * (size + 4 * ROW) + count ** 2 * 8 * ROW);
    this.stft = new Stft(this.workspace, size);
    this.frameCount = countFrames(song.length, this.stft.hop);
    this.frameStep = this.stft.hop / song.sampleRate;
    this.duration = song.length / song.sampleRate;
    this.nyquist = song.sampleRate / 2;
    this.binFrequencies = Array.from({ length: this.stft.bins }, (_, bin) => (bin * song.sampleRate) / size);
    this.excitationWeights = excitationWeights(this.binFrequencies);
    this.reader = new FrameReader(this.workspace, this.stft, RUN);
    this.filters = new FilterBank(this.workspace, this.excitationWeights);
    this.spectra = this.workspace.channels(2, RUN * size);
    this.spectrumRows = this.spectra.map((spectra) => rowsOf(spectra, size));
    this.powers = this.workspace.channels(2, RUN * this.stft.bins);
    [this.mean, ...this.ears] = this.workspace.channels(3, RUN * ROW);
    this.patterns = rowsOf(this.mean, ROW);
  }

  /** Up to `count` of a track's frames from `first` on, valid until the next call. Nothing, for digital silence. */
  async hear(track: number, gain: Decibels, first: number, count = RUN): Promise<HeardRun | undefined> {
    const { kernels } = this.workspace;
    const { size, bins } = this.stft;
    const audio = this.tracks[track];
    const scale = Math.sqrt(audio.channelCount) * decibelsToGain(gain);
    let frames = 0;
    await this.reader.forEach(audio, first, Math.min(first + count, this.frameCount), (heard) => {
      for (let ear = 0; ear < heard.length; ear++) {
        heard[ear][0] = heard[ear][1] = 0;
        kernels.scale(heard[ear], scale, this.spectrumRows[ear][frames], size);
      }
      frames++;
    });
    if (frames === 0) return undefined;

    const [spectra, powers] = [this.spectra, this.powers].map((ears) => ears.slice(0, audio.channelCount));
    const { mean } = this;
    const [left, right] = audio.channelCount === 1 ? [mean, mean] : this.ears;
    for (const [ear, power] of powers.entries()) {
      kernels.crossPower(spectra[ear], spectra[ear], power, frames * bins);
      this.filters.applyToFrames(power, ear === 0 ? left : right, frames);
    }
    if (left !== right) {
      kernels.scale(left, 0.5, mean, frames * ROW);
      kernels.addScaled(right, 0.5, mean, frames * ROW);
    }
    if (!Number.isFinite(kernels.peak(mean, frames * ROW))) {
      const place = `"${this.song.tracks[track].name}" near ${formatTime(first * this.frameStep)}`;
      throw new PanweaveError("invalid-audio", `A sample of ${place} is not a number, or is far too large.`);
    }
    return { frames, spectra, powers, left, right, patterns: this.patterns.slice(0, frames) };
  }

  async close(): Promise<void> {
    await this.panned?.close();
  }
}

function checkPanned(song: Song, panned: AudioStream): AudioStream {
  if (panned.channelCount === 2 * song.tracks.length && panned.sampleRate === song.sampleRate) return panned;
  throw new PanweaveError(
    "invalid-option",
    `panned must have two channels for each of the song's tracks, at ${song.sampleRate} Hz, as renderStems gives them.`,
  );
}

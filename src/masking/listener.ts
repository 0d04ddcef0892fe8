import type { Audio, AudioStream } from "../audio/audio.js";
import { countFrames, FrameReader } from "../audio/frames.js";
import type { Song } from "../audio/song.js";
import { PanweaveError } from "../core/errors.js";
import type { Decibels, Hertz, Seconds } from "../core/units.js";
import { FilterBank } from "../dsp/filter-bank.js";
import { decibelsToPower, roundUp } from "../dsp/math.js";
import { frameSizeAt, Stft } from "../dsp/stft.js";
import { Workspace } from "../dsp/workspace.js";
import { FILTER_CENTERS } from "../hearing/auditory-filter.js";
import { excitationWeights } from "../hearing/excitation.js";
import { StreamTracks } from "./stream-tracks.js";

/** How many frames of every track are held at a time: about a third of a second. */
export const RUN = 16;
export const BANDS = FILTER_CENTERS.length;
/** The length of a row of bands for the kernels. What lies past `BANDS` stays zero. */
export const ROW = roundUp(BANDS, 4);

/** One frame of one track. Powers are scaled so that a centered track has its whole power at each ear. */
export interface HeardFrame {
  /** One spectrum for each channel, as the file has it. */
  readonly spectra: readonly Float32Array[];
  /** What turned a spectrum's power into its entry in `powers`. */
  readonly scale: number;
  readonly powers: readonly Float32Array[];
  /** The excitation pattern at the left and the right ear, and their mean. */
  readonly left: Float32Array;
  readonly right: Float32Array;
  readonly excitation: Float32Array;
}

/** Takes a song's tracks, frame by frame, to the ears and through the auditory filters. */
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
  private readonly powers: Float32Array[];
  private readonly patterns: Float32Array[];

  /** Hears `panned` in the place of the song's own audio, if it is given. Close it after use. */
  constructor(song: Song, panned?: AudioStream) {
    const count = song.tracks.length;
    const size = frameSizeAt(song.sampleRate);
    this.panned = panned && new StreamTracks(checkPanned(song, panned));
    this.tracks = this.panned?.tracks ?? song.tracks.map((track) => track.audio);
    // Room for a few runs of every track, and a few rows for every pair.
    this.workspace = new Workspace((count + 4) * 4 * RUN * (size + 4 * ROW) + count ** 2 * 8 * ROW);
    this.stft = new Stft(this.workspace, size);
    this.frameCount = countFrames(song.length, this.stft.hop);
    this.frameStep = this.stft.hop / song.sampleRate;
    this.duration = song.length / song.sampleRate;
    this.nyquist = song.sampleRate / 2;
    this.binFrequencies = Array.from({ length: this.stft.bins }, (_, bin) => (bin * song.sampleRate) / size);
    this.excitationWeights = excitationWeights(this.binFrequencies);
    this.reader = new FrameReader(this.workspace, this.stft, RUN);
    this.filters = new FilterBank(this.workspace, this.excitationWeights);
    this.powers = this.workspace.channels(2, this.stft.bins);
    this.patterns = this.workspace.channels(3, ROW);
  }

  /**
   * Calls `visit` for up to `count` of a track's frames from `first` on, with each one's offset from there. The frame
   * is valid during the call. A run of digital silence is passed over.
   */
  async hear(
    track: number,
    gain: Decibels,
    first: number,
    count: number,
    visit: (frame: HeardFrame, offset: number) => void,
  ): Promise<void> {
    const { kernels } = this.workspace;
    const audio = this.tracks[track];
    const scale = audio.channelCount * decibelsToPower(gain);
    const powers = this.powers.slice(0, audio.channelCount);
    const [left, right, excitation] = audio.channelCount === 1 ? Array(3).fill(this.patterns[0]) : this.patterns;
    await this.reader.forEach(audio, first, Math.min(first + count, this.frameCount), (spectra, frame) => {
      for (let ear = 0; ear < powers.length; ear++) {
        this.stft.power(spectra[ear], powers[ear]);
        kernels.scale(powers[ear], scale, powers[ear], this.stft.bins);
        this.filters.apply(powers[ear], this.patterns[ear]);
      }
      if (left !== right) {
        kernels.scale(left, 0.5, excitation, ROW);
        kernels.addScaled(right, 0.5, excitation, ROW);
      }
      visit({ spectra, scale, powers, left, right, excitation }, frame - first);
    });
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

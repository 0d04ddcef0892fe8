import type { Samples } from "../core/units.js";
import type { Stft } from "../dsp/stft.js";
import type { Workspace } from "../dsp/workspace.js";
import type { Audio } from "./audio.js";

/** Frames are centered on multiples of the hop; this many cover `length` samples. */
export function countFrames(length: Samples, hop: Samples): number {
  return Math.floor(length / hop) + 1;
}

type FrameVisitor = (spectra: readonly Float32Array[], frame: number) => void;

/** Reads the spectra of chosen frames, from any track in turn. Unlike a `Framer` it seeks, and keeps no samples. */
export class FrameReader {
  private readonly samples: Float32Array[];
  private readonly frames: Float32Array[][];
  private readonly single: Float32Array[];
  private readonly spectra: Float32Array[];

  constructor(
    private readonly workspace: Workspace,
    private readonly stft: Stft,
    private readonly framesPerRead = 32,
  ) {
    this.samples = workspace.channels(2, stft.size + (framesPerRead - 1) * stft.hop);
    this.frames = Array.from({ length: framesPerRead }, (_, frame) =>
      this.samples.map((channel) => channel.subarray(frame * stft.hop)),
    );
    this.single = workspace.channels(2, stft.size);
    this.spectra = workspace.channels(2, stft.size);
  }

  /**
   * Calls `visit` with one spectrum per channel for frames `first` up to `end` of mono or stereo `audio`.
   * The spectra are valid during the call. Runs of digital silence are passed over.
   */
  async forEach(audio: Audio, first: number, end: number, visit: FrameVisitor): Promise<void> {
    const { stft, workspace } = this;
    const spectra = this.spectra.slice(0, audio.channelCount);
    for (let start = first; start < end; start += this.framesPerRead) {
      const count = Math.min(this.framesPerRead, end - start);
      const length = stft.size + (count - 1) * stft.hop;
      const samples = spectra.map((_, channel) => this.samples[channel].subarray(0, length));
      await audio.read(start * stft.hop - stft.size / 2, samples);
      if (samples.every((channel) => workspace.kernels.isSilent(channel, length))) continue;
      for (let frame = 0; frame < count; frame++) {
        for (let channel = 0; channel < spectra.length; channel++) {
          stft.analyze(this.frames[frame][channel], spectra[channel]);
        }
        visit(spectra, start + frame);
      }
    }
  }

  /** As `forEach`, for frames that are not neighbors. It is quicker than calling `forEach` for each of them. */
  async forEachOf(audio: Audio, frames: readonly number[], visit: FrameVisitor): Promise<void> {
    const { stft, workspace } = this;
    const spectra = this.spectra.slice(0, audio.channelCount);
    const samples = this.single.slice(0, audio.channelCount);
    for (const frame of frames) {
      await audio.read(frame * stft.hop - stft.size / 2, samples);
      if (samples.every((channel) => workspace.kernels.isSilent(channel, stft.size))) continue;
      for (let channel = 0; channel < spectra.length; channel++) stft.analyze(samples[channel], spectra[channel]);
      visit(spectra, frame);
    }
  }
}

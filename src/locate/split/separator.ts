import type { Hertz, Samples } from "../../core/units.js";
import { frameSizeAt, Stft } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import { type Direction, phaseAt, TURN } from "../direction.js";

/** At 44.1 kHz. */
const FRAME_SIZE: Samples = 4096;

const ROUNDS = 4;

/** Each frame's estimate starts from the powers of the frames before it, which fade by this much a frame. */
const MEMORY = 0.9;

/** A source that sounds in one bin likely sounds in the next. That settles which of several a bin belongs to. */
const NEIGHBOR_BLEND = 0.25;

/**
 * Divides stereo frames among sources whose directions are known, by soft masks: a multichannel Wiener filter, with
 * each source's power in each bin estimated from the mix itself (Duong, Vincent and Gribonval 2010). What comes from
 * no source's direction is left over.
 */
export class Separator {
  readonly workspace: Workspace;
  readonly stft: Stft;
  /** The frame that was last given to `analyze`, as a spectrum for each channel, and the power of both. */
  readonly spectra: Float32Array[];
  readonly power: Float32Array;
  private readonly scaled: Float32Array[];
  private readonly image: Float32Array[];
  private readonly steering: Float32Array;
  private readonly powers: Float32Array;
  private readonly updated: Float32Array;
  private readonly history: Float32Array;
  private readonly amplitudes: Float32Array;
  private peak = 0;

  /** The workspace has room for the caller to take `spareFrames` frames for each channel of each source. */
  constructor(
    private readonly directions: readonly Direction[],
    sampleRate: Hertz,
    spareFrames = 0,
  ) {
    const size = frameSizeAt(sampleRate, FRAME_SIZE);
    const [count, bins] = [directions.length, size / 2];
    const workspace = new Workspace((count + 4) * size * (5 + 2 * spareFrames));
    this.workspace = workspace;
    this.stft = new Stft(workspace, size, size / 4);
    [this.spectra, this.scaled, this.image] = [0, 1, 2].map(() => workspace.channels(2, size));
    [this.powers, this.updated] = workspace.channels(2, (count + 1) * bins);
    this.history = workspace.floats(this.powers.length).fill(1e-6);
    this.power = workspace.floats(bins);
    this.amplitudes = workspace.floats(2 * count * bins);
    this.steering = workspace.floats(3 * count * bins);
    for (const [source, direction] of directions.entries()) {
      const row = this.steering.subarray(3 * source * bins).fill(Math.cos(direction.angle), 0, bins);
      for (let bin = 0; bin < bins; bin++) {
        const lag = TURN * phaseAt(direction, bin / size);
        row[bins + bin] = Math.sin(direction.angle) * Math.cos(lag);
        row[2 * bins + bin] = -Math.sin(direction.angle) * Math.sin(lag);
      }
    }
  }

  /** Takes the frame at the start of two channels from the workspace. */
  analyze(channels: readonly Float32Array[]): void {
    const { stft, spectra, scaled, powers, updated, history } = this;
    const { kernels } = this.workspace;
    const count = this.directions.length;
    for (const side of [0, 1]) stft.analyze(channels[side], spectra[side]);
    kernels.stereoPower(spectra[0], spectra[1], this.power, stft.bins);
    this.peak = Math.max(1e-30, ...spectra.map((spectrum) => kernels.peak(spectrum, stft.size)));
    for (const side of [0, 1]) kernels.scale(spectra[side], 1 / this.peak, scaled[side], stft.size);

    powers.set(history);
    for (let round = 0; round < ROUNDS; round++) {
      kernels.wienerRound(scaled[0], scaled[1], this.steering, powers, count, stft.bins, this.amplitudes, updated);
      for (let start = 0; start < powers.length; start += stft.bins) {
        kernels.blendNeighbors(updated.subarray(start), NEIGHBOR_BLEND, powers.subarray(start), stft.bins);
      }
    }
    kernels.scale(history, MEMORY, history, history.length);
    kernels.addScaled(powers, 1, history, history.length);
  }

  /** One source's part of the frame, as a spectrum for each channel. It is valid until the next call. */
  imageOf(source: number): readonly Float32Array[] {
    const { bins } = this.stft;
    const amplitudes = this.amplitudes.subarray(2 * source * bins);
    const steering = this.steering.subarray(3 * source * bins);
    this.workspace.kernels.steerSource(amplitudes, steering, this.peak, bins, this.image[0], this.image[1]);
    return this.image;
  }
}

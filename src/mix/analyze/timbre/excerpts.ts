// A close look at a few seconds of a track. The rest of the analysis skips frames, and so cannot see a sound move.
import type { Audio } from "../../../audio/audio.js";
import type { Hertz, Samples, Seconds } from "../../../core/units.js";
import { nearestPowerOfTwo, sum } from "../../../dsp/math.js";
import { Stft } from "../../../dsp/stft.js";
import { Workspace } from "../../../dsp/workspace.js";
import { PARTIAL_BINS, type Partials, PartialTracker } from "./partials.js";
import { type Pitch, PitchFinder } from "./pitch.js";
import { type Spectrum, SpectrumMeter } from "./spectrum.js";

export interface Frame {
  readonly spectrum: Spectrum;
  readonly pitch: Pitch;
  readonly partials: Partials;
  /** The energy of the waveform's slope in each quarter of the hop, which shows an attack. */
  readonly edges: readonly number[];
}

/** Frames follow each other at half of this. */
const FRAME: Seconds = 0.047;
const FRAMES = 40;
const EXCERPTS = 11;
const EDGES_PER_HOP = 4;

/** The middles of the excerpts, as indexes of `energies`. Each stands for an equal share of the energy. */
function chooseExcerpts(energies: Float64Array): number[] {
  const share = sum(energies) / EXCERPTS;
  const chosen: number[] = [];
  let [passed, next] = [0, share / 2];
  for (const [index, energy] of energies.entries()) {
    passed += energy;
    if (passed <= next) continue;
    chosen.push(index);
    next += share * Math.ceil((passed - next) / share);
  }
  return chosen;
}

/** Measures excerpts of about a second, frame by frame, in mono. One reader serves every track in turn. */
export class ExcerptReader {
  private readonly workspace: Workspace;
  private readonly stft: Stft;
  private readonly spectra: SpectrumMeter;
  private readonly pitches: PitchFinder;
  private readonly partials: PartialTracker;
  /** The excerpt and its slope, or its two sides while it is read. */
  private readonly samples: Float32Array[];
  private readonly frames: { samples: Float32Array; edges: Float32Array[] }[];
  private readonly spectrum: Float32Array;
  private readonly power: Float32Array;

  constructor(sampleRate: Hertz) {
    const size = frameSizeOf(sampleRate);
    const workspace = Workspace.fitting((FRAMES + 16) * (size + PARTIAL_BINS));
    this.workspace = workspace;
    const [hop, edge] = [size / 2, size / 2 / EDGES_PER_HOP];
    this.stft = new Stft(workspace, size);
    this.spectra = new SpectrumMeter(workspace, this.stft.bins, sampleRate / size);
    this.pitches = new PitchFinder(workspace, sampleRate / size);
    this.partials = new PartialTracker(workspace, FRAMES);
    this.samples = workspace.channels(2, (FRAMES + 1) * hop);
    this.frames = Array.from({ length: FRAMES }, (_, frame) => ({
      samples: workspace.view(this.samples[0], frame * hop),
      edges: Array.from({ length: EDGES_PER_HOP }, (_, index) =>
        workspace.view(this.samples[1], (frame + 0.5) * hop + index * edge, edge),
      ),
    }));
    this.spectrum = workspace.floats(Math.max(size, 2 * PARTIAL_BINS));
    this.power = workspace.floats(this.stft.bins);
  }

  /** `energies` are those of the track's slices. `polarity` is -1 for a stereo track whose sides would cancel. */
  async read(audio: Audio, energies: Float64Array, sliceLength: Samples, polarity = 1): Promise<Frame[][]> {
    const excerpts: Frame[][] = [];
    for (const slice of chooseExcerpts(energies)) {
      excerpts.push(await this.readAround(audio, (slice + 0.5) * sliceLength, polarity));
    }
    return excerpts;
  }

  private async readAround(audio: Audio, middle: Samples, polarity: number): Promise<Frame[]> {
    const { stft, spectrum, power } = this;
    const { kernels } = this.workspace;
    const [mono, other] = this.samples;
    const start = Math.max(0, Math.min(Math.round(middle - mono.length / 2), audio.length - mono.length));
    await audio.read(start, this.samples.slice(0, audio.channelCount));
    if (audio.channelCount === 2) kernels.addScaled(other, polarity, mono, mono.length);
    other.set(mono.subarray(1));
    kernels.addScaled(mono, -1, other, mono.length - 1);
    const energyOf = (edge: Float32Array): number => kernels.dot(edge, edge, edge.length);
    return this.frames.map(({ samples, edges }, frame) => {
      stft.analyze(samples, spectrum);
      stft.power(spectrum, power);
      // The first two bins hold any DC offset, which is no sound.
      power[0] = power[1] = 0;
      return {
        spectrum: this.spectra.measure(power),
        pitch: this.pitches.find(power),
        partials: this.partials.follow(spectrum, frame),
        edges: edges.map(energyOf),
      };
    });
  }
}

/** A power of two, or one and a half times one, so that a frame lasts about as long at any rate. */
function frameSizeOf(sampleRate: Hertz): Samples {
  const wanted = FRAME * sampleRate;
  const sizes = [nearestPowerOfTwo(wanted), 3 * nearestPowerOfTwo(wanted / 3)];
  return Math.max(64, sizes.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0]);
}

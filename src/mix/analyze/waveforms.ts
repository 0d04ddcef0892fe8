import { rowsOf, sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import type { Likeness } from "../../lineup/evidence.js";
import { binWeights } from "./bands.js";
import type { TrackFeatures } from "./features.js";
import type { Schedule } from "./schedule.js";

/** Bins count by this power of their energy, so that one strong partial does not decide alone. */
const EMPHASIS = 0.75;
/** The bins up to 5.5 kHz decide. Higher up, the air and the room blur the phase. */
const DECIDING_BINS = 256;

/** Partials stand out against the mean of this many bins to either side. */
const NEIGHBORS = 4;

interface Waveform {
  /** Snapshots of the track in mono. */
  readonly spectra: Float32Array;
  readonly power: Float32Array;
  readonly totalPower: number;
  /** Each bin's part in the track; they sum to 1. */
  readonly weights: Float64Array;
  /** What stands out of each snapshot's compressed magnitudes, at a norm of 1. */
  readonly partials: Float32Array;
}

/** Sums of a · b* over the snapshots, for each bin. */
interface CrossSpectrum {
  readonly real: Float32Array;
  readonly imaginary: Float32Array;
  readonly squares: Float32Array;
}

/** Compares tracks by the analysis's snapshots, which keep their phase and each partial. */
export class Waveforms {
  private readonly workspace: Workspace;
  private readonly frames: number;
  private readonly sums: Float32Array;
  private readonly cross: CrossSpectrum;
  private readonly bands: Float32Array[];
  readonly tracks: readonly Waveform[];

  constructor(tracks: readonly TrackFeatures[], schedule: Schedule) {
    const frames = schedule.snapshots.length;
    const bins = Math.min(DECIDING_BINS, schedule.snapshotBins);
    const workspace = Workspace.fitting(tracks.length * (frames + 2) * 3 * bins);
    this.workspace = workspace;
    this.frames = frames;
    this.sums = workspace.floats(3 * bins);
    const [real, imaginary, squares] = rowsOf(this.sums, bins);
    this.cross = { real, imaginary, squares };
    this.bands = binWeights(bins, schedule.binWidth);
    this.tracks = tracks.map(({ snapshots }) => {
      const spectra = foldSnapshots(workspace, snapshots, frames, 2 * bins);
      const power = this.crossSpectrum(spectra, spectra).real.slice();
      const weights = Float64Array.from(power, (value) => value ** EMPHASIS);
      const total = sum(weights) || 1;
      return {
        spectra,
        power,
        totalPower: sum(power),
        weights: weights.map((weight) => weight / total),
        partials: findPartials(workspace, spectra, bins),
      };
    });
  }

  /** Unlike a plain correlation, coherence does not mind a little delay, a flipped polarity or a different tone. */
  compare(first: number, second: number): Pick<Likeness, "coherence" | "correlation" | "notes"> {
    const [a, b] = [this.tracks[first], this.tracks[second]];
    const { real, imaginary, squares } = this.crossSpectrum(a.spectra, b.spectra);
    let [ofA, ofB, aligned] = [0, 0, 0];
    for (let bin = 0; bin < real.length; bin++) {
      // Any one frame agrees with itself, so that part is taken out: unrelated tracks then score 0 on average.
      const agreement = real[bin] * real[bin] + imaginary[bin] * imaginary[bin] - squares[bin];
      const share = agreement / (a.power[bin] * b.power[bin] + 1e-30);
      ofA += share * a.weights[bin];
      ofB += share * b.weights[bin];
      aligned += Math.sqrt(Math.max(0, agreement));
    }
    return {
      coherence: Math.min(ofA, ofB),
      correlation: aligned / (Math.sqrt(a.totalPower * b.totalPower) || 1),
      notes: this.workspace.kernels.dot(a.partials, b.partials, a.partials.length),
    };
  }

  /** Two waveforms' correlation in each band, from -1 to 1. Bands above the deciding bins take the last band's. */
  correlate(first: number, second: number): number[] {
    const [a, b] = [this.tracks[first], this.tracks[second]];
    const { real } = this.crossSpectrum(a.spectra, b.spectra);
    let last = 0;
    return this.bands.map((weights) => {
      const [shared, ofA, ofB] = [real, a.power, b.power].map((power) =>
        sum(weights.map((weight, bin) => weight * power[bin])),
      );
      if (ofA * ofB > 0) last = shared / Math.sqrt(ofA * ofB);
      return last;
    });
  }

  private crossSpectrum(a: Float32Array, b: Float32Array): CrossSpectrum {
    this.workspace.kernels.sumCrossSpectra(a, b, this.sums, this.frames, this.cross.real.length);
    return this.cross;
  }
}

function findPartials(workspace: Workspace, spectra: Float32Array, bins: number): Float32Array {
  const { kernels } = workspace;
  const partials = workspace.floats(spectra.length / 2);
  kernels.findPartials(spectra, workspace.floats(bins), partials, partials.length / bins, bins, NEIGHBORS);
  const standing = kernels.dot(partials, partials, partials.length);
  kernels.scale(partials, standing > 0 ? 1 / Math.sqrt(standing) : 0, partials, partials.length);
  return partials;
}

/** The first `size` values of each snapshot, with the channels summed, at a level where fourth powers fit float32. */
function foldSnapshots(
  workspace: Workspace,
  channels: readonly Float32Array[],
  frames: number,
  size: number,
): Float32Array {
  const { kernels } = workspace;
  const spectra = workspace.floats(frames * size);
  const row = workspace.floats(size);
  for (const channel of channels) {
    for (let frame = 0, start = 0; frame < frames; frame++, start += channel.length / frames) {
      row.set(channel.subarray(start, start + size));
      kernels.addScaled(row, 1, spectra.subarray(frame * size), size);
    }
  }
  const peak = kernels.peak(spectra, spectra.length);
  kernels.scale(spectra, peak > 1e-30 ? 1e4 / peak : 0, spectra, spectra.length);
  return spectra;
}

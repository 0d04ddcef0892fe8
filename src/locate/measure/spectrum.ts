import type { Hertz, Samples } from "../../core/units.js";
import { Stft } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import { TURN } from "../direction.js";

const LOWEST_FREQUENCY: Hertz = 25;
const HIGHEST_FREQUENCY: Hertz = 16000;

/** No measurement reaches farther than this many bins to each side. */
const MARGIN = 3;

/** The two channels' powers and their cross-spectrum, summed over a few bins. */
class Covariance {
  left = 0;
  right = 0;
  real = 0;
  imaginary = 0;

  get power(): number {
    return this.left + this.right;
  }

  /** Of the principal axis. For one bin it is the arctangent of the right magnitude over the left. */
  get angle(): number {
    return Math.atan2(2 * Math.sqrt(this.real ** 2 + this.imaginary ** 2), this.left - this.right) / 2;
  }

  /** By how many turns the right channel lags. */
  get phase(): number {
    return Math.atan2(this.imaginary, this.real) / TURN;
  }

  /** The power that no one direction explains: the lesser eigenvalue. */
  get unexplained(): number {
    const gap = Math.sqrt((this.left - this.right) ** 2 + 4 * (this.real ** 2 + this.imaginary ** 2));
    return Math.max(0, this.power - gap) / 2;
  }
}

/** The spectrum of one frame at a time, of several lengths, from a stretch of stereo audio. */
export class StereoSpectrum {
  readonly workspace: Workspace;
  /** The stretch, for the caller to fill. */
  readonly samples: Float32Array[];
  /** Of both channels together, in each bin. */
  readonly powers: Float32Array;
  /** Of the last transform, whose bins from `first` up to `end` are worth measuring. */
  size: Samples = 0;
  first = 0;
  end = 0;
  private readonly transforms = new Map<Samples, Stft>();
  private readonly spectra: Float32Array[];
  private readonly covariance = new Covariance();

  /** `lengths` are those of the frames that will be analyzed, and `capacity` that of the stretch. */
  constructor(
    readonly sampleRate: Hertz,
    lengths: Iterable<Samples>,
    capacity: Samples,
  ) {
    const sizes = [...new Set(lengths)].map((length) => [length, transformSize(length)]);
    const room = Math.max(capacity, ...sizes.map(([, size]) => size));
    this.workspace = new Workspace(sizes.reduce((floats, [, size]) => floats + 6 * size, 6 * room));
    for (const [length, size] of sizes) this.transforms.set(length, new Stft(this.workspace, size));
    this.samples = this.workspace.channels(2, room);
    this.spectra = this.workspace.channels(2, room);
    this.powers = this.workspace.floats(room);
  }

  analyze(start: Samples, length: Samples): void {
    const stft = this.transforms.get(length) as Stft;
    const { size } = stft;
    const from = start + Math.max(0, (length - size) >> 1);
    for (const side of [0, 1]) stft.analyze(this.samples[side].subarray(from), this.spectra[side]);
    this.size = size;
    this.first = Math.max(MARGIN + 1, Math.round((LOWEST_FREQUENCY * size) / this.sampleRate));
    this.end = Math.min(size / 2 - MARGIN, Math.round((HIGHEST_FREQUENCY * size) / this.sampleRate));
    this.workspace.kernels.stereoPower(this.spectra[0], this.spectra[1], this.powers, this.end + MARGIN);
  }

  /** Over a bin and `reach` more on each side. It is valid until the next call. */
  around(center: number, reach: number): Covariance {
    const { covariance } = this;
    const left = this.spectra[0];
    const right = this.spectra[1];
    covariance.left = covariance.right = covariance.real = covariance.imaginary = 0;
    for (let at = 2 * (center - reach); at <= 2 * (center + reach); at += 2) {
      covariance.left += left[at] * left[at] + left[at + 1] * left[at + 1];
      covariance.right += right[at] * right[at] + right[at + 1] * right[at + 1];
      covariance.real += left[at] * right[at] + left[at + 1] * right[at + 1];
      covariance.imaginary += left[at + 1] * right[at] - left[at] * right[at + 1];
    }
    return covariance;
  }
}

/** The largest size that fits in `length` and that the FFT can do. */
function transformSize(length: Samples): Samples {
  const isSmooth = (n: number): boolean => n === 1 || [2, 3, 5].some((prime) => n % prime === 0 && isSmooth(n / prime));
  let multiple = Math.max(2, Math.floor(length / 32));
  while (!isSmooth(multiple)) multiple--;
  return 32 * multiple;
}

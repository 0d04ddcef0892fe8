// True peak (ITU-R BS.1770, annex 2): the largest magnitude of the signal oversampled four times.
import type { Decibels, Samples } from "../core/units.js";
import { decibelsToGain, sum } from "./math.js";
import { Workspace } from "./workspace.js";

/** Longer than the recommendation's example of 12 taps, whose ripple of 0.2 dB would show under a ceiling. */
const TAPS = 32;
/** The Kaiser windows of the meter, and of the limiter: that one trades a ripple of 0.05 dB for more reach toward Nyquist. */
const [FLAT, SHARP] = [8, 4];
const HISTORY = TAPS - 1;
const CHUNK = 8192;

/** Measures blocks of any size, as they come. Peaks are amplitudes, where 1 is full scale; NaN if a sample was. */
export class TruePeakMeter {
  /** Each channel's peak so far. */
  readonly peaks: number[];
  private readonly workspace = Workspace.fitting(CHUNK);
  private readonly samples = this.workspace.floats(HISTORY + CHUNK + 4);
  private readonly histories: Float32Array[];
  private readonly filters = interpolators(this.workspace, TAPS, FLAT, 1 / 4);

  constructor(channelCount: number) {
    this.peaks = new Array(channelCount).fill(0);
    this.histories = this.peaks.map(() => new Float32Array(HISTORY));
  }

  /** Takes one array for each channel. */
  process(block: readonly Float32Array[]): void {
    const { samples, peaks } = this;
    const { weights, maxGain } = this.filters;
    const { kernels } = this.workspace;
    this.histories.forEach((history, channel) => {
      for (let start = 0; start < block[channel].length; start += CHUNK) {
        const chunk = block[channel].subarray(start, start + CHUNK);
        samples.set(history);
        samples.set(chunk, HISTORY);
        const largest = Math.max(peaks[channel], kernels.peak(samples, HISTORY + chunk.length));
        peaks[channel] = kernels.peakBetweenSamples(samples, chunk.length, weights, TAPS, maxGain, largest);
        history.set(samples.subarray(chunk.length, chunk.length + HISTORY));
      }
    });
  }

  /** Lets the filter ring out after the last block, and gives the peak of all channels. */
  finish(): number {
    this.process(this.peaks.map(() => new Float32Array(HISTORY)));
    return Math.max(...this.peaks);
  }
}

/** The stretch that a `PeakDetector` gives one peak for. It looks this far to either side of it. */
export const PEAK_TICK: Samples = 32;
/** The coarse look never reads more than this under the fine one, even in noise that reaches to Nyquist. */
const COARSE_ERROR = decibelsToGain(-2);

/**
 * For a limiter: true peaks, tick by tick. Near the threshold it oversamples eight times with filters twice as long as
 * the meter's, so that no meter reads much more than it does.
 */
export class PeakDetector {
  private readonly coarse: Interpolators;
  private readonly fine: Float32Array;

  constructor(private readonly workspace: Workspace) {
    this.coarse = interpolators(workspace, TAPS, FLAT, 1 / 4);
    const sets = [1 / 8, 2 / 8, 3 / 8].map((fraction) => interpolators(workspace, 2 * TAPS, SHARP, fraction));
    this.fine = workspace.floats(sets.flatMap(({ weights }) => [...weights]));
  }

  /** Raises each of `peaks` to the peak of one tick of `samples`, from `start` on. Only those over `threshold` are exact. */
  measure(samples: Float32Array, start: Samples, ticks: number, threshold: number, peaks: Float32Array): void {
    const { weights, maxGain } = this.coarse;
    const near = COARSE_ERROR * threshold;
    this.workspace.kernels.peaksOfTicks(samples, start, ticks, weights, this.fine, TAPS, maxGain, near, peaks);
  }
}

interface Interpolators {
  /** As the kernel `peakBetweenSamples` takes them. */
  readonly weights: Float32Array;
  /** The most that any of the filters can amplify a peak. */
  readonly maxGain: number;
}

/** The filters for three points between two samples: halfway, and `fraction` of the way from either. */
function interpolators(workspace: Workspace, taps: number, beta: number, fraction: number): Interpolators {
  const [outer, halfway] = [interpolator(taps, beta, fraction), interpolator(taps, beta, 1 / 2)];
  const pairs = outer.slice(0, taps / 2).map((early, tap) => {
    const late = outer[taps - 1 - tap];
    return [(early + late) / 2, (early - late) / 2, halfway[tap]];
  });
  const maxGain = Math.max(sum(outer.map(Math.abs)), sum(halfway.map(Math.abs)));
  return { weights: workspace.floats(pairs.flat()), maxGain };
}

/** The Kaiser-windowed sinc that gives the signal `fraction` of the way between its middle two taps. */
function interpolator(taps: number, beta: number, fraction: number): number[] {
  return Array.from({ length: taps }, (_, tap) => {
    const time = tap - (taps / 2 - 1) - fraction;
    const window = besselI0(beta * Math.sqrt(1 - ((2 * time) / taps) ** 2)) / besselI0(beta);
    return (window * Math.sin(Math.PI * time)) / (Math.PI * time);
  });
}

function besselI0(x: number): number {
  let total = 1;
  for (let order = 1, term = 1; term > 1e-12; order++) {
    term *= (x / (2 * order)) ** 2;
    total += term;
  }
  return total;
}

/** The highest true peak of integer output, in dBTP (EBU R 128). */
export const CEILING: Decibels = -1;

// True peak (ITU-R BS.1770, annex 2): the largest magnitude of the signal oversampled four times.
import { sum } from "./math.js";
import { Workspace } from "./workspace.js";

/** Longer than the recommendation's example of 12 taps, whose ripple of 0.2 dB would show under a ceiling. */
const TAPS = 32;
const KAISER_BETA = 8;
const HISTORY = TAPS - 1;
const CHUNK = 8192;

/** Measures blocks of any size, as they come. Peaks are amplitudes, where 1 is full scale; NaN if a sample was. */
export class TruePeakMeter {
  /** Each channel's peak so far. */
  readonly peaks: number[];
  private readonly workspace = new Workspace();
  private readonly samples = this.workspace.floats(HISTORY + CHUNK + 4);
  private readonly histories: Float32Array[];
  private readonly weights: Float32Array;
  /** The most that any of the filters can amplify a peak. */
  private readonly maxGain: number;

  constructor(channelCount: number) {
    this.peaks = new Array(channelCount).fill(0);
    this.histories = this.peaks.map(() => new Float32Array(HISTORY));
    const [quarter, halfway] = [interpolator(0.25), interpolator(0.5)];
    const pairs = quarter.slice(0, TAPS / 2).map((early, tap) => {
      const late = quarter[TAPS - 1 - tap];
      return [(early + late) / 2, (early - late) / 2, halfway[tap]];
    });
    this.weights = this.workspace.floats(pairs.flat());
    this.maxGain = Math.max(sum(quarter.map(Math.abs)), sum(halfway.map(Math.abs)));
  }

  /** Takes one array for each channel. */
  process(block: readonly Float32Array[]): void {
    const { samples, peaks, weights, maxGain } = this;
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

/** The Kaiser-windowed sinc that gives the signal `fraction` of the way between its middle two taps. */
function interpolator(fraction: number): number[] {
  return Array.from({ length: TAPS }, (_, tap) => {
    const time = tap - (TAPS / 2 - 1) - fraction;
    const window = besselI0(KAISER_BETA * Math.sqrt(1 - ((2 * time) / TAPS) ** 2)) / besselI0(KAISER_BETA);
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

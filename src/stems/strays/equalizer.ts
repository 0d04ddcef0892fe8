// A group bus with an equalizer on it is the sum of its members, all through one filter. This estimates that filter.
import type { Samples } from "../../core/units.js";
import { hann } from "../../dsp/window.js";
import { Workspace } from "../../dsp/workspace.js";

/** The response is smoothed over a sixth of an octave each way, which leaves it too few values to fit a room with. */
const SMOOTHING = 2 ** (1 / 6);
/** An equalizer lifts no band by more than this over the whole: 14 dB. */
const MOST_BOOST = 5;

/** Works on signals that are excerpts of `size`, end to end. */
export class Equalizer {
  private readonly workspace = new Workspace();
  private readonly window: Float32Array;
  private readonly frames: Float32Array[];
  /** As a spectrum. */
  private readonly response: Float32Array;

  constructor(private readonly size: Samples) {
    this.window = hann(size);
    this.response = new Float32Array(size);
    this.frames = this.workspace.channels(2, size);
  }

  /** Takes the filter that best turns `input` into `output`: their cross-spectrum over the input's power. */
  match(input: Float32Array, output: Float32Array): void {
    const { size, frames, window, response } = this;
    const bins = size / 2;
    // Each is a running sum over the bins, so that any band's total is one difference.
    const [real, imaginary, power] = [0, 1, 2].map(() => new Float64Array(bins + 1));
    for (let start = 0; start < input.length; start += size) {
      const [x, y] = [input, output].map((signal, index) => {
        for (let i = 0; i < size; i++) frames[index][i] = signal[start + i] * window[i];
        this.workspace.fft(size).forward(frames[index], frames[index]);
        return frames[index];
      });
      for (let bin = 1, i = 2; bin < bins; bin++, i += 2) {
        real[bin + 1] += y[i] * x[i] + y[i + 1] * x[i + 1];
        imaginary[bin + 1] += y[i + 1] * x[i] - y[i] * x[i + 1];
        power[bin + 1] += x[i] * x[i] + x[i + 1] * x[i + 1];
      }
    }
    for (const sums of [real, imaginary, power]) for (let bin = 1; bin <= bins; bin++) sums[bin] += sums[bin - 1];
    // A band with next to no input gets no gain.
    const floor = 1e-9 * power[bins];
    const gains = Array.from({ length: bins }, (_, bin) => {
      const [low, high] = [Math.round(bin / SMOOTHING), Math.min(bins, Math.round(bin * SMOOTHING) + 1)];
      return [real, imaginary].map((sums) => (sums[high] - sums[low]) / (power[high] - power[low] + floor) || 0);
    });
    // The input's gains were fitted to the output, so the filter is near 1 where most of the sound is.
    for (const [bin, [re, im]] of gains.entries()) {
      const limit = Math.min(1, MOST_BOOST / Math.hypot(re, im)) / size;
      response.set([limit * re, limit * im], 2 * bin);
    }
  }

  /** Each excerpt is filtered in a circle, so only its middle is right. */
  apply(signal: Float32Array): Float32Array {
    const { size, response } = this;
    const [frame] = this.frames;
    const fft = this.workspace.fft(size);
    const filtered = new Float32Array(signal.length);
    for (let start = 0; start < signal.length; start += size) {
      frame.set(signal.subarray(start, start + size));
      fft.forward(frame, frame);
      for (let i = 0; i < size; i += 2) {
        const [re, im] = [frame[i], frame[i + 1]];
        frame[i] = re * response[i] - im * response[i + 1];
        frame[i + 1] = re * response[i + 1] + im * response[i];
      }
      fft.inverse(frame, frame);
      filtered.set(frame, start);
    }
    return filtered;
  }
}

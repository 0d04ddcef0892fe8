import type { Hertz, Samples } from "../../../core/units.js";
import type { Fft } from "../../../dsp/fft.js";
import { FilterBank } from "../../../dsp/filter-bank.js";
import type { Workspace } from "../../../dsp/workspace.js";
import { BANDS, bandsToBins, binWeights } from "../../analyze/bands.js";
import { ROW } from "./rows.js";

/**
 * Measures a frame's bands, and takes a share of each out of it. Only what is taken goes back through the transform,
 * so a sample that is not cut keeps its bits. Frames overlap by half under a sine window, going in and coming out:
 * that needs half the transforms that Hann windows would, and fades from one frame's cut to the next along a cosine.
 */
export class BandCutter {
  private readonly fft: Fft;
  private readonly bank: FilterBank;
  private readonly analysisWindow: Float32Array;
  private readonly synthesisWindow: Float32Array;
  private readonly starts: Int32Array;
  private readonly fractions: Float32Array;
  private readonly factors: Float32Array;
  private readonly frame: Float32Array;
  private readonly bands: Float32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly size: Samples,
    sampleRate: Hertz,
  ) {
    const window = Float32Array.from({ length: size }, (_, index) => Math.sin((Math.PI * (index + 0.5)) / size));
    // As in `Stft`, the powers of the bins sum to the frame's mean square.
    this.analysisWindow = workspace.floats(window.map((value) => (2 * value) / size));
    this.synthesisWindow = workspace.floats(window.map((value) => -value / 2));
    this.fft = workspace.fft(size);
    this.bank = new FilterBank(workspace, binWeights(size / 2, sampleRate / size));
    [this.fractions, this.factors, this.frame] = workspace.channels(3, size + 4);
    this.bands = workspace.floats(ROW);

    const places = bandsToBins([...Array(BANDS).keys()], size / 2, sampleRate / size);
    const lines = places.map((place) => Math.min(BANDS - 2, Math.floor(place)));
    for (let index = 0; index < size; index++) this.fractions[index] = places[index >> 1] - lines[index >> 1];
    this.starts = workspace.ints(BANDS);
    this.starts.set(this.starts.map((_, line) => 2 * (lines.findLastIndex((other) => other < line) + 1)));
  }

  analyze(samples: Float32Array, spectrum: Float32Array): void {
    this.workspace.kernels.multiply(samples, this.analysisWindow, spectrum, this.size);
    this.fft.forward(spectrum, spectrum);
    // Nyquist's value stands in bin 0, where it would count as bass.
    spectrum[1] = 0;
  }

  /** The power in each of a spectrum's bands, valid until the next call. */
  powersOf(spectrum: Float32Array): Float32Array {
    this.workspace.kernels.crossPower(spectrum, spectrum, this.frame, this.size / 2);
    this.bank.apply(this.frame, this.bands);
    return this.bands;
  }

  /** Sets the share of the amplitude that `cut` takes at each band's center. */
  setCuts(cuts: Float32Array): void {
    this.workspace.kernels.interpolateBands(cuts, this.starts, this.fractions, this.factors, BANDS - 1);
  }

  /** Cuts the frame of `samples` whose spectrum this was. */
  cut(spectrum: Float32Array, samples: Float32Array): void {
    const { frame, size } = this;
    this.workspace.kernels.multiply(spectrum, this.factors, frame, size);
    this.fft.inverse(frame, frame);
    this.workspace.kernels.addProduct(frame, this.synthesisWindow, samples, size);
  }
}

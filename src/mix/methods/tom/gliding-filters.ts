import type { Hertz, Radians } from "../../../core/units.js";
import { clamp, rowsOf } from "../../../dsp/math.js";
import { hertzToErb } from "../../../hearing/erb.js";
import { BAND_CENTERS, BANDS } from "../../analyze/bands.js";
import { lowFade } from "../../plan/plan.js";
import type { FrameContext } from "../method.js";
import type { Ordering } from "./ordering.js";
import { swingAt } from "./panning-filter.js";

/** A weight that has faded this far is let go, before it becomes a denormal number, which is slow. */
const FADED = 1e-9;

/**
 * The groups' panning filters, each kept as the weights of a sine and a cosine in every band. Gliding those weights
 * crossfades from one filter to the next, whether its envelope or its phase has changed.
 */
export class GlidingFilters {
  private readonly weights: Float32Array[];
  private readonly ranges: Float32Array[];
  private readonly positions: Float32Array[];
  /** The first bin from each band's center on. */
  private readonly starts: Int32Array;
  private readonly bins: Record<"share" | "sine" | "cosine" | "lowCut", Float32Array>;

  /** `pace` is the share of the way that one step goes. */
  constructor(
    private readonly context: FrameContext,
    private readonly pace: number,
  ) {
    const { workspace, stft, sampleRate, groups } = context;
    const frequencies = Array.from({ length: stft.bins }, (_, bin) => (bin * sampleRate) / stft.size);
    const byBin = (value: (frequency: Hertz) => number): Float32Array => workspace.floats(frequencies.map(value));
    const bandAt = (frequency: Hertz): number =>
      clamp(hertzToErb(frequency) - hertzToErb(BAND_CENTERS[0]), 0, BANDS - 1.001);
    const bands = frequencies.map(bandAt);
    this.weights = workspace.channels(groups.length, 2 * BANDS);
    this.ranges = groups.map(({ range }) => workspace.floats(range));
    this.positions = rowsOf(context.positions, stft.bins);
    this.starts = workspace.ints(BANDS);
    // Bin 0 holds DC and Nyquist, and is never panned.
    this.starts.set(
      BAND_CENTERS.map(
        (_, band) =>
          1 +
          Math.max(
            0,
            bands.findLastIndex((place) => place < band),
          ),
      ),
    );
    this.bins = {
      share: byBin((frequency) => bandAt(frequency) % 1),
      sine: byBin((frequency) => Math.sin(swingAt(frequency))),
      cosine: byBin((frequency) => Math.cos(swingAt(frequency))),
      lowCut: byBin(lowFade),
    };
  }

  /** Takes a step toward the filter with this envelope and the order's phase, and writes the group's positions. */
  step(group: number, envelope: Float64Array, order: Ordering): void {
    const { bins, pace } = this;
    const { workspace, stft, groups } = this.context;
    const weights = this.weights[group];
    const positions = this.positions[group];
    const depth = order.places[group] < 0 ? 0 : 1;
    const phase: Radians = depth === 0 ? 0 : order.phaseOf(group);
    const ofSine = depth * Math.cos(phase);
    const ofCosine = depth * Math.sin(phase);
    for (let index = 0; index < weights.length; index++) {
      const goal = (index % 2 === 0 ? ofSine : ofCosine) * envelope[index >> 1];
      const weight = weights[index] + pace * (goal - weights[index]);
      weights[index] = Math.abs(weight) < FADED ? 0 : weight;
    }
    workspace.kernels.drawSinusoid(weights, this.starts, bins.share, bins.sine, bins.cosine, positions, BANDS);
    if (groups[group].centerLows) workspace.kernels.multiply(positions, bins.lowCut, positions, stft.bins);
    workspace.kernels.scaleSides(positions, this.ranges[group], stft.bins);
  }

  reset(): void {
    for (const weights of this.weights) weights.fill(0);
  }
}

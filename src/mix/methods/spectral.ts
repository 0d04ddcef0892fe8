import type { Hertz, Position, Samples, Seconds } from "../../core/units.js";
import { rowsOf } from "../../dsp/math.js";
import { frameSizeAt } from "../../dsp/stft.js";
import type { FrameContext, FrameMethod, PanController } from "./method.js";
import { ConstraintTally } from "./pestana/constraints.js";

const LOW_CUT: Hertz = 150;
/** How many places a bin may move from one frame to the next. */
const REACH = 2;
/** Where two threads divide the bins. The one with the upper part also pans. */
const LOWER_PART = 3 / 4;
/** Overlapping frames are much alike, so the tally takes one per window, and fewer in a song that is longer than this. */
const TALLIED: Seconds = 60;

/** The places for `count` tracks, from left to right: Chebyshev's roots, turned to crowd the center (eq. 7). */
export function chebyshevPositions(count: number): Position[] {
  return Array.from({ length: count }, (_, index) => {
    const root = Math.cos(((2 * index + 1) * Math.PI) / (2 * count));
    return 2 * index + 1 === count ? 0 : Math.sign(root) - root;
  }).sort((a, b) => a - b);
}

/**
 * The cross-adaptive spectral panner of Pestana and Reiss 2014. In every bin of every frame the tracks are ranked by
 * magnitude and dealt to as many places, in an order that changes from bin to bin so that the sides come out even.
 * Plans of version 1 move each track by itself, so that two may share a place.
 */
export const spectral: FrameMethod = {
  // Section 5.
  window: (sampleRate) => frameSizeAt(sampleRate, 32768),
  overlap: 16,
  planVersion: 2,
  ignoresRest: true,
  start: (context) => new SpectralController(context),
};

export class SpectralController implements PanController {
  readonly framesPerDecision = 1;
  private readonly spots: Float32Array;
  /** For each group and bin an index into `spots`, laid out as `placeIndex` says. */
  private readonly places: Int32Array;
  private readonly scratch: Float32Array;
  private readonly ranges: Float32Array[];
  private readonly lowBins: number;
  private tally?: ConstraintTally;
  private framesPerTally = 1;
  private frame = 0;
  /** It places the bins from `first` up to `end`. */
  private first = 0;
  private end: number;
  /** Each group's row of positions, for those bins. */
  private positions: Float32Array[];

  constructor(private readonly context: FrameContext) {
    const { workspace, stft, groups } = context;
    this.spots = workspace.floats(chebyshevPositions(groups.length));
    this.places = workspace.ints(groups.length * stft.bins);
    this.scratch = workspace.floats(32 * groups.length);
    this.positions = rowsOf(context.positions, stft.bins);
    this.ranges = groups.map(({ range }) => workspace.floats(range));
    this.end = stft.bins;
    this.lowBins = Math.ceil((LOW_CUT * stft.size) / context.sampleRate);
  }

  decide(): void {
    const { places, spots, scratch, first, end } = this;
    const { workspace, stft, groups, powers, positions, planVersion } = this.context;
    const { kernels } = workspace;
    if (this.frame > 0 && planVersion >= 2) {
      kernels.placeBinsTogether(powers, places, spots, positions, scratch, groups.length, stft.bins, first, end);
    } else {
      // In the first frame every track gets the place that it wants.
      const reach = this.frame === 0 ? groups.length : REACH;
      kernels.placeBinsSingly(powers, places, spots, positions, scratch, groups.length, stft.bins, first, end, reach);
    }
    for (let group = 0; group < groups.length; group++) {
      kernels.scaleSides(this.positions[group], this.ranges[group], end - first);
      this.positions[group].fill(0, 0, Math.max(0, (groups[group].centerLows ? this.lowBins : 1) - first));
    }
    if (++this.frame % this.framesPerTally === 0) this.tally?.add(this.places);
  }

  reset(): void {
    this.frame = 0;
  }

  /** Leaves the other part of the bins to another controller. Gives the arrays that hold the lower part's results. */
  placeOnly(part: "lower" | "upper"): ArrayBufferView[] {
    const { stft, groups, positions } = this.context;
    const border = LOWER_PART * stft.bins;
    const rows = rowsOf(positions, stft.bins);
    [this.first, this.end] = part === "lower" ? [0, border] : [border, stft.bins];
    this.positions = rows.map((row) => row.subarray(this.first, this.end));
    return [this.places.subarray(0, border * groups.length), ...rows.map((row) => row.subarray(0, border))];
  }

  /** Measures the paper's two constraints from now on, over a song of `length`. */
  startTally(length: Samples): ConstraintTally {
    const { stft, sampleRate } = this.context;
    this.framesPerTally = (stft.size / stft.hop) * Math.ceil(length / (TALLIED * sampleRate));
    this.tally = new ConstraintTally(this.context, this.spots, this.lowBins);
    return this.tally;
  }
}

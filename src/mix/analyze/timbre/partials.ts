// How a sound's partials move. A key or a fret holds them still, a singer slides them all together, and noise has none
// that last (after Lehner, Widmer and Sonnleitner 2014). This needs no pitch, so it serves for chords too.
import type { Workspace } from "../../../dsp/workspace.js";

export interface Partials {
  /** The share of the frame that stands out as partials. */
  readonly prominence: number;
  /** How alike they are to those `LAGS` frames before, from -1 to 1: below 1 kHz, and above. */
  readonly lowsKept: readonly number[];
  readonly highsKept: readonly number[];
  /** How far they have slid since the last frame, in cents, and the share of their change that this explains. */
  readonly slide: number;
  readonly slideFit: number;
}

export const LAGS = [1, 3, 8];
/** These reach about 4 kHz. */
export const PARTIAL_BINS = 192;
const LOW_BINS = 48;
/** Past 2 kHz, a singer's partials move by more than their width from frame to frame. */
const SLIDE_BINS = 96;
/** Partials stand out against the mean of this many bins to either side. */
const NEIGHBORS = 4;

/** A range of each frame's partials, and its norm. */
interface Range {
  readonly rows: readonly Float32Array[];
  readonly norms: Float64Array;
}

export class PartialTracker {
  private readonly roots: Float32Array;
  private readonly rows: Float32Array[];
  private readonly lows: Range;
  private readonly highs: Range;

  constructor(
    private readonly workspace: Workspace,
    frames: number,
  ) {
    const range = (first: number, end: number): Range => ({
      rows: this.rows.map((row) => workspace.view(row, first, end - first)),
      norms: new Float64Array(frames),
    });
    this.roots = workspace.floats(PARTIAL_BINS);
    this.rows = workspace.channels(frames, PARTIAL_BINS);
    this.lows = range(0, LOW_BINS);
    this.highs = range(LOW_BINS, PARTIAL_BINS);
  }

  /** Takes an excerpt's frames in order, from 0. */
  follow(spectrum: Float32Array, frame: number): Partials {
    const { rows, lows, highs } = this;
    const whole = this.workspace.kernels.findPartials(spectrum, this.roots, rows[frame], 1, PARTIAL_BINS, NEIGHBORS);
    const lowsKept = this.compare(lows, frame);
    const highsKept = this.compare(highs, frame);
    const prominence = (lows.norms[frame] ** 2 + highs.norms[frame] ** 2) / (whole || 1);
    const { slide, slideFit } = slideBetween(rows[Math.max(0, frame - 1)], rows[frame]);
    return { prominence, lowsKept, highsKept, slide, slideFit };
  }

  private compare({ rows, norms }: Range, frame: number): number[] {
    const { kernels } = this.workspace;
    const now = rows[frame];
    norms[frame] = Math.sqrt(kernels.dot(now, now, now.length));
    return LAGS.map((lag) =>
      frame < lag ? 0 : kernels.dot(now, rows[frame - lag], now.length) / (norms[frame] * norms[frame - lag] || 1),
    );
  }
}

/** The stretch of the frequency axis that best turns one frame into the next, by least squares. */
function slideBetween(before: Float32Array, after: Float32Array): Pick<Partials, "slide" | "slideFit"> {
  let slopes = 1e-30;
  let changes = 1e-30;
  let both = 0;
  for (let bin = NEIGHBORS + 3; bin < SLIDE_BINS; bin++) {
    const slope = (bin * (before[bin + 1] - before[bin - 1] + after[bin + 1] - after[bin - 1])) / 4;
    const change = before[bin] - after[bin];
    slopes += slope * slope;
    changes += change * change;
    both += slope * change;
  }
  return { slide: ((1200 / Math.LN2) * both) / slopes, slideFit: (both / slopes) * (both / changes) };
}

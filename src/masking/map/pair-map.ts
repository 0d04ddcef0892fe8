import type { Decibels, Hertz, Seconds } from "../../core/units.js";
import { largest, sum } from "../../dsp/math.js";
import { erbToHertz, hertzToErb } from "../../hearing/erb.js";
import { FILTER_CENTERS } from "../../hearing/excitation.js";
import { DESCRIPTORS } from "../listening/descriptors.js";
import type { ExcitationRun } from "../listening/excitation-run.js";
import type { Columns } from "../listening/excitogram.js";
import { BANDS, type Listener, RUN } from "../listening/listener.js";
import { PairTally } from "../pairs/pair-tally.js";
import type { Descriptor } from "../settings.js";

/** A stretch of time in one auditory filter, where two tracks compete. */
export interface MaskingCell {
  /** Which of the map's two tracks is the maskee: the one whose descriptor is nearer this band (eq. 3 and 4). */
  readonly maskee: 0 | 1;
  /** The masking coefficient (eq. 2). */
  readonly coefficient: number;
  /** The signal-to-masker ratio (eq. 5). */
  readonly smr: Decibels;
  /** The loudness that the maskee loses here, where 1 is that of a band at the excitation threshold. */
  readonly hidden: number;
}

/** By band; null where the two tracks do not compete. */
type Column = readonly (MaskingCell | null)[];

/** Which of two tracks masks the other, over time and frequency. It is plain data, which a worker can post. */
export interface MaskingMap {
  readonly tracks: readonly [string, string];
  readonly duration: Seconds;
  readonly frequencies: readonly Hertz[];
  /** By column and band; null where the two do not compete. The columns cover the song in equal steps. */
  readonly cells: readonly Column[];
  /** Where in the spectrum each of the two tracks is centered, by column. */
  readonly descriptors: readonly [DescriptorTrace, DescriptorTrace];
  /** A single frame: the one asked for, or else the one where most is hidden. */
  readonly moment: { readonly time: Seconds; readonly cells: Column };
}

/** Draws up the map of two tracks, a run of frames at a time. */
export class PairMap {
  readonly cells: Column[] = [];
  moment: MaskingMap["moment"] = { time: 0, cells: [] };
  /** With the first track as the maskee, and with the second. */
  private readonly ofColumn: PairTally[];
  private readonly ofFrame: PairTally[];
  private mostHidden = -1;

  constructor(
    private readonly listener: Listener,
    private readonly columns: Columns,
    [first, second]: readonly ExcitationRun[],
    coefficientThreshold: number,
    private readonly chosenFrame?: number,
  ) {
    const bothWays = () => [
      new PairTally(listener.workspace, second, first, coefficientThreshold),
      new PairTally(listener.workspace, first, second, coefficientThreshold),
    ];
    this.ofColumn = bothWays();
    this.ofFrame = bothWays();
  }

  /** Once both tracks' frames from `first` on have been set. */
  addRun(first: number): void {
    const { listener, columns, ofColumn, ofFrame, chosenFrame } = this;
    for (let frame = first; frame < Math.min(listener.frameCount, first + RUN); frame++) {
      for (const tally of ofFrame) tally.clear();
      for (const tally of [...ofColumn, ...ofFrame]) tally.add(frame - first, 1);
      const hidden = sum(ofFrame.map((tally) => sum(tally.hidden)));
      if (chosenFrame === undefined ? hidden > this.mostHidden : frame === chosenFrame) {
        this.mostHidden = hidden;
        this.moment = { time: frame * listener.frameStep, cells: cellsOf(ofFrame, 1) };
      }
      const column = columns.of(frame);
      if (columns.of(frame + 1) === column) continue;
      this.cells.push(cellsOf(ofColumn, columns.frames(column)));
      for (const tally of ofColumn) tally.clear();
    }
  }
}

/** Where each track has been the maskee in some of the frames, the one that lost more counts as the maskee. */
function cellsOf(bothWays: readonly PairTally[], frames: number): Column {
  const [first, second] = bothWays;
  return Array.from({ length: BANDS }, (_, band): MaskingCell | null => {
    const excess = second.hidden[band] - first.hidden[band] || second.coefficient(band) - first.coefficient(band);
    const maskee = excess > 0 ? 1 : 0;
    const tally = bothWays[maskee];
    const [coefficient, smr] = [tally.coefficient(band), tally.ratio(band)];
    return coefficient > 0 && smr !== null ? { maskee, coefficient, smr, hidden: tally.hidden[band] / frames } : null;
  });
}

/** Both descriptors of a track, by column; null where it stays under the excitation threshold. */
export type DescriptorTrace = Readonly<Record<Descriptor, readonly (Hertz | null)[]>>;

/** Follows a track's descriptors over time (Vega and Janer 2010, figures 7 and 8). */
export class DescriptorTracer {
  private readonly sums: (Record<Descriptor, number> & { frames: number })[];

  constructor(private readonly columns: Columns) {
    this.sums = Array.from({ length: columns.count }, () => ({ centroid: 0, peaks: 0, frames: 0 }));
  }

  /** Adds the excitation patterns of the frames from `first` on, in which the threshold is 1. */
  add(patterns: readonly Float32Array[], first: number): void {
    for (const [offset, pattern] of patterns.entries()) {
      if (largest(pattern) < 1) continue;
      const sums = this.sums[this.columns.of(first + offset)];
      sums.centroid += DESCRIPTORS.centroid(pattern);
      sums.peaks += DESCRIPTORS.peaks(pattern);
      sums.frames++;
    }
  }

  finish(): DescriptorTrace {
    const lowest = hertzToErb(FILTER_CENTERS[0]);
    const trace = (descriptor: Descriptor) =>
      this.sums.map((sums) => (sums.frames > 0 ? erbToHertz(lowest + sums[descriptor] / sums.frames) : null));
    return { centroid: trace("centroid"), peaks: trace("peaks") };
  }
}

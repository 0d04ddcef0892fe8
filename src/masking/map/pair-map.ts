import type { Decibels, Hertz, Seconds } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import type { ExcitationRun } from "../listening/excitation-run.js";
import type { Columns } from "../listening/excitogram.js";
import { BANDS, type Listener, RUN } from "../listening/listener.js";
import { PairTally } from "../pairs/pair-tally.js";
import type { DescriptorTrace } from "./descriptor-trace.js";

/** A stretch of time in one auditory filter, where two tracks compete. */
export interface MaskingCell {
  /** Which of the map's two tracks has the claim to the cell (eq. 3 and 4); the other is the masker. */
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
  /** Where each of the two tracks lives, by column. */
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

/** Where both tracks have had a claim during the frames, the maskee is the one that lost more. */
function cellsOf(bothWays: readonly PairTally[], frames: number): Column {
  const [first, second] = bothWays;
  return Array.from({ length: BANDS }, (_, band): MaskingCell | null => {
    const lead = second.hidden[band] - first.hidden[band] || second.coefficient(band) - first.coefficient(band);
    const maskee = lead > 0 ? 1 : 0;
    const tally = bothWays[maskee];
    const [coefficient, smr] = [tally.coefficient(band), tally.ratio(band)];
    return coefficient > 0 && smr !== null ? { maskee, coefficient, smr, hidden: tally.hidden[band] / frames } : null;
  });
}

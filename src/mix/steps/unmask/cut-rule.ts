// Where to cut in one frame: where it uncovers most of the lead for the least of the rest's loudness.
import type { Decibels, Hertz } from "../../../core/units.js";
import type { FilterBank } from "../../../dsp/filter-bank.js";
import { decibelsToGain, roundUp } from "../../../dsp/math.js";
import type { Workspace } from "../../../dsp/workspace.js";
import { BAND_CENTERS, BANDS } from "../../analyze/bands.js";
import { Budget } from "./budget.js";
import { Cover } from "./cover.js";
import { auditoryBank, K_WEIGHTS, loudnessOf, ROW, ramp, repeatedRow } from "./rows.js";

/** The share of the lead's sound that is covered: from where it needs no help to where it gets all. */
const NEED = [0.1, 0.3] as const;
/** In dB of the rest over the lead: where a cut is allowed, where it does good, and where it no longer can. */
const [IN_THE_WAY, MASKING, OUT_OF_REACH] = [
  [-3, 3],
  [5, 9],
  [24, 30],
] as const;
/** A part is cut in full down to this share of the strongest part's excitation, and in proportion below it. */
const FULL_SHARE = 0.05;

/** The cut fades in between these frequencies. */
const LOWS: readonly [Hertz, Hertz] = [130, 180];
const ABOVE_LOWS = BAND_CENTERS.map((center) => ramp(center, LOWS));

/** Decides on a frame from its powers. A cut is the share of the amplitude that is taken away. */
export class CutRule {
  /** To be filled with the frame's power in each band: the lead's, and each part's. */
  readonly lead: Float32Array;
  readonly parts: Float32Array[];
  /** For each part. */
  readonly cuts: Float32Array[];
  /** The rows of `parts` and of `cuts`, one after another. */
  readonly allParts: Float32Array;
  readonly allCuts: Float32Array;
  readonly deepest: number;
  readonly budget: Budget;
  private readonly cover: Cover;
  private readonly backward: FilterBank;
  private readonly aboveLows: Float32Array;
  private readonly rest: Float32Array;
  private readonly scratch: Float32Array[];

  /** The budget is kept over `frames` frames, and may be passed by the factor `overdraft`. */
  constructor(
    private readonly workspace: Workspace,
    partCount: number,
    depth: Decibels,
    frames: number,
    overdraft = 1,
  ) {
    // The filters take four rows at a time.
    const rows = roundUp(partCount, 4);
    this.cover = new Cover(workspace);
    this.backward = auditoryBank(workspace, true);
    this.budget = new Budget(workspace, depth, frames, overdraft);
    this.deepest = 1 - decibelsToGain(-depth);
    this.aboveLows = repeatedRow(workspace, ABOVE_LOWS, rows);
    [this.allParts, this.allCuts] = workspace.channels(2, rows * ROW);
    [this.parts, this.cuts] = [this.allParts, this.allCuts].map((all) =>
      Array.from({ length: partCount }, (_, part) => workspace.view(all, part * ROW, ROW)),
    );
    [this.lead, this.rest, ...this.scratch] = workspace.channels(6, ROW);
  }

  /** Fills `cuts`, scaled by `gate`. The frame counts toward the budget with `weight`. */
  decide(gate: number, weight: number): void {
    const { rest, allCuts, cover } = this;
    const { kernels } = this.workspace;
    rest.fill(0);
    for (const part of this.parts) kernels.addScaled(part, 1, rest, ROW);
    this.weighBands(this.deepest * ramp(cover.measure(this.lead, rest), NEED));
    const whole = this.budget.afford(weight, loudnessOf(this.lead));
    kernels.scale(whole, gate, whole, ROW);

    // Each part gets as much of the cut as it has a hand in the masking.
    cover.filters.applyToFrames(this.allParts, allCuts, this.parts.length);
    kernels.shareCut(allCuts, whole, FULL_SHARE, ROW, allCuts.length);
    kernels.smoothBands(allCuts, allCuts.length);
    kernels.multiply(allCuts, this.aboveLows, allCuts, allCuts.length);
  }

  /** Carries what each auditory filter needs back to the bands that excite it. */
  private weighBands(deepest: number): void {
    const { presence, masker, excess } = this.cover;
    const { floor, loudness, masking } = this.budget;
    const { rest, backward } = this;
    const [all, inTheWay, helped, total] = this.scratch;
    for (let band = 0; band < BANDS; band++) {
      all[band] = 1 / masker[band];
      inTheWay[band] = all[band] * presence[band] * ramp(excess[band], IN_THE_WAY);
      helped[band] = all[band] * presence[band] * (ramp(excess[band], MASKING) - ramp(excess[band], OUT_OF_REACH));
    }
    backward.apply(all, total);
    backward.apply(inTheWay, floor);
    backward.apply(helped, masking);
    for (let band = 0; band < BANDS; band++) {
      floor[band] = (1 - (deepest * ABOVE_LOWS[band] * floor[band]) / total[band]) ** 2;
      loudness[band] = rest[band] * K_WEIGHTS[band];
      masking[band] *= rest[band];
    }
  }
}

import type { Decibels } from "../../../core/units.js";
import { decibelsToPower, powerToDecibels, sum } from "../../../dsp/math.js";
import type { Workspace } from "../../../dsp/workspace.js";
import { BANDS } from "../../analyze/bands.js";
import { ROW, ramp, SILENCE } from "./rows.js";

/** The loudness that the rest may lose, for each dB of depth. */
const LOSS_PER_DEPTH = 0.19;
/** A band is spared if its share of the rest's loudness is this many times its share of the masking. */
const HIGHEST_PRICE = 2;
/** In dB of the rest's loudness over the lead's: from where the lead is out in front, and gets nothing, to all. */
const BEHIND = [-10, -5] as const;
const BISECTIONS = 9;

/**
 * Spends the loudness that the rest may lose, by water-filling. A band's price is its loudness over the masking that it
 * does, and the cheapest go first. The limit is set over the latest frames together, as loudness is heard, so the
 * quiet between a drum's hits can give way by more than the hits could.
 */
export class Budget {
  /** To be filled for each band of a frame: its loudness, its masking, and the least of its power that may be left. */
  readonly loudness: Float32Array;
  readonly masking: Float32Array;
  readonly floor: Float32Array;
  /** The share of its loudness that the rest may lose. */
  readonly allowed: number;
  private readonly cut: Float32Array;
  /** Of the latest frames, newest first: their rows of loudness, prices and floors, and the sums of loudness, masking and lead. */
  private readonly rows: Float32Array[];
  private readonly sums: Float64Array[];

  constructor(
    private readonly workspace: Workspace,
    depth: Decibels,
    frames: number,
    private readonly overdraft: number,
  ) {
    this.allowed = overdraft * (1 - decibelsToPower(-LOSS_PER_DEPTH * depth));
    [this.loudness, this.masking, this.floor, this.cut] = workspace.channels(4, ROW);
    this.rows = workspace.channels(3, frames * ROW);
    this.sums = [0, 1, 2].map(() => new Float64Array(frames));
  }

  /** The cut of the whole rest in the frame that was filled in, which counts with `weight`, for a lead of this loudness. */
  afford(weight: number, lead: number): Float32Array {
    const { loudness, masking, floor, cut } = this;
    const { kernels } = this.workspace;
    const [spent, prices, floors] = this.rows;
    const [loudnessSums, maskingSums, leadSums] = this.sums;
    this.rest();
    // A cut spreads to a band's neighbors, so what it costs and what it gains is spread alike.
    kernels.smoothBands(loudness, ROW);
    kernels.smoothBands(masking, ROW);
    loudness[BANDS] = masking[BANDS] = 0;
    for (let band = 0; band < BANDS; band++) {
      spent[band] = weight * loudness[band];
      prices[band] = loudness[band] / (masking[band] + SILENCE) + SILENCE;
      floors[band] = floor[band];
      loudnessSums[0] += spent[band];
      maskingSums[0] += weight * masking[band];
    }
    leadSums[0] = weight * lead;
    const need = ramp(powerToDecibels((sum(loudnessSums) + SILENCE) / (sum(leadSums) + SILENCE)), BEHIND);
    const highest = this.highestPrice();
    for (let band = 0; band < BANDS; band++) {
      cut[band] = need * (1 - Math.max(Math.sqrt(floor[band]), Math.min(1, prices[band] / highest)));
    }
    return cut;
  }

  /** Moves on by a frame that does not count. */
  rest(): void {
    for (const rows of this.rows) rows.copyWithin(ROW, 0).fill(0, 0, ROW);
    for (const sums of this.sums) sums.copyWithin(1, 0)[0] = 0;
  }

  reset(): void {
    for (const array of [...this.rows, ...this.sums]) array.fill(0);
  }

  private highestPrice(): number {
    const [spent, prices, floors] = this.rows;
    const [loudness, masking] = [sum(this.sums[0]), sum(this.sums[1])];
    if (!(loudness > SILENCE && masking > SILENCE)) return 0;
    const isTooDear = (price: number): boolean =>
      this.workspace.kernels.lossAtPrice(spent, prices, floors, price, spent.length) > this.allowed * loudness;
    let [low, high] = [0, (this.overdraft * HIGHEST_PRICE * loudness) / masking];
    if (!isTooDear(high)) return high;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (isTooDear(middle)) high = middle;
      else low = middle;
    }
    return low;
  }
}

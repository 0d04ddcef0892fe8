// The search's two models for a stage that lies on arcs around the listener. They take positions, as those for stereo
// do, so every rule of the stage holds in any format.

import { round } from "../../../core/format.js";
import type { Position } from "../../../core/units.js";
import { clamp, lerp, powerToDecibels } from "../../../dsp/math.js";
import type { Format } from "../../../space/format.js";
import { BANDS } from "../../analyze/bands.js";
import { ANGLE_PER_POSITION } from "../angles.js";
import { type BalanceModel, balanceModelOf } from "../balance-model.js";
import type { MeasureOptions } from "../masking-model.js";
import type { Region } from "../regions.js";
import type { PanSetup } from "../setup.js";
import { ArcTable, arcTablesOf, type Seat } from "./arc-table.js";
import type { EarModel } from "./ear-model.js";
import { WEIGHTS } from "./ear-weights.js";

/** A format, and each track's seat in it. */
export interface Seating {
  readonly format: Format;
  readonly seats: readonly Seat[];
}

const USUAL_POSITION: Position = 0.6;

function potFor(tilt: number): Position {
  return Math.asin(clamp(tilt, -1, 1)) / ANGLE_PER_POSITION;
}

function tablesOf({ format, seats }: Seating): ArcTable[] {
  const tables = arcTablesOf(format);
  return seats.map((seat) => tables.of(seat));
}

export class SeatedMasking {
  private readonly tables: ArcTable[];

  constructor(
    private readonly ears: EarModel,
    seating: Seating,
    private readonly channelCounts: readonly number[],
  ) {
    this.tables = tablesOf(seating);
  }

  /** As `MaskingModel.measure`. */
  measure(positions: ArrayLike<Position>, options: MeasureOptions = {}): Float64Array {
    const { ears, tables } = this;
    const { gradient } = options;
    const places = Array.from(positions, (position, cell) => tables[Math.floor(cell / BANDS)].around(position));
    places.forEach(({ before, after, share }, cell) => {
      const track = Math.floor(cell / BANDS);
      const { all } = ears.weights[track];
      for (let at = cell % BANDS, end = this.endOf(track); at < end; at += BANDS) {
        all[at] = lerp(before.weights[at], after.weights[at], share);
      }
    });
    const masking = ears.measure(options, gradient?.weights);
    if (!gradient) return masking;
    places.forEach(({ before, after }, cell) => {
      const track = Math.floor(cell / BANDS);
      const { all } = ears.slopes[track];
      for (let at = cell % BANDS, end = this.endOf(track); at < end; at += BANDS) {
        gradient.slopes[cell] += (all[at] * (after.weights[at] - before.weights[at])) / ArcTable.STEP;
      }
    });
    return masking;
  }

  /** A mono track has only the first row of weights. */
  private endOf(track: number): number {
    return this.channelCounts[track] === 1 ? WEIGHTS : 4 * WEIGHTS;
  }
}

/** As `BalanceModel`, for the ears of a head or for the fold-down of a surround mix. */
export class SeatedBalance {
  readonly regions: readonly Region[];
  private readonly tables: ArcTable[];
  /** How fast each lean grows with its position, where it was last measured. */
  private readonly rates: Float64Array;

  private readonly model: BalanceModel;
  /** For each track, its power in the fold-down where it is likely to stand. */
  private readonly powers: number[];

  constructor({ analysis, tracks }: PanSetup, seating: Seating) {
    this.tables = tablesOf(seating);
    this.powers = this.tables.map((table, track) => table.around(tracks[track].fixed ?? USUAL_POSITION).before.power);
    // A fold-down changes levels. The rounding lets a model be used again.
    this.model = balanceModelOf(
      analysis,
      tracks.map(({ gain }, track) => gain + round(powerToDecibels(this.powers[track]), 2)),
    );
    this.regions = this.model.regions;
    this.rates = new Float64Array(seating.seats.length * BANDS);
  }

  measure(positions: ArrayLike<Position>): number[] {
    return this.model.measure(this.leansAt(positions));
  }

  calibrate(positions: Float64Array): void {
    this.model.calibrate(this.leansAt(positions));
  }

  addSlopes(weights: readonly number[], slopes: Float64Array): void {
    const byLean = new Float64Array(slopes.length);
    this.model.addSlopes(weights, byLean);
    for (let cell = 0; cell < slopes.length; cell++) slopes[cell] += byLean[cell] * this.rates[cell];
  }

  /** For each track and band, the pan pot that would lean the mix as much. */
  private leansAt(positions: ArrayLike<Position>): Float64Array {
    return this.rates.map((_, cell, rates) => {
      const track = Math.floor(cell / BANDS);
      const { before, after, share } = this.tables[track].around(positions[cell]);
      const start = potFor(before.tilts[cell % BANDS] / this.powers[track]);
      const end = potFor(after.tilts[cell % BANDS] / this.powers[track]);
      rates[cell] = (end - start) / ArcTable.STEP;
      return lerp(start, end, share);
    });
  }
}

// The search's two models for a stage that lies on arcs around the listener. They take positions, as those for stereo
// do, so every rule of the stage holds in any format.

import { round } from "../../../core/format.js";
import type { Position } from "../../../core/units.js";
import { clamp, dot, lerp, powerToDecibels } from "../../../dsp/math.js";
import type { Format } from "../../../space/format.js";
import { BANDS } from "../../analyze/bands.js";
import { ANGLE_PER_POSITION } from "../angles.js";
import { type BalanceModel, balanceModelOf } from "../balance-model.js";
import type { MeasureOptions } from "../masking-model.js";
import type { Region } from "../regions.js";
import type { PanSetup } from "../setup.js";
import { type ArcEntry, ArcTable, arcTablesOf, type Hearing, type Seat } from "./arc-table.js";
import type { EarModel } from "./ear-model.js";
import { WEIGHTS } from "./ear-weights.js";

/** A format, and each track's seat in it. */
export interface Seating {
  readonly format: Format;
  readonly seats: readonly Seat[];
}

/** A mono track's power in a band: on the right less on the left, and on both sides together. */
const tiltOf = ({ sides }: ArcEntry, band: number): number => sides[BANDS + band] - sides[band];
const powerOf = ({ sides }: ArcEntry, band: number): number => sides[BANDS + band] + sides[band];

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
    private readonly hearing: Hearing,
  ) {
    this.tables = tablesOf(seating);
  }

  /** As `MaskingModel.measure`. */
  measure(positions: ArrayLike<Position>, options: MeasureOptions = {}): Float64Array {
    const { ears, tables, hearing } = this;
    const { gradient } = options;
    const places = Array.from(positions, (position, cell) => tables[Math.floor(cell / BANDS)].around(position));
    places.forEach(({ before, after, share }, cell) => {
      const track = Math.floor(cell / BANDS);
      const { all } = ears.weights[track];
      const start = before[hearing];
      const next = after[hearing];
      for (let at = cell % BANDS, end = this.endOf(track); at < end; at += BANDS) {
        all[at] = start[at] + share * (next[at] - start[at]);
      }
    });
    const masking = ears.measure(options, gradient?.weights);
    if (!gradient) return masking;
    places.forEach(({ before, after }, cell) => {
      const track = Math.floor(cell / BANDS);
      const { all } = ears.slopes[track];
      const start = before[hearing];
      const next = after[hearing];
      for (let at = cell % BANDS, end = this.endOf(track); at < end; at += BANDS) {
        gradient.slopes[cell] += (all[at] * (next[at] - start[at])) / ArcTable.STEP;
      }
    });
    return masking;
  }

  /** A mono track has only the first row of weights. */
  private endOf(track: number): number {
    return this.channelCounts[track] === 1 ? WEIGHTS : 4 * WEIGHTS;
  }
}

/**
 * The parts' masking at the listener's ears, and then once more in the fold-down. That takes as long again, so it is
 * left at 0 for a gradient that gives it no weight.
 */
export class SurroundMasking {
  constructor(
    private readonly ears: SeatedMasking,
    private readonly sides: SeatedMasking,
  ) {}

  measure(positions: ArrayLike<Position>, options: MeasureOptions = {}): Float64Array {
    const atEars = this.ears.measure(positions, options);
    const gradient = options.gradient && {
      ...options.gradient,
      weights: Array.from(options.gradient.weights).slice(atEars.length),
    };
    const masking = new Float64Array(2 * atEars.length);
    masking.set(atEars);
    if (gradient?.weights.some(Boolean) ?? true)
      masking.set(this.sides.measure(positions, { ...options, gradient }), atEars.length);
    return masking;
  }
}

/** As `BalanceModel`, for the ears of a head or for the fold-down of a surround mix. */
export class SeatedBalance {
  readonly regions: readonly Region[];
  private readonly tables: ArcTable[];
  /** How fast each lean grows with its position, where it was last measured. */
  private readonly rates: Float64Array;
  private readonly model: BalanceModel;
  /** For each track, the most power that it can have in the fold-down. The model takes it to have that everywhere. */
  private readonly powers: number[];
  /** For each region, the power that the model gives it over the power that it has, where it was last calibrated. */
  private scales: number[];

  constructor({ analysis, tracks, groups }: PanSetup, seating: Seating) {
    this.tables = tablesOf(seating);
    this.powers = this.tables.map((table, track) => {
      const { fixed = 0 } = tracks[track];
      const [left, right] = groups.find((group) => group.tracks.includes(track))?.range ?? [fixed, fixed];
      const powerAt = (share: number): number => powerOf(table.around(lerp(left, right, share)).before, 0);
      return Math.max(...[0, 0.25, 0.5, 0.75, 1].map(powerAt));
    });
    // A fold-down changes levels. The rounding lets a model be used again.
    this.model = balanceModelOf(
      analysis,
      tracks.map(({ gain }, track) => gain + round(powerToDecibels(this.powers[track]), 2)),
    );
    this.regions = this.model.regions;
    this.scales = this.regions.map(() => 1);
    this.rates = new Float64Array(seating.seats.length * BANDS);
  }

  measure(positions: ArrayLike<Position>): number[] {
    return this.model.measure(this.leansAt(positions)).map((lean, region) => lean * this.scales[region]);
  }

  calibrate(positions: Float64Array): void {
    this.model.calibrate(this.leansAt(positions));
    const shortfalls = positions.map((position, cell) => {
      const track = Math.floor(cell / BANDS);
      return 1 - powerOf(this.tables[track].around(position).before, cell % BANDS) / this.powers[track];
    });
    // What can be turned is a track's correlated part, and only that changes in power.
    this.scales = this.regions.map(({ correlation, energy }) => 1 / (1 - dot(correlation, shortfalls) / energy));
  }

  addSlopes(weights: readonly number[], slopes: Float64Array): void {
    const byLean = new Float64Array(slopes.length);
    this.model.addSlopes(
      weights.map((weight, region) => weight * this.scales[region]),
      byLean,
    );
    for (let cell = 0; cell < slopes.length; cell++) slopes[cell] += byLean[cell] * this.rates[cell];
  }

  /** For each track and band, the pan pot that would lean the mix as much. */
  private leansAt(positions: ArrayLike<Position>): Float64Array {
    return this.rates.map((_, cell, rates) => {
      const track = Math.floor(cell / BANDS);
      const { before, after, share } = this.tables[track].around(positions[cell]);
      const start = potFor(tiltOf(before, cell % BANDS) / this.powers[track]);
      const end = potFor(tiltOf(after, cell % BANDS) / this.powers[track]);
      rates[cell] = (end - start) / ArcTable.STEP;
      return lerp(start, end, share);
    });
  }
}

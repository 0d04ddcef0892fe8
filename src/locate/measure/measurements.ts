import type { Radians } from "../../core/units.js";
import type { Workspace } from "../../dsp/workspace.js";
import { type Direction, phaseAt } from "../direction.js";

/** Where the sound around one spectral peak seems to come from (Hjerrild and Christensen 2018, eq. 4). */
export interface Measurement {
  /** From 0 (hard left) to π/2 (hard right). */
  readonly angle: Radians;
  /** By how many turns the right channel lags. It may have wrapped, so it is not yet divided by the frequency. */
  readonly phase: number;
  /** Turns per sample. */
  readonly frequency: number;
  /** The standard error of the angle. */
  readonly error: Radians;
}

/**
 * How far measurements lie from a direction, in radians: across the stereo field, and along the phase. Phase counts
 * for less toward the sides, where one channel is faint, so that interference scatters both offsets alike.
 */
export interface Offsets {
  readonly across: Float32Array;
  readonly along: Float32Array;
}

/** The delay that a measurement shows: of those that its wrapped phase allows, the nearest to `near`'s. */
export function delayOf({ phase, frequency }: Measurement, near?: Direction): number {
  const turns = phase - (near ? phaseAt(near, frequency) : 0);
  return (near?.delay ?? 0) + (turns - Math.round(turns)) / frequency;
}

/** Measurements in order of angle, laid out for the kernels. */
export class Measurements {
  readonly list: readonly Measurement[];
  /** How far a sample of delay moves each measurement's offset along the phase. */
  readonly slopes: Float32Array;
  private readonly columns: Float32Array[];

  constructor(
    readonly workspace: Workspace,
    list: readonly Measurement[],
  ) {
    this.list = list.toSorted((a, b) => a.angle - b.angle);
    [this.slopes, ...this.columns] = this.newColumns(5);
    const [cosines, sines, phases, frequencies] = this.columns;
    this.list.forEach(({ angle, phase, frequency }, i) => {
      cosines[i] = Math.cos(2 * angle);
      sines[i] = Math.sin(2 * angle);
      phases[i] = phase;
      frequencies[i] = frequency;
      this.slopes[i] = Math.PI * frequency * sines[i];
    });
  }

  newOffsets(): Offsets {
    const [across, along] = this.newColumns(2);
    return { across, along };
  }

  /** Fills in the offsets of the measurements from `first` up to `end`. */
  offsetsFrom(direction: Direction, { across, along }: Offsets, first = 0, end = this.list.length): void {
    const { angle, delay, inverted } = direction;
    const [cosines, sines, phases, frequencies] = this.columns;
    const [cos, sin] = [Math.cos(2 * angle), Math.sin(2 * angle)];
    const [start, turn] = [first - (first % 4), inverted ? 0.5 : 0];
    const { offsetsFromSource } = this.workspace.kernels;
    offsetsFromSource(cosines, sines, phases, frequencies, start, end, cos, sin, delay, turn, across, along);
  }

  /** The first index within `reach` of `angle`, and the one after the last. */
  near(angle: Radians, reach: Radians): [first: number, end: number] {
    return [this.countBelow(angle - reach), this.countBelow(angle + reach)];
  }

  /** The kernels work in fours, so each column is padded with zeros, which lie far from every source. */
  private newColumns(count: number): Float32Array[] {
    return this.workspace.channels(count, this.list.length + 3);
  }

  private countBelow(angle: Radians): number {
    let [low, high] = [0, this.list.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.list[middle].angle < angle) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** As many as the paper's mixture starts with. */
export const MAX_SOURCES = 35;

/** A source as either method finds it, and the measurements that it accounts for. */
export interface Cluster extends Direction {
  /** The standard deviation of its purest measurements' angles. */
  readonly spread: Radians;
  /** From 0.5 to 1. */
  readonly confidence: number;
  readonly members: readonly Measurement[];
}

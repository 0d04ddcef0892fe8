import type { Decibels } from "../../core/units.js";
import { powerToDecibels } from "../../dsp/math.js";
import { BANDS } from "./listener.js";

const MAX_COLUMNS = 240;

/** Divides a song's frames among at most `limit` columns, as evenly as can be. */
export class Columns {
  readonly count: number;

  constructor(
    private readonly frameCount: number,
    limit: number,
  ) {
    this.count = Math.min(frameCount, limit);
  }

  of(frame: number): number {
    return Math.floor((frame * this.count) / this.frameCount);
  }

  firstFrame(column: number): number {
    return Math.ceil((column * this.frameCount) / this.count);
  }

  frames(column: number): number {
    return this.firstFrame(column + 1) - this.firstFrame(column);
  }
}

/** A track's excitation over time, averaged down to a size that does not follow the song's length. */
export class Excitogram {
  private readonly columns: Columns;
  private readonly sums: Float32Array[];

  constructor(frameCount: number) {
    this.columns = new Columns(frameCount, MAX_COLUMNS);
    this.sums = Array.from({ length: this.columns.count }, () => new Float32Array(BANDS));
  }

  /** Adds the excitation patterns of the frames from `first` on. */
  add(patterns: readonly Float32Array[], first: number): void {
    for (let offset = 0; offset < patterns.length; offset++) {
      const sums = this.sums[this.columns.of(first + offset)];
      const pattern = patterns[offset];
      for (let band = 0; band < BANDS; band++) sums[band] += pattern[band];
    }
  }

  /** In dB SPL, given the level that an excitation of 1 stands for. */
  levels(unit: Decibels): Float32Array[] {
    return this.sums.map((sums, column) => {
      const frames = this.columns.frames(column);
      return sums.map((total) => Math.max(0, unit + powerToDecibels(total / frames)));
    });
  }
}

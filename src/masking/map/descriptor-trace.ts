import type { Hertz } from "../../core/units.js";
import { erbToHertz, hertzToErb } from "../../hearing/erb.js";
import { FILTER_CENTERS } from "../../hearing/excitation.js";
import { DESCRIPTORS, strongest } from "../listening/descriptors.js";
import type { Columns } from "../listening/excitogram.js";
import type { Descriptor } from "../settings.js";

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
      if (strongest(pattern) < 1) continue;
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

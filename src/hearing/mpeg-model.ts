// The frequency scale and the spread of masking in MPEG-1 audio's psychoacoustic model 2 (ISO/IEC 11172-3).
// Tom, Reiss and Depalle 2019 measure with this spreading function. All else uses the filters of excitation.ts.
import type { Hertz } from "../core/units.js";
import { decibelsToPower } from "../dsp/math.js";

/** Partitions of half a Bark. These reach 15.5 kHz, the top of the Bark scale. */
export const PARTITIONS = 48;
const PARTITION_BARKS = 0.5;

/** Zwicker and Terhardt 1980. */
function hertzToBark(frequency: Hertz): number {
  return 13 * Math.atan(0.00076 * frequency) + 3.5 * Math.atan((frequency / 7500) ** 2);
}

/** The share of a masker's power that acts `barks` above it, or below it for a negative distance. */
export function spreading(barks: number): number {
  const distance = 1.05 * barks;
  const dip = 8 * Math.min(0, (distance - 0.5) ** 2 - 2 * (distance - 0.5));
  const slope = 15.811389 + 7.5 * (distance + 0.474) - 17.5 * Math.hypot(1, distance + 0.474);
  return slope < -100 ? 0 : decibelsToPower(dip + slope);
}

/** For each partition, 1 for the bins that lie in it. The last one takes all up to 20 kHz, and none takes DC. */
export function partitionWeights(binFrequencies: readonly Hertz[]): Float32Array[] {
  const rows = Array.from({ length: PARTITIONS }, () => new Float32Array(binFrequencies.length));
  for (const [bin, frequency] of binFrequencies.entries()) {
    const partition = Math.min(PARTITIONS - 1, Math.floor(hertzToBark(frequency) / PARTITION_BARKS));
    if (frequency > 0 && frequency <= 20000) rows[partition][bin] = 1;
  }
  return rows;
}

/** For each partition, how much of every partition's power spreads into it. */
export function spreadingWeights(): Float32Array[] {
  return Array.from({ length: PARTITIONS }, (_, maskee) =>
    Float32Array.from({ length: PARTITIONS }, (_, masker) => spreading((maskee - masker) * PARTITION_BARKS)),
  );
}
